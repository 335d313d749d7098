/* Which sample each channel plays through the song, and how loudly, for the overview. */
#ifndef ANALYSIS_ARRANGEMENT_H
#define ANALYSIS_ARRANGEMENT_H

#include "analysis/song_stats.h"
#include "base/sound_set.h"

enum { ARRANGEMENT_SLICES = 32 };

struct arrangement;

/*
 * Both may be NULL, and then it goes by the cells, as it does for positions that are never played.
 * Release with free().
 */
struct arrangement *arrangement_of(const struct song *song, const struct transcript *transcript,
                                   const struct song_stats *stats);

/* All zero is silence. */
struct passage {
    uint8_t sound;
    uint8_t loudness; /* up to SONG_STATS_LOUD */
};

/* What is heard most in some channels, over some of a position's slices, of the sounds that are not muted. */
struct passage arrangement_passage(const struct arrangement *arrangement, int position, channel_set channels,
                                   const struct sound_set *muted, struct span slices);

#endif
