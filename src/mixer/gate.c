#include "mixer/gate.h"

#include "base/numbers.h"

#include <math.h>
#include <string.h>

/* A sample that begins has nothing to fade from. */
static void take_up(struct gate *gate, int sample, bool muted)
{
    gate->sample = sample;
    gate->mutes_run = muted;
    gate->loss = muted ? 1 : 0;
}

void gate_aim(struct gate *gate, struct voice *voice, const struct sound_set *muted)
{
    gate->mutes_run = muted != NULL && sound_is_in(muted, voice->run.sample);
    gate->mutes_next = muted != NULL && sound_is_in(muted, voice->next.sample);
    if (gate->sample != voice->run.sample) {
        take_up(gate, voice->run.sample, gate->mutes_run);
        /* After a jump, the latest bytes have passed no gate. */
        if (gate->mutes_run)
            memset(voice->history, 0, sizeof voice->history);
    }
    gate->is_needed = gate->mutes_run || gate->mutes_next || gate->loss > 0;
}

static void attenuate(struct gate *gate, int8_t *bytes, int count, float step)
{
    const float target = gate->mutes_run ? 1 : 0;
    int index = 0;
    for (; index < count && gate->loss != target; index++) {
        gate->loss = gate->mutes_run ? fminf(1, gate->loss + step) : fmaxf(0, gate->loss - step);
        bytes[index] = (int8_t)((float)bytes[index] * (1 - gate->loss));
    }
    if (gate->mutes_run)
        memset(bytes + index, 0, (size_t)(count - index));
}

void gate_read(struct gate *gate, struct voice *voice, const int8_t *memory, int8_t *bytes, int count, int fade_frames)
{
    const float step = (float)voice->interval / (float)((uint64_t)fade_frames << VOICE_TIME_BITS);
    const int in_run = (int)min_size((size_t)count, voice->run.length);
    voice_read(voice, memory, bytes, count);
    attenuate(gate, bytes, in_run, step);
    if (gate->sample != voice->run.sample)
        take_up(gate, voice->run.sample, gate->mutes_next);
    attenuate(gate, bytes + in_run, count - in_run, step);
    const int latest = min_int(count, VOICE_HISTORY);
    memcpy(voice->history + VOICE_HISTORY - latest, bytes + count - latest, (size_t)latest);
}
