/* Looks ahead at a voice's own signal for meters and scopes, which keeps that work out of the mixer's loops. */
#ifndef MIXER_PROBE_H
#define MIXER_PROBE_H

#include "mixer/voice.h"

enum { SCOPE_POINTS = 384, SCOPE_POINTS_A_SECOND = 12000 }; /* two cycles of a bass note */

/* The largest level in the next `frames` frames, from 0 to 255. */
uint8_t probe_peak(struct voice voice, const int8_t *memory, int frames);
/* The wave from its next strong rising edge on, so that a steady note stands still. */
void probe_scope(struct voice voice, const int8_t *memory, int rate, int8_t points[SCOPE_POINTS]);

#endif
