/* Files and folders by what they are, whatever names or links lead to them. */
#ifndef FILES_FILE_SET_H
#define FILES_FILE_SET_H

#include "base/hash_set.h"

#include <sys/stat.h>

/* All zero is empty. */
struct file_set {
    struct hash_set identities;
};

void file_set_add(struct file_set *set, const struct stat *status);
bool file_set_holds(const struct file_set *set, const struct stat *status);
void file_set_free(struct file_set *set);

#endif
