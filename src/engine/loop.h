/* A stretch of rows that play does not leave, and the seam at which it starts over. Plain values. */
#ifndef ENGINE_LOOP_H
#define ENGINE_LOOP_H

#include "engine/song.h"

/* All zero is none. */
struct row_loop {
    bool is_on;
    struct spot first;
    struct spot last; /* it plays too */
};

/* All zero is at rest. */
struct seam {
    int16_t latest[2]; /* the frame that was played last */
    int16_t held[2];   /* the last of the pass before */
    int length;
    int frames_left;
};

/* The marks may come in either order. */
struct row_loop loop_between(struct spot one, struct spot other);
bool loop_holds(const struct row_loop *loop, struct spot spot);

void seam_begin(struct seam *seam, int rate);
/* Takes all stereo frames that are played, and fades those of a new pass in from where the old one ended. */
void seam_smooth(struct seam *seam, int16_t *frames, int count);

#endif
