/*
 * A song's text as the index of words has it: folded runs of letters and digits. Nothing else gets through, so no text
 * can become query syntax.
 */
#ifndef COLLECTION_TERMS_H
#define COLLECTION_TERMS_H

#include "playlist/query.h"

/* Appends " 3two 3words" for "Two Wörds!". A NUL follows, which the buffer's size does not count. */
void terms_append(struct buffer *terms, const char *text);
const char *terms_text(const struct buffer *terms);

/* An FTS5 query for the words of a song's text that begin with the term. The caller frees it. */
char *terms_to_match(const char *term);
/* The line that best shows why a song was found, or NULL. It cuts up `lines`. The caller frees the result. */
char *terms_pick_line(const struct query *query, const struct song_summary *song, char *lines);

#endif
