/* The contents of one folder. */
#ifndef FILES_FOLDER_H
#define FILES_FOLDER_H

#include "base/failure.h"

struct folder_entry {
    char *name;
    bool is_folder;
};

struct folder {
    struct folder_entry *entries;
    int count;
};

/* Folders first, then plain files, each in natural order. Follows links; leaves out hidden names and devices. */
bool folder_read(const char *path, struct folder *folder, struct failure *failure);
void folder_free(struct folder *folder);

#endif
