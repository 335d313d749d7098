/* Turns voices into 16-bit stereo. One thread at a time. */
#ifndef MIXER_MIXER_H
#define MIXER_MIXER_H

#include "base/channel_set.h"
#include "base/sound_set.h"
#include "mixer/kernels.h"
#include "mixer/voice.h"

enum { MIXER_FRAME_LIMIT = 1024, MIXER_LOWEST_RATE = 8000, MIXER_HIGHEST_RATE = 192000 };

enum model { MODEL_AUTO, MODEL_A500, MODEL_A1200, MODEL_CLEAN };

struct mixer_setup {
    const struct kernels *kernels;
    enum model model; /* not MODEL_AUTO */
    int rate;
    int channel_count;
};

/* What may change from one call to the next. Changes are ramped. */
struct mixer_controls {
    int separation; /* 0 to 100 */
    channel_set muted;
    bool led_filter;
    const struct sound_set *muted_samples; /* may be NULL */
};

struct mixer;

struct mixer *mixer_open(struct mixer_setup setup);
/* One that carries on as this one would. */
struct mixer *mixer_copy(const struct mixer *mixer);
void mixer_close(struct mixer *mixer);
/* Forgets all that still rings, as after a jump. */
void mixer_reset(struct mixer *mixer);

/* Writes up to MIXER_FRAME_LIMIT frames and moves the voices on, muted or not. */
void mixer_render(struct mixer *mixer, struct voice *voices, const int8_t *memory,
                  const struct mixer_controls *controls, int16_t *frames, int count);

#endif
