/* Plays any song_sample that has data, at any pitch. A note is a plain value, so any number can sound at once. */
#ifndef ENGINE_SAMPLER_H
#define ENGINE_SAMPLER_H

#include "engine/song.h"

/* A position counts the frames played since the sample's start, so it runs on through each turn of a loop. */
struct sampler_note {
    const struct song_sample *sample;
    double position;
    double rate; /* in frames of the sample a second */
};

/* The pitch is on the scale of struct sounding. */
struct sampler_note sampler_strike(const struct song_sample *sample, double pitch);
/* The frame that a position falls on; the sample's length once it has ended. */
uint32_t sampler_offset(const struct song_sample *sample, double position);
/* In 16 bits, between the two nearest frames; 0 once the sample has ended. */
int sampler_value(const struct song_sample *sample, double position);
/* Adds the note to the middle of stereo frames, at a gain from 0 to 1, and moves it on. */
void sampler_mix(struct sampler_note *note, float gain, int output_rate, int16_t *frames, int count);

#endif
