/* The mixer's inner loops, in a portable set and in one for AVX2 that gives the same results. */
#ifndef MIXER_KERNELS_H
#define MIXER_KERNELS_H

#include "mixer/step_table.h"

#include <stdint.h>

enum {
    KERNEL_LANES = 8,
    /* Kernels work on whole vectors: every buffer needs this many spare elements after its last. */
    KERNEL_PADDING = 64,
};

struct stereo {
    float left;
    float right;
};

/* Two planes of frames, aligned to 32 bytes. */
struct mix_bus {
    float *left;
    float *right;
};

static inline struct mix_bus bus_from(struct mix_bus bus, size_t frame)
{
    return (struct mix_bus){bus.left + frame, bus.right + frame};
}

/* Evenly spaced steps in a signal, one at least. Times are frames from the start of the bus, with 32 fractional bits.
 */
struct steps {
    const float *heights;
    int count;
    uint64_t time;
    uint64_t interval;
    struct stereo gain;
};

/* Bytes to resample. A position p, with 32 fractional bits, lies between bytes[p + 1] and bytes[p + 2]. */
struct resampling {
    const int8_t *bytes;
    uint64_t position;
    uint64_t stride;
    int first_frame;
    int frame_count;
    struct stereo gain;
    struct stereo slope; /* the gain's change a frame */
};

/* A recursive filter, unrolled: what each value adds to a block of outputs, so that none waits for the one before. */
struct filter_response {
    float to_inputs[KERNEL_LANES][KERNEL_LANES];
    float to_last_input[KERNEL_LANES];
    float to_last_outputs[2][KERNEL_LANES];
};

struct filter_memory {
    float input;
    float outputs[2]; /* the latest first */
};

struct filter {
    struct filter_response response;
    struct filter_memory left;
    struct filter_memory right;
};

struct kernels {
    const char *name;
    /* heights[i] = (bytes[i] - bytes[i - 1]) * scale; bytes[-1] must exist. */
    void (*differentiate)(const int8_t *bytes, int count, float scale, float *heights);
    /* Adds the band-limited impulse of each step. */
    void (*add_steps)(const struct step_table *table, const struct steps *steps, struct mix_bus bus);
    /* Adds the bytes through a Catmull-Rom spline. */
    void (*add_resampled)(const struct resampling *resampling, struct mix_bus bus);
    /* In place: y[i] = x[i] + leak * y[i - 1]. Touches nothing past `count`. */
    void (*integrate)(struct mix_bus bus, int count, float leak, struct stereo *state);
    /* In place. Touches nothing past `count`. */
    void (*run_filter)(struct filter *filter, struct mix_bus bus, int count);
    /* Rounds, saturates and interleaves exactly `count` frames. */
    void (*interleave)(struct mix_bus bus, int count, int16_t *frames);
};

const struct kernels *kernels_portable(void);
/* NULL where the processor lacks AVX2 or FMA. */
const struct kernels *kernels_avx2(void);
const struct kernels *kernels_fastest(void);

/* One value of the spline that add_resampled follows, at a position as in struct resampling. */
float spline_at(const int8_t *bytes, uint64_t position);

#endif
