/* The loader's task that brings the collection up to date. */
#ifndef COLLECTION_INDEXER_H
#define COLLECTION_INDEXER_H

#include "collection/index/index.h"
#include "collection/loader.h"

struct indexer {
    struct task task;
    char *folder; /* to be added; may be NULL */

    /* These may be read while it runs. */
    atomic_int stage; /* an enum index_stage */
    atomic_int files_seen;
    atomic_int files_to_read;
    atomic_int files_read;

    bool lacks_folder; /* `folder` is none, so nothing was begun */
    bool succeeded;
    struct failure failure; /* or else the first remark, if there was one */
    int song_count;
};

struct indexer *indexer_start(struct loader *loader, const char *folder);

#endif
