/* The reader's search for songs in one file, through any archives that it is or holds. */
#ifndef FILES_SEARCH_H
#define FILES_SEARCH_H

#include "files/companion_search.h"
#include "files/reader.h"

#include <sys/stat.h>

struct member_search {
    struct load_options options;
    const char *file;
    const char *wanted_member; /* NULL: all */
    finding_visitor *visit;
    void *context;
    struct cancel_token *cancel;
    struct archive_cache *archive_cache;
    struct cached_archive *cached_archive; /* moves along with the search of the outermost archive; may be NULL */
    bool resumed;                          /* from a cached_archive */
    struct companion_search companions;
    struct bytes contents; /* of the song that is being reported */
    int64_t *allowance;
    size_t held;
    int depth;
    bool from_pipe;
    bool visited;
    bool stopped;
    struct failure reason; /* for finding nothing */
};

/* By the head alone, which does not show an archive behind a long program. */
bool search_is_archive(struct bytes head);
/* `member` is NULL for the file itself. */
void search_report(struct member_search *search, const char *member, struct song *song, const struct failure *failure);
void search_data(struct member_search *search, const char *member, struct bytes data);
/* An archive on disk, which need not fit in memory. Returns false if the file is none. */
bool search_archive_file(struct member_search *search, struct bytes head, int descriptor, const struct stat *status);

#endif
