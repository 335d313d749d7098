/* Turns a file, a folder or a playlist into the files that it stands for. */
#ifndef FILES_WALK_H
#define FILES_WALK_H

#include "base/cancel_token.h"
#include "base/failure.h"

struct walker {
    /* A file that was found in a folder (`searched`), not named, is no error if it turns out to be something else. */
    void (*take_file)(void *context, const char *path, bool searched);
    void (*take_failure)(void *context, const char *path, const struct failure *failure);
    void *context;
    const struct cancel_token *cancel; /* may be NULL */
};

/* Enters each folder and playlist once, so links and lists that lead in a circle are safe. */
void walk(const char *path, const struct walker *walker);

#endif
