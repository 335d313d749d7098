/* Writes a file under a temporary name, so that its real name never holds half of it. */
#ifndef FILES_NEW_FILE_H
#define FILES_NEW_FILE_H

#include "base/bytes.h"
#include "base/failure.h"

struct new_file {
    int descriptor;
    char *path;
    char *temporary_path; /* NULL for a device or a pipe, which is written directly */
    bool replace;
};

/* Fails if the file exists, unless told to replace it. After success, call new_file_finish(). */
bool new_file_open(struct new_file *file, const char *path, bool replace, struct failure *failure);
bool new_file_write(int descriptor, struct bytes data, struct failure *failure);
/* Gives the file its name if it is `complete`, and otherwise removes it. Returns whether it now stands. */
bool new_file_finish(struct new_file *file, bool complete, struct failure *failure);

/* Makes the folder and any that are missing above it. */
bool new_folder(const char *path, struct failure *failure);

#endif
