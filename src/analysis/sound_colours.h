/* Which colour each of a song's sounds has. It goes by the cells, which are known before the first frame is drawn. */
#ifndef ANALYSIS_SOUND_COLOURS_H
#define ANALYSIS_SOUND_COLOURS_H

#include "base/sound_set.h"
#include "engine/song.h"

struct sound_colours {
    uint8_t of[LAST_SOUND + 1]; /* from 1; 0 for a sound that no pattern plays */
};

/* No colour is shared until all are taken, and then by the sounds that meet in the fewest patterns. */
struct sound_colours sound_colours_deal(const struct song *song, uint8_t colour_count);

#endif
