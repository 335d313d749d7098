/* Applies a gain that may change: it glides there, and gives way to any peak that would clip. One thread at a time. */
#ifndef ENGINE_LEVELLER_H
#define ENGINE_LEVELLER_H

#include <stdint.h>

/* All zero before a song's first frame, which then has the wanted gain at once. */
struct leveller {
    double gain;
};

struct leveller_aim {
    double gain;
    double later_gain; /* what the frames will yet be multiplied by, and must leave room for */
    int rate;
};

/* Changes stereo frames in place. */
void leveller_apply(struct leveller *leveller, struct leveller_aim aim, int16_t *frames, int count);

#endif
