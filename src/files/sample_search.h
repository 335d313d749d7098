/* Finds the samples of a song that holds none, by name and only inside the given folders. */
#ifndef FILES_SAMPLE_SEARCH_H
#define FILES_SAMPLE_SEARCH_H

#include "base/bytes.h"

struct sample_search {
    const char *song_path;     /* its folder is searched first; NULL: it has none */
    const char *sample_folder; /* may be NULL */
};

/* A sample_search whose context is a struct sample_search. "st-01:name" is st-01/name, or else just name. */
bool sample_search_find(const void *context, const char *name, struct buffer *file);

#endif
