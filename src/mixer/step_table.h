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
};

void step_table_fill(struct step_table *table);

/* Up to STEP_SPAN values, to be added from frame `block` on. `time` (32.32) falls within STEP_GAP frames of that. */
static inline const float *step_table_impulse(const struct step_table *table, uint64_t time, size_t block)
{
    const size_t phase = (uint32_t)time >> (32 - STEP_PHASE_BITS);
    return table->values + (phase * STEP_SPAN + STEP_GAP + block - (size_t)(time >> 32));
}

#endif
