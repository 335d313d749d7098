/* What one channel sounds like in one tick, in terms that fit every format. */
#ifndef ENGINE_SOUNDING_H
#define ENGINE_SOUNDING_H

#include <stdbool.h>
#include <stdint.h>

/* The note that plays a sample at its own rate: C-2 of a MOD, and C-5 elsewhere. */
enum { SOUNDING_MIDDLE_NOTE = 60, SOUNDING_FULL_VOLUME = 64 };

/* All zero is silence. */
struct sounding {
    float pitch;     /* in semitones, as sounded: 60 + 12 log2(playing rate / song_sample.rate) */
    float period;    /* 0 where the format has none */
    uint32_t offset; /* in the sample, in frames */
    uint16_t sound;  /* the number that cells name, instrument or else sample, from 1; 0: silent */
    uint16_t sample; /* from 1 */
    uint8_t note;    /* the one that was struck, on the scale of `pitch` */
    uint8_t volume;  /* 0 to 64, as sounded */
    uint8_t pan;     /* 0 left to 255 right */
    bool starts;     /* in this tick */
};

#endif
