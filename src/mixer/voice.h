/* A voice's position in sample memory: which byte it plays, and when. A plain value that makes no sound. */
#ifndef MIXER_VOICE_H
#define MIXER_VOICE_H

#include "replay/registers.h"

/* Times within a voice are frames with 32 fractional bits. */
enum { VOICE_TIME_BITS = 32, VOICE_HISTORY = 4, VOICE_SHORTEST_PERIOD = 14 };

/* How periods become times. */
struct voice_clock {
    double frames_per_cycle;
    float shortest_period;
    bool retunes_at_once; /* rather than from the next byte, as Paula does */
    bool dies_away;       /* from the last byte of an unlooped sample, rather than dropping to silence */
};

struct voice {
    struct sample_run run; /* what is left of it */
    struct sample_run next;
    uint64_t interval; /* between two bytes; 0: never started */
    uint64_t wait;     /* until the next byte */
    float period;
    int8_t history[VOICE_HISTORY]; /* the latest bytes, oldest first */
    uint8_t volume;
    uint8_t pan;
    bool dies_away;
    bool restarted; /* by the latest registers */
};

/* How many clock cycles a byte lasts at this period. */
float voice_cycles(float period, float shortest_period);
void voice_write(struct voice *voice, const struct voice_registers *registers, const struct voice_clock *clock);
/* It goes on from the byte that it has reached, at its period's new rate. */
void voice_change_clock(struct voice *voice, const struct voice_clock *clock);

/* Moves the voice's time on. Returns how many bytes fall due, which the caller must then read or skip. */
int voice_elapse(struct voice *voice, int frames);
void voice_read(struct voice *voice, const int8_t *memory, int8_t *bytes, int count);
void voice_skip(struct voice *voice, const int8_t *memory, int count);

/* Whether it has come to rest on silence, where it stays until the registers change. */
bool voice_is_finished(const struct voice *voice, const int8_t *memory);

#endif
