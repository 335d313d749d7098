/* Builds module files from a few lines of text, for the tests and the fuzzers' seeds. */
#ifndef TESTS_SUPPORT_SKETCH_H
#define TESTS_SUPPORT_SKETCH_H

#include "base/bytes.h"

enum { SKETCH_PATTERN_LIMIT = 8, SKETCH_SAMPLE_LIMIT = 31 };

enum wave { WAVE_SQUARE, WAVE_RAMP, WAVE_NOISE, WAVE_FULL };

/* As the header holds them: lengths are in words. */
struct sketch_sample {
    const char *name;
    int words;
    int volume;
    int loop_start;
    int loop_words;
    int finetune;
    enum wave wave;
};

struct sketch {
    const char *title;
    const char *tag; /* NULL: a 15-sample file */
    int channel_count;
    int position_count;
    int restart;
    uint8_t positions[128];
    /* Rows end in '\n', and cells in '|'. A cell is like "C-2 01 A04", with dots for blanks, or "p1712" as a note. */
    const char *patterns[SKETCH_PATTERN_LIMIT];
    struct sketch_sample samples[SKETCH_SAMPLE_LIMIT];
};

/* An M.K. song of one pattern. Sample 1 is a looped square wave of 32 bytes; 2 is 1024 bytes of ramp at volume 32. */
struct sketch sketch_of(const char *pattern);
/* Several patterns that use most effects. */
struct sketch sketch_busy(void);
/* The caller frees these. */
struct buffer sketch_build(const struct sketch *sketch);
/* In Soundtracker 2.6's layout, where the tag is "MTN" or "IT10". */
struct buffer sketch_build_in_tracks(const struct sketch *sketch);

/* A repeatable stream of random numbers. */
uint32_t sketch_random(uint32_t *state);

#endif
