/* Where rows and ticks begin in the frames that libopenmpt gives, as it counts no ticks. Private to this folder. */
#ifndef ENGINE_OPENMPT_TICKER_H
#define ENGINE_OPENMPT_TICKER_H

#include "engine/engine.h"

struct ticker_row {
    struct spot spot;
    int speed;
};

/* It stands at the next frame to be played, which is behind those that have been read ahead. */
struct ticker {
    struct ticker_row row;
    int tick;
    int bpm;
    nanoseconds time_in_row; /* at the start of the tick */
    int frames_left;         /* in the tick */
    bool row_is_due;
    struct ticker_row next_row;
    int frames_to_row;
};

void ticker_expect_row(struct ticker *ticker, struct ticker_row row, int frames_to_row);
/* Begins a row or a tick if one is due, and says which. `rate` is in frames to a second of the song's own clock. */
enum edge ticker_turn(struct ticker *ticker, int bpm, int rate);
/* How many frames can be played before the next turn. */
int ticker_room(const struct ticker *ticker);
void ticker_advance(struct ticker *ticker, int frames);
void ticker_report(const struct ticker *ticker, struct report *report);

#endif
