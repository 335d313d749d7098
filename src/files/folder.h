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

/*
 * Folders first, then plain files, each in natural order. Follows links. Leaves out devices, and names that open with
 * a dot unless the file may hold a song.
 */
bool folder_read(const char *path, struct folder *folder, struct failure *failure);
void folder_free(struct folder *folder);

#endif
