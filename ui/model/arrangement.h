/* How busy each channel is through the song, for the overview. */
#ifndef UI_MODEL_ARRANGEMENT_H
#define UI_MODEL_ARRANGEMENT_H

#include "engine/song.h"

enum { ARRANGEMENT_SLICES = 8, ARRANGEMENT_SHADES = 4 };

struct arrangement;

/* Release with free(). */
struct arrangement *arrangement_of(const struct song *song);

struct span {
    int first;
    int end;
};

/* From 0 for no notes to ARRANGEMENT_SHADES, over some channels and some of a position's slices. */
int arrangement_shade(const struct arrangement *arrangement, int position, struct span channels, struct span slices);

#endif
