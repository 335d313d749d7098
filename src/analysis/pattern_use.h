/* What a pattern leaves empty, so that no room is spent on it. */
#ifndef ANALYSIS_PATTERN_USE_H
#define ANALYSIS_PATTERN_USE_H

#include "engine/song.h"
#include "engine/transcript.h"

/* All zero: of no pattern yet. */
struct pattern_use {
    bool is_known;
    int position;
    channel_set empty;
    channel_set heard; /* with a note written, or still sounding one. It only grows, so that no column flickers */
    bool is_transcribed;
    bool volume_meets_effect; /* in one cell */
};

/* Reads the position's pattern, unless it is the position that was read last. */
void pattern_use_update(struct pattern_use *use, const struct song *song, int position);
/* Adds the channels that sound at any time in the position. Takes NULL too. */
void pattern_use_listen(struct pattern_use *use, const struct transcript *transcript);

#endif
