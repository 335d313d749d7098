/* Adds one voice to the bus, as Paula's staircase or interpolated. Private to the mixer. */
#ifndef MIXER_STRIP_H
#define MIXER_STRIP_H

#include "mixer/gate.h"
#include "mixer/mixer.h"

/* The most bytes that a voice can pass in one call, at the shortest period and the lowest rate. */
enum { STRIP_BYTE_LIMIT = MIXER_FRAME_LIMIT * (3600000 / VOICE_SHORTEST_PERIOD / MIXER_LOWEST_RATE + 1) };

struct ramp {
    struct stereo gain;
    struct stereo target;
    struct stereo slope;
    int frames_left;
};

/* What the mixer remembers of a voice's sound. */
struct strip {
    struct gate gate;
    struct ramp ramp;
    float level; /* its latest value, before the ramp's gain */
    bool muted;
};

/* What all strips share. */
struct scratch {
    const struct kernels *kernels;
    int rate;
    const int8_t *memory;
    struct bus bus;
    int frame_count;
    struct stereo residue; /* where interpolated voices stood when they were cut off */
    struct step_table steps;
    int8_t bytes[VOICE_HISTORY + STRIP_BYTE_LIMIT + KERNEL_PADDING];
    float heights[STRIP_BYTE_LIMIT + KERNEL_PADDING];
};

void strip_add_stepped(struct strip *strip, struct voice *voice, struct stereo gain, bool at_once,
                       struct scratch *scratch);
void strip_add_interpolated(struct strip *strip, struct voice *voice, struct stereo gain, struct scratch *scratch);
/* Lets the residue die away, in place of the click that a new note would make. */
void strip_add_residue(struct scratch *scratch);

#endif
