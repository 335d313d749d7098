/* The Amiga's low-pass filters, shaped to match their analogue response through the audible range. */
#ifndef MIXER_FILTER_H
#define MIXER_FILTER_H

#include "mixer/kernels.h"

/* With the kernels' leaky integration in it, which then needs no pass of its own. */
struct filter filter_integrating_one_pole(double frequency, double leak, int rate);
struct filter filter_two_pole(double frequency, double quality, int rate);

/* Makes it as if the input had stood at this level for ever, so that switching the filter on does not click. */
void filter_settle(struct filter *filter, struct stereo level);
void filter_run(struct filter *filter, const struct kernels *kernels, struct mix_bus bus, int count);

/* Zero for a value that is far below hearing, and would otherwise decay into slow denormal numbers. */
static inline float filter_flush(float value)
{
    return value > -1e-6F && value < 1e-6F ? 0 : value;
}

#endif
