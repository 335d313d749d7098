/* Lists, makes and locks folders. */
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

/* Makes the folder and any that are missing above it. */
bool folder_create(const char *path, struct failure *failure);
/* The same for the user's stored files: the XDG rules ask that nobody else may enter what is made. */
bool folder_create_private(const char *path, struct failure *failure);
/* Makes a private folder, and waits until no other instance has locked it. Returns a descriptor to close, or -1. */
int folder_lock(const char *folder, struct failure *failure);

#endif
