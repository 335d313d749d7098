/* The band-limited impulse of a step, for each fraction of a frame at which one may fall. */
#ifndef MIXER_STEP_TABLE_H
#define MIXER_STEP_TABLE_H

#include <stddef.h>
#include <stdint.h>

enum {
    STEP_TAPS = 16,
    STEP_PHASE_BITS = 8,
    STEP_PHASES = 1 << STEP_PHASE_BITS,
    STEP_GAP = 8,
    STEP_SPAN = STEP_GAP + STEP_TAPS,
};

/* Each phase's taps have a gap of zeros on both sides, so a read that starts early shifts them to the right. */
struct step_table {
    float values[STEP_PHASES * STEP_SPAN + STEP_GAP];
    uint16_t starts[STEP_GAP * STEP_PHASES]; /* in bytes, for each frame of a block and each phase */
};

void step_table_fill(struct step_table *table);

/* Up to STEP_SPAN values, to be added from the start of a block. `time` (32.32) is within STEP_GAP frames of that. */
static inline const float *step_table_impulse(const struct step_table *table, uint64_t time)
{
    return (const void *)((const char *)table->values + table->starts[time >> (32 - STEP_PHASE_BITS)]);
}

#endif
