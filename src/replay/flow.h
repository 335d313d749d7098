/* Which row plays when: positions, jumps, loops, speed and tempo. A plain value that knows nothing of sound. */
#ifndef REPLAY_FLOW_H
#define REPLAY_FLOW_H

#include "base/clock.h"
#include "module/module.h"

/* What sets the length of a tick. */
struct timebase {
    enum timing timing;
    enum video_clock clock;
};

struct flow {
    const struct module *module;
    struct timebase timebase;

    /* The tick that is running. */
    int position;
    int row;
    int tick;
    bool new_row; /* tick 0, and not of an EEx repeat */
    int speed;
    int bpm;
    nanoseconds tick_length;

    /* What follows it. */
    int next_position;
    int next_row;
    int next_bpm;
    int repeats_left;
    bool leaves;      /* the next row begins a visit to a position, perhaps to this one again */
    bool ran_off_end; /* next_position is 0 because the last position ended */

    int break_row;
    uint8_t swing; /* two speeds, the next row's in the high digit; 0: none */
    uint8_t loop_rows[MODULE_CHANNEL_LIMIT];
    uint8_t loop_counts[MODULE_CHANNEL_LIMIT];
};

/* Stands just before the first tick of `position`. */
struct flow flow_start(const struct module *module, struct timebase timebase, int position);
void flow_tick(struct flow *flow);
/* Runs all the ticks of the next row, repeats included, and returns how long they last. */
nanoseconds flow_run_row(struct flow *flow);
/* Whether the next tick begins a new row. */
bool flow_row_is_over(const struct flow *flow);
/* Makes this the next row, overriding any jump or break. */
void flow_divert(struct flow *flow, int position, int row);

#endif
