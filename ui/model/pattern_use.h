/* What a pattern leaves empty, so that no room is spent on it. */
#ifndef UI_MODEL_PATTERN_USE_H
#define UI_MODEL_PATTERN_USE_H

#include "engine/song.h"

/* All zero: of no pattern yet. */
struct pattern_use {
    bool is_known;
    int pattern;
    channel_set empty;
    bool volume_meets_effect; /* in one cell */
};

/* Reads the position's pattern, unless it is the one that was read last. */
void pattern_use_update(struct pattern_use *use, const struct song *song, int position);

#endif
