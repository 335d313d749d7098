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
    bool takes_every_name; /* a folder comes under its own name and under each link to it, instead of once */
};

/*
 * Links and lists that lead in a circle are safe. Of the folders inside one, it passes over rubbish bins and those that
 * hold a ".nomedia".
 */
void walk(const char *path, const struct walker *walker);

#endif
