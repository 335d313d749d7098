/*
 * The collection: what is known of every song in the user's folders, in an SQLite database. All of it reads the disk,
 * so it is for any thread but the interface's. An open index is for one thread at a time; several may be open at once.
 */
#ifndef COLLECTION_INDEX_H
#define COLLECTION_INDEX_H

#include "files/reader.h"

struct index;

/*
 * For searching. It takes about a millisecond, and one that is kept open does not see a database that is built anew.
 * NULL on failure, which is `unrecognised` if there simply is no collection yet.
 */
struct index *index_open(struct failure *failure);
/* Takes NULL too. */
void index_close(struct index *index);
/* Of songs, with every copy. */
int index_count(struct index *index);

/* Changes whenever the database does. It opens no file. */
uint64_t index_stamp(void);

/* Its text is borrowed. */
struct index_song {
    int64_t id;
    uint64_t contents;
    const char *path;
    size_t file_length; /* of the part of the path that is a file on disk */
    bool is_alias;      /* it is only what a link calls another file of the collection */
    const char *title;
    const char *format;
    int channel_count;
    nanoseconds duration;
};

/* Hands over the user's folders, and then every song by rising id. */
bool index_read(struct index *index, void (*take_folder)(void *context, const char *path),
                void (*take_song)(void *context, const struct index_song *song), void *context,
                struct failure *failure);

typedef void index_visitor(void *context, int64_t id);

/* Visits the songs in whose text a word begins with the term, which is as query_next_term() gives it. */
bool index_find_word(struct index *index, const char *term, index_visitor *visit, void *context,
                     struct failure *failure);
/* Visits the songs of the MOD family that hold a sample: see fingerprint_sample(). */
bool index_find_sample(struct index *index, uint64_t fingerprint, index_visitor *visit, void *context,
                       struct failure *failure);
/* Its sample names and message, a line each; or with a fingerprint, that sample's name. The caller frees it. */
char *index_song_text(struct index *index, int64_t id, uint64_t fingerprint) __attribute__((returns_nonnull));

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
