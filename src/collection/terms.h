/*
 * Text as the index of words has it: folded runs of letters and digits. Each opens with a mark for where it stood,
 * which is faster to search by than FTS5's columns. Nothing else gets through, so no text can become query syntax.
 */
#ifndef COLLECTION_TERMS_H
#define COLLECTION_TERMS_H

#include "playlist/query.h"

enum term_place { TERM_IN_NAME = '1' /* or title */, TERM_IN_FOLDER = '2', TERM_IN_LINES = '3' };

/* Appends " 1two 1words" for "Two Wörds!". A NUL follows, which the buffer's size does not count. */
void terms_append(struct buffer *terms, enum term_place place, const char *text);
const char *terms_text(const struct buffer *terms);

/* An FTS5 query for the words of a song's text that begin with the term. The caller frees it. */
char *terms_to_match(const char *term);
/* The line that best shows why a song was found, or NULL. It cuts up `lines`. The caller frees the result. */
char *terms_pick_line(const struct query *query, const struct song_summary *song, char *lines);

#endif
