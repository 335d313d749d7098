/*
 * Writes or replaces a file atomically, by way of a temporary name. A file that is replaced keeps its mode, a symbolic
 * link is followed and stays a link, and a read-only file is refused.
 */
#ifndef FILES_NEW_FILE_H
#define FILES_NEW_FILE_H

#include "base/bytes.h"
#include "base/failure.h"

struct new_file {
    int descriptor;
    char *path; /* both are NULL for a device or a pipe, which is written directly */
    char *temporary_path;
    bool replace;
};

/* Fails if the file exists, unless told to replace it. After success, call new_file_finish(). */
bool new_file_open(struct new_file *file, const char *path, bool replace, struct failure *failure);
bool new_file_write(int descriptor, struct bytes data, struct failure *failure);
/* Gives the file its name if it is `complete`, and otherwise removes it. Returns whether it has the name. */
bool new_file_finish(struct new_file *file, bool complete, struct failure *failure);

enum new_file_mode { NEW_FILE_CREATE, NEW_FILE_REPLACE, NEW_FILE_REPLACE_AND_SYNC /* to outlast a power cut */ };

/* The three steps above in one. */
bool new_file_save(const char *path, struct bytes content, enum new_file_mode mode, struct failure *failure);

#endif
