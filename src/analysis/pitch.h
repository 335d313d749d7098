/* Finds the note or the triad in a sound, from the peaks of its spectrum. Any thread. */
#ifndef ANALYSIS_PITCH_H
#define ANALYSIS_PITCH_H

#include "analysis/timbre.h"

struct pitch {
    float note; /* as MIDI counts; of a chord, its root */
    enum chord_kind chord;
    float fit;     /* the share of the peaks that the note or chord explains; 0: there is no note */
    float support; /* the same, less the strongest peak, which any thud has */
};

/* Takes the power in each bin of a Hann-windowed sound that lasted `seconds`. */
struct pitch pitch_find(const float *power, int bin_count, float bin_hertz, float seconds);

#endif
