/* Puts any bytes through all that the player does with a file. The fuzzers and the mutation test share it. */
#ifndef TESTS_SUPPORT_EXERCISE_H
#define TESTS_SUPPORT_EXERCISE_H

#include "engine/song.h"

enum { AHX_SEED = 11, SEED_COUNT };

/* Small files of every layout and packer. The caller frees it. */
struct buffer exercise_seed(int index);
/* Asks for its facts, its warnings and a cell of each position. */
void exercise_describe(const struct song *song);
/* Only our own loaders. Returns the song, or NULL. */
struct song *exercise_load(struct bytes file);
/* Renders, seeks, analyses and auditions in ways that `choices` picks. Returns how many frames came of it. */
int64_t exercise_play(struct song *song, uint32_t choices);

#endif
