/*
 * Finds the sounds that a module keeps in other files: a companion, which is named after the module and lies beside it
 * on disk or in the same archive, and single samples, which lie in folders.
 */
#ifndef FILES_EXTERNAL_SAMPLES_H
#define FILES_EXTERNAL_SAMPLES_H

#include "base/cancel_token.h"
#include "files/archive/archive_reader.h"
#include "files/archive/companion_index.h"

/* An archive that the module lies in. All is borrowed. */
struct container {
    struct archive_source source;
    struct archive_format format;
    struct companion_index *companions; /* gathered when the first is wanted */
    const char *member;                 /* that is or holds the module; NULL in a lone compressed file */
    struct container *outer;
};

/* A companion that a song asked for. */
struct companion_file {
    char *name;             /* without a folder, and spelled after the song's name, whatever the disk has */
    struct buffer contents; /* uncrunched; empty if it was not found */
    const char *affix;      /* the loader's own constant */
};

/* All zero is empty. */
struct companion_files {
    struct companion_file *at;
    size_t count;
};

void companion_files_free(struct companion_files *files);

struct companion_lookup {
    const char *file; /* NULL: it is not on disk */
    struct container *innermost;
    int64_t *budget; /* apart from the songs', so that no song is lost for a companion's sake */
    struct cancel_token *cancel;
    struct companion_files *asked; /* each search adds to it */
};

/* For a struct sample_source whose context is a struct companion_lookup. */
bool external_samples_find_companion(const void *context, const char *affix, struct buffer *file);

struct sample_lookup {
    const char *song_path;     /* its folder is searched first; NULL: it has none */
    const char *sample_folder; /* may be NULL */
};

/*
 * For a struct sample_source whose context is a struct sample_lookup.
 * "st-01:name" is st-01/name, or else just name. Only the two folders are looked in.
 */
bool external_samples_find_sample(const void *context, const char *name, struct buffer *file);

#endif
