/* Opens the songs that a path holds, through any archives around them. Any thread. */
#ifndef FILES_READER_H
#define FILES_READER_H

#include "base/cancel_token.h"
#include "engine/song.h"

/* Set up once, then only read. */
struct reader {
    struct load_options options; /* but for its sample sources, which each visit sets */
    const char *sample_folder;
    struct buffer standard_input;        /* what "-" stands for */
    struct archive_cache *archive_cache; /* NULL: every archive is read from its start */
};

/* A song, or why there is none. All is borrowed for the length of the visit. */
struct found_song {
    const char *path;   /* leads back to this very song */
    const char *file;   /* on disk */
    const char *member; /* NULL outside an archive */
    struct song *song;  /* NULL: see `failure` */
    const struct failure *failure;
    bool from_pipe;                           /* which cannot be read again */
    struct bytes contents;                    /* that the song was opened from */
    const struct companion_files *companions; /* that it asked for: see external_samples.h */
};

/* Returns whether to go on. */
typedef bool reader_visitor(void *context, const struct found_song *found);

/*
 * Visits at least once: with each song, with each member that is damaged, or with the reason for having none.
 * A file that `is_named`, not come upon in a folder, is searched for modules if it is nothing that we know. So is one
 * that the path runs on into. Once another thread has used `cancel`, which may be NULL, the reports mean nothing.
 */
void reader_visit(const struct reader *reader, const char *path, bool is_named, reader_visitor *visit, void *context,
                  struct cancel_token *cancel);

/* Appends bytes that change with what can be read: with the release, the libraries and the helper. */
void reader_append_identity(struct buffer *identity, const struct cancel_token *cancel);

#endif
