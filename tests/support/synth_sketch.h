/* Builds synthesised instruments, for the tests and the fuzzers' seeds. */
#ifndef TESTS_SUPPORT_SYNTH_SKETCH_H
#define TESTS_SUPPORT_SYNTH_SKETCH_H

#include "tests/support/sketch.h"

/* The words of a record from byte 6 on, in the file's order. */
struct am_sketch {
    int16_t level, attack, attack_step, second, second_step, sustain, sustain_step, hold, unused, release_step;
    int16_t waveform, fall, depth, speed, octaves;
};

enum { SKETCH_AM_SAMPLE = 3, SKETCH_WAVETABLE_SAMPLE = 4 };

/* A StarTrekker companion that ends with the record of SKETCH_AM_SAMPLE. The caller frees these. */
struct buffer synth_sketch_companion(struct am_sketch instrument);
/*
 * A FEST module whose SKETCH_WAVETABLE_SAMPLE, tuned by -1, is a wavetable in a pattern of its own. Its steps 0 to 5
 * have waves 15 17 19 21 20 19 and volumes 54 48 44 38 34 34, and loop from 3. Wave n is a square of height 4n.
 */
struct buffer synth_sketch_with_wavetable(struct sketch sketch);

#endif
