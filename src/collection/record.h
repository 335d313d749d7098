/* What the collection keeps of one file: made on any thread, and then written by the one that has the database. */
#ifndef COLLECTION_RECORD_H
#define COLLECTION_RECORD_H

#include "collection/store.h"

/* As it was when the folders were looked through. */
struct listed_file {
    char *path;
    size_t searched_from; /* the folders above the user's own say nothing of a song */
    int64_t size;
    nanoseconds modified;
};

struct record;

struct record *record_read(const struct listed_file *file, const struct reader *reader, struct cancel_token *cancel);
/* Tells of what could not be read, too. */
void record_write(const struct record *record, struct index *index, const struct index_update *update);
/* Takes NULL too. */
void record_free(struct record *record);

/* Reads the files on all cores, and writes them in their order. Commits often, so that an interruption loses little. */
void record_all(const struct listed_file *files, int count, struct index *index, struct index_update *update);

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
