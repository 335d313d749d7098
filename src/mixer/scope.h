/* A voice's oscilloscope and peak level. They read ahead in its sample, which keeps the work out of the mixer. */
#ifndef MIXER_SCOPE_H
#define MIXER_SCOPE_H

#include "mixer/voice.h"

#include <stdint.h>

enum { SCOPE_POINTS = 384, SCOPE_POINTS_A_SECOND = 12000 }; /* two cycles of a bass note */

/* The largest level in the next `frames` frames, from 0 to 255. */
uint8_t scope_peak(struct voice voice, const int8_t *memory, int frames);
/* The wave from its next strong rising edge on, so that a steady note stands still. */
void scope_fill(struct voice voice, const int8_t *memory, int rate, int8_t points[SCOPE_POINTS]);

/* The trigger finds the same place in every cycle of a wave, so that a steady tone stands still. */

enum { TRIGGER_SIGNAL_LIMIT = 1536 };

/* How many values of a signal of this rate the search needs: TRIGGER_SIGNAL_LIMIT at most. */
int trigger_length(double rate);
/* The index a little before the strongest rising edge among that many values. */
int trigger_find(const int8_t *signal, double rate);

#endif
