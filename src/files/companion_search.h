/* Finds the file that is named after a module, beside it on disk or in the same archive. */
#ifndef FILES_COMPANION_SEARCH_H
#define FILES_COMPANION_SEARCH_H

#include "base/cancel_token.h"
#include "files/archive/archive_reader.h"
#include "files/archive/companion_index.h"

/* An archive that the module lies in. All is borrowed. */
struct enclosure {
    struct archive_source source;
    struct archive_format format;
    struct companion_index *companions; /* gathered when the first is wanted */
    const char *member;                 /* that is or holds the module; NULL in a lone compressed file */
    struct enclosure *outer;
};

struct companion_search {
    const char *file; /* NULL: it is not on disk */
    struct enclosure *innermost;
    int64_t *allowance; /* its own, so that no song is lost for the sake of a companion */
    struct cancel_token *cancel;
};

/* A sample_search whose context is a struct companion_search. */
bool companion_search_find(const void *context, const char *suffix, struct buffer *file);

#endif
