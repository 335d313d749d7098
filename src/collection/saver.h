/* The loader's task that writes a playlist to a file. */
#ifndef COLLECTION_SAVER_H
#define COLLECTION_SAVER_H

#include "collection/loader.h"
#include "collection/playlist.h"

enum save_result { SAVE_DONE, SAVE_WOULD_REPLACE, SAVE_FAILED };

struct saver {
    struct task task;
    struct items items;
    char *path;
    bool replace;

    enum save_result result;
    struct failure failure;
};

/* Saves the list as it stands now, without what its filter leaves out. */
struct saver *saver_start(struct loader *loader, const struct playlist *playlist, const char *path, bool replace);

#endif
