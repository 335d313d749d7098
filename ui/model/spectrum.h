/* The spectrum of what was last heard, in bands of equal musical width. */
#ifndef UI_MODEL_SPECTRUM_H
#define UI_MODEL_SPECTRUM_H

#include "base/clock.h"

enum { SPECTRUM_BAND_LIMIT = 512, SPECTRUM_LOWEST = 40, SPECTRUM_HIGHEST = 16000 };

struct spectrum;

struct spectrum *spectrum_open(void);
void spectrum_close(struct spectrum *spectrum);
void spectrum_feed(struct spectrum *spectrum, const int16_t *signal, int count);
/* Returns `band_count` levels from 0 to 1, which fall off gently and last until the next call. */
const float *spectrum_measure(struct spectrum *spectrum, int band_count, int rate, nanoseconds now);
/* Where a frequency lies, from 0 to 1. */
double spectrum_place_of(double frequency);

#endif
