/*
 * The collection: what is known of every song in the user's folders, in an SQLite database. All of it reads the disk,
 * so it is for any thread but the interface's. An open index is for one thread at a time; several may be open at once.
 */
#ifndef COLLECTION_INDEX_H
#define COLLECTION_INDEX_H

#include "files/reader.h"
#include "playlist/query.h"

struct index;

/*
 * For searching. It takes about a millisecond, and one that is kept open does not see a database that is built anew.
 * NULL on failure, which is `unrecognised` if there simply is no collection yet.
 */
struct index *index_open(struct failure *failure);
/* Takes NULL too. */
void index_close(struct index *index);
/* Once that is cancelled, a search ends early with what it has. */
void index_set_cancel_token(struct index *index, const struct cancel_token *cancel);
/* Of songs, with every copy. */
int index_count(struct index *index);

struct index_result {
    char *path;
    /* The rest is left out for INDEX_PATHS. */
    char *title;
    char *line; /* the sample name or line of the message that matched; NULL if the path and title say it all */
    char format[20];
    int channel_count;
    nanoseconds duration;
    int copies; /* identical files in the collection, this one included */
};

/* Better matches first, and otherwise in the order of indexing. Identical files give one result. */
struct index_results {
    struct index_result *at;
    int count;
    bool has_more; /* than the limit allowed */
};

/* A limit that gives every result, but only its path. */
enum { INDEX_PATHS = 0 };

/* An empty query finds every song. Free the results even after a failure. */
bool index_find(struct index *index, const struct query *query, int limit, struct index_results *results,
                struct failure *failure);
/* The songs of the MOD family that hold a sample: see fingerprint_sample(). `line` is what each calls it. */
bool index_find_sample(struct index *index, uint64_t fingerprint, int limit, struct index_results *results,
                       struct failure *failure);
void index_results_free(struct index_results *results);

enum index_stage { INDEX_WAITING /* for another update to end */, INDEX_LOOKING, INDEX_READING };

struct index_progress {
    enum index_stage stage;
    int files_seen;
    int files_to_read; /* that are new or changed */
    int files_read;
    int files_dropped;
    int song_count; /* in the whole collection, once the update has ended */
};

struct index_update {
    const struct reader *reader;
    const char *const *folders; /* to add to those that it has */
    int folder_count;
    struct cancel_token *cancel; /* cancelling it keeps what has been read, and is no failure */
    /* Both are called on the caller's thread, and may be NULL. The first is called very often. */
    void (*report)(void *context, const struct index_progress *progress);
    void (*remark)(void *context, const char *path, const char *message);
    void *context;

    struct index_progress progress;
};

/* Brings the whole collection up to date, on all cores. Makes the database if it is missing, damaged or too new. */
bool index_update(struct index_update *update, struct failure *failure);
/* Takes a folder out, with its songs. */
bool index_forget(const char *folder, struct failure *failure);

/* Where the database lies, which failures do not say. NULL without a home folder. The caller frees it. */
char *index_path(void);

#endif
