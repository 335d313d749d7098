/*
 * What libxmp finds in a song: its samples, and what each channel does on each tick. The reply to
 * HELPER_INSPECT is an inspection_head, each inspection_sample, each sample's frames, and then to its end the ticks: an
 * inspection_tick and an inspection_voice for each channel. Any thread.
 */
#ifndef HELPER_INSPECTION_H
#define HELPER_INSPECTION_H

#include "base/bytes.h"
#include "base/clock.h"

enum {
    INSPECTION_CHANNEL_LIMIT = 64,
    INSPECTION_SAMPLE_LIMIT = 1024,
    INSPECTION_VOICE_LIMIT = 2 << 20, /* ticks times channels: over 20 minutes of 32 channels at 125 BPM */
    INSPECTION_LOWEST_RATE = 1,
    INSPECTION_HIGHEST_RATE = 10000000,
    INSPECTION_FULL_VOLUME = 64,
    INSPECTION_NOTE_COUNT = 128,
};

enum inspection_loop { INSPECTION_NO_LOOP, INSPECTION_FORWARD_LOOP, INSPECTION_BOUNCING_LOOP };

struct inspection_head {
    uint32_t channel_count;
    uint32_t sample_count;
};

struct inspection_sample {
    uint32_t length; /* in frames, as is the loop */
    uint32_t loop_start;
    uint32_t loop_end;
    uint32_t instrument; /* the first that has it, from 1; 0: none */
    float rate;          /* at which it plays note 60 */
    uint8_t frame_size;  /* 1 or 2 bytes, signed */
    uint8_t loop;        /* an enum inspection_loop */
    uint8_t volume;
    uint8_t unused;
};

struct inspection_tick {
    uint32_t microseconds; /* that it lasts */
    uint16_t order;
    uint16_t row;
    uint16_t tick;
    uint16_t bpm;
    uint8_t speed;
    uint8_t opens_subsong;
    uint8_t begins_repeat; /* its subsong goes on here after its end */
    uint8_t unused;
};

/* All zero is silence. */
struct inspection_voice {
    float rate; /* in frames of the sample a second */
    uint32_t offset;
    uint16_t instrument; /* from 1, as is the sample */
    uint16_t sample;
    uint8_t note;
    uint8_t volume;
    uint8_t pan;
    uint8_t starts;
};

/* A reply that has been checked. It borrows the reply's bytes. */
struct inspection {
    int channel_count;
    int sample_count;
    int tick_count;
    struct inspection_sample samples[INSPECTION_SAMPLE_LIMIT];
    struct bytes frames[INSPECTION_SAMPLE_LIMIT];
    struct bytes ticks;
};

/* Whether it is an XM, IT or S3M, whose samples the helper numbers and tunes by the file's own headers. */
bool inspection_reads_headers(struct bytes file);
int inspection_tick_limit(int channel_count);
/* False unless every size, loop, rate, number and offset in the reply is within its bounds. */
bool inspection_read(struct bytes reply, struct inspection *inspection);
struct inspection_tick inspection_tick(const struct inspection *inspection, int tick);
nanoseconds inspection_tick_length(const struct inspection *inspection, int tick);
struct inspection_voice inspection_voice(const struct inspection *inspection, int tick, int channel);

#endif
