/* The whole state of play at one moment, apart from the mixer. A plain value: a copy is a point to seek back to. */
#ifndef ENGINE_NATIVE_PLAYHEAD_H
#define ENGINE_NATIVE_PLAYHEAD_H

#include "engine/native/native.h"

/* The tune that a playhead moves through, and at what rate. */
struct playhead_setup {
    const struct tune *tune;
    const struct timeline *timeline;
    struct voice_clock clock;
    int rate;
    int tempo; /* in percent: it changes the frames that a tick takes, and not its time */
};

struct playhead {
    struct replay replay;
    struct voice voices[MODULE_CHANNEL_LIMIT];
    int section;
    int32_t ordinal;    /* of the current row in its section; 0 while on rows that the timeline never reaches */
    int32_t stray_rows; /* how many of those have played */
    nanoseconds time;   /* at the start of the current tick */
    int frames_left;    /* in the current tick */
    int64_t carry;      /* the billionths of a frame that the ticks so far leave over */
};

/* For following a song without sound, at its own tempo and pitch. */
struct playhead_setup playhead_unheard(const struct song *song, int rate);
/* Stands on the first tick of a section. */
void playhead_start(struct playhead *playhead, const struct playhead_setup *setup, int section);
/* Moves the voices past what is left of the current tick, in silence. */
void playhead_skip_tick(struct playhead *playhead, const int8_t *memory);
void playhead_next_tick(struct playhead *playhead, const struct playhead_setup *setup);
/* Makes the next tick begin this row, with all else as it stands. */
void playhead_divert(struct playhead *playhead, struct spot spot);
/* On the last tick: where another pass would begin. */
struct spot playhead_restart(const struct playhead *playhead);
bool playhead_on_last_tick(const struct playhead *playhead, const struct playhead_setup *setup);

#endif
