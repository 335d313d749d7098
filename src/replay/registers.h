/* The sound chip's registers: all that a replayer tells the mixer, once a tick. */
#ifndef REPLAY_REGISTERS_H
#define REPLAY_REGISTERS_H

#include "module/module.h"

/* A stretch of sample memory, in bytes. Whatever lies at or past `limit` reads as silence. */
struct sample_run {
    uint32_t address;
    uint32_t length;
    uint32_t limit;
    uint8_t sample;
};

struct voice_registers {
    float period;
    uint8_t volume; /* 0 to 64 */
    uint8_t pan;    /* 0 left to 255 right */
    bool started;   /* in this tick, on `first` */
    struct sample_run first;
    struct sample_run next; /* taken up whenever a run is used up */
    bool is_rewritten;      /* new samples overwrite the run as it plays, so it belongs to that of `next` at once */
};

struct registers {
    bool led_filter;
    struct voice_registers voices[MODULE_CHANNEL_LIMIT];
    /* The addresses of the bytes that EFx complements in this tick. */
    int inversion_count;
    uint32_t inversions[2 * MODULE_CHANNEL_LIMIT];
};

#endif
