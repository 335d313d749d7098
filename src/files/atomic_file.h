/*
 * Writes or replaces a file atomically, by way of a temporary name. A file that is replaced keeps its mode, a symbolic
 * link is followed and stays a link, and a read-only file is refused.
 */
#ifndef FILES_ATOMIC_FILE_H
#define FILES_ATOMIC_FILE_H

#include "base/bytes.h"
#include "base/failure.h"

struct atomic_file {
    int descriptor;
    char *path; /* both are NULL for a device or a pipe, which is written directly */
    char *temporary_path;
    bool replace;
};

/* Fails if the file exists, unless told to replace it. After success, call atomic_file_finish(). */
bool atomic_file_open(struct atomic_file *file, const char *path, bool replace, struct failure *failure);
bool atomic_file_write(int descriptor, struct bytes data, struct failure *failure);
/* Gives the file its name if it is `complete`, and otherwise removes it. Returns whether it has the name. */
bool atomic_file_finish(struct atomic_file *file, bool complete, struct failure *failure);

enum atomic_file_mode {
    ATOMIC_FILE_CREATE,
    ATOMIC_FILE_REPLACE,
    ATOMIC_FILE_REPLACE_AND_SYNC /* to outlast a power cut */
};

/* The three steps above in one. */
bool atomic_file_save(const char *path, struct bytes content, enum atomic_file_mode mode, struct failure *failure);

#endif
