/*
 * Text as the index of words has it: folded runs of letters and digits. Each opens with a mark for where it stood,
 * which is faster to search by than FTS5's columns. Nothing else gets through, so no text can become query syntax.
 */
#ifndef COLLECTION_TERMS_H
#define COLLECTION_TERMS_H

#include "base/bytes.h"

enum term_place { TERM_IN_NAME = '1' /* or title */, TERM_IN_FOLDER = '2', TERM_IN_LINES = '3' };

/* Appends " 1two 1words" for "Two Wörds!". A NUL follows, which the buffer's size does not count. */
void terms_append(struct buffer *terms, enum term_place place, const char *text);
const char *terms_text(const struct buffer *terms);

/* An FTS5 query for all the terms, each in any place up to `last`. The caller frees it. */
char *terms_to_match(const char *terms, enum term_place last, bool whole_words);
/* The line that best shows why a song was found, or NULL if `heading` does. The caller frees it. */
char *terms_pick_line(const char *terms, const char *heading, const char *lines);

#endif
