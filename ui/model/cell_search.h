/* Finds cells by their note, sample or effect. */
#ifndef UI_MODEL_CELL_SEARCH_H
#define UI_MODEL_CELL_SEARCH_H

#include "engine/song.h"

/*
 * Moves to the next match after the given cell, round the whole song and its unused patterns.
 * Each word of the query must match a field: "C-3" or "c#2", a sample such as "1F", an effect such as "A0x".
 */
bool search_next(const struct song *song, const char *query, struct spot *spot, int *channel);

#endif
