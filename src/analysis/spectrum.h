/* The spectrum of what was last heard, in bands of equal musical width. */
#ifndef ANALYSIS_SPECTRUM_H
#define ANALYSIS_SPECTRUM_H

#include "base/clock.h"

#include <stdbool.h>

enum { SPECTRUM_BANDS = 240, SPECTRUM_LOWEST = 40, SPECTRUM_HIGHEST = 16000 };

/* Both from 0 to 1, where 1 is the loudest band of the last seconds. */
struct spectrum_bar {
    float level;
    float cap; /* holds the highest level for a moment, and then drops */
};

struct spectrum;

struct spectrum *spectrum_open(void);
void spectrum_close(struct spectrum *spectrum);
void spectrum_feed(struct spectrum *spectrum, const int16_t *signal, int count);
/* Lets the bars fall until `now`, and raises them to what was fed since. Returns whether any still shows. */
bool spectrum_update(struct spectrum *spectrum, int rate, nanoseconds now);
/* One of `count` bars that share the bands among them. */
struct spectrum_bar spectrum_bar(const struct spectrum *spectrum, int index, int count);
/* Where a frequency lies, from 0 to 1. */
double spectrum_place_of(double frequency);

#endif
