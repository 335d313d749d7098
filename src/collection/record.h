/* Records files in the collection: reads their songs, and writes their rows. */
#ifndef COLLECTION_RECORD_H
#define COLLECTION_RECORD_H

#include "collection/index_file.h"

/* A file as it was when its folder was scanned. */
struct listed_file {
    char *path;
    size_t searched_from; /* where the user's folder begins in `path`; those above it are not indexed */
    int64_t size;
    nanoseconds modified;
};

/* Reads the files on all cores, and writes them in their order. Commits often, so that an interruption loses little. */
void record_files(const struct listed_file *files, int count, struct index *index, struct index_update *update);

static inline void update_report(const struct index_update *update)
{
    if (update->report != NULL)
        update->report(update->context, &update->progress);
}

static inline void update_remark(const struct index_update *update, const char *path, const char *message)
{
    if (update->remark != NULL)
        update->remark(update->context, path, message);
}

#endif
