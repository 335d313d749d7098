/* The Amiga's low-pass filters, shaped to match their analogue response through the audible range. */
#ifndef MIXER_FILTER_H
#define MIXER_FILTER_H

#include "mixer/kernels.h"

struct filter_memory {
    float input;
    float outputs[2]; /* the latest first */
};

struct filter {
    float forward[2];
    float feedback[2];
    struct filter_memory left;
    struct filter_memory right;
};

struct filter filter_one_pole(double frequency, int rate);
struct filter filter_two_pole(double frequency, double quality, int rate);

/* Makes it as if the input had stood at this level for ever, so that switching the filter on does not click. */
void filter_settle(struct filter *filter, struct stereo level);
void filter_run(struct filter *filter, struct bus bus, int count);

/* Zero for a value that is far below hearing, and would otherwise decay into slow denormal numbers. */
static inline float filter_flush(float value)
{
    return value > -1e-6F && value < 1e-6F ? 0 : value;
}

#endif
