/* Finds the same place in every cycle of a wave, so that a scope that starts there shows a steady tone standing still.
 */
#ifndef MIXER_TRIGGER_H
#define MIXER_TRIGGER_H

#include <stdint.h>

enum { TRIGGER_SIGNAL_LIMIT = 1536 };

/* How many values of a signal of this rate the search needs: TRIGGER_SIGNAL_LIMIT at most. */
int trigger_length(double rate);
/* The index a little before the strongest rising edge among that many values. */
int trigger_find(const int8_t *signal, double rate);

#endif
