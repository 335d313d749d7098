/*
 * Silences the bytes that a voice reads from muted samples. It works on bytes rather than on the voice's gain, so a
 * sample that is swapped in within a tick is cut exactly, and the samples, each played alone, sum to the mix.
 */
#ifndef MIXER_GATE_H
#define MIXER_GATE_H

#include "base/sounds.h"
#include "mixer/voice.h"

/* All zero is open. */
struct gate {
    float loss;      /* from 0, open, to 1, shut */
    int sample;      /* that the voice was last seen to read */
    bool is_needed;  /* for the frames to come */
    bool mutes_run;  /* the one that the voice is in */
    bool mutes_next; /* the one that follows it */
};

/* Before each stretch of frames. `muted` may be NULL. */
void gate_aim(struct gate *gate, struct voice *voice, const struct sound_set *muted);
/* As voice_read(). A sample that is muted or freed while it sounds fades over `fade_frames`. */
void gate_read(struct gate *gate, struct voice *voice, const int8_t *memory, int8_t *bytes, int count, int fade_frames);

#endif
