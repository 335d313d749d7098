/* Finds the files that a playlist's entries mean, whatever program and machine wrote them. For one thread. */
#ifndef FILES_LIST_LOCATOR_H
#define FILES_LIST_LOCATOR_H

#include <stdbool.h>

struct locator {
    char *folder;
    struct name_index *index;
};

struct locator locator_open(const char *playlist_path);
void locator_close(struct locator *locator);
/* A path that works from the current folder: if none is `found`, the one to complain of. The caller frees it. */
char *locator_find(const struct locator *locator, const char *entry, bool *found) __attribute__((returns_nonnull));

#endif
