/* Records files in the collection: reads their songs, and writes their rows. */
#ifndef COLLECTION_RECORD_H
#define COLLECTION_RECORD_H

#include "collection/index_file.h"

/* A file as it was when its folder was scanned. */
struct listed_file {
    char *path;
    int64_t size;
    nanoseconds modified;
    char *target; /* its real path, or "" if that is `path` */
};

/* Hashes of what a file's rows depend on, besides the file. A file stored with neither of them is read again. */
struct conditions {
    int64_t of_song; /* for a file that is one song: the character set; 0 without one */
    int64_t of_rest; /* for an archive, or a file that gave no song: also the release and the libraries at hand */
};

struct conditions record_conditions(const struct index_update *update);

/*
 * Reads the files on all cores, and writes them in their order, in place of any rows that they have. Commits often, so
 * that an interruption loses little.
 */
void record_files(const struct listed_file *files, int count, struct conditions conditions, struct index *index,
                  struct index_update *update);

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
