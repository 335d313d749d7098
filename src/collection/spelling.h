/* Finds the word that a mistyped one was meant as, among the names, titles and folders of the catalogue. Any thread. */
#ifndef COLLECTION_SPELLING_H
#define COLLECTION_SPELLING_H

#include "collection/catalog.h"

/* The term is folded, and may be only a word's beginning. NULL if no word is near. The caller frees the result. */
char *spelling_find_nearest(const struct catalog *catalog, const char *term, const struct cancel_token *cancel);

#endif
