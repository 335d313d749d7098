#include "mixer/strip.h"

#include "base/numbers.h"
#include "mixer/spline.h"

#include <math.h>
#include <string.h>

/* The lengths of ramps, as fractions of a second. */
enum {
    MUTE_RAMPS_A_SECOND = 160,
    VOLUME_RAMPS_A_SECOND = 600,
    ATTACKS_A_SECOND = 3000,
    RESIDUE_DECAYS_A_SECOND = 1500
};

static bool is_zero(struct stereo gain)
{
    return gain.left == 0 && gain.right == 0;
}

static void aim(struct ramp *ramp, struct stereo target, int frames)
{
    if (target.left == ramp->target.left && target.right == ramp->target.right)
        return;
    ramp->target = target;
    ramp->slope = (struct stereo){(target.left - ramp->gain.left) / (float)frames,
                                  (target.right - ramp->gain.right) / (float)frames};
    ramp->frames_left = frames;
}

static void advance(struct ramp *ramp, int frames)
{
    ramp->frames_left -= frames;
    ramp->gain = (struct stereo){ramp->target.left - ramp->slope.left * (float)ramp->frames_left,
                                 ramp->target.right - ramp->slope.right * (float)ramp->frames_left};
}

static bool is_shut(const struct ramp *ramp)
{
    return ramp->frames_left == 0 && is_zero(ramp->gain);
}

/* Returns the voice's next bytes, which its history comes just before. */
static const int8_t *prefetch(struct strip *strip, struct voice *voice, int count, struct scratch *scratch)
{
    memcpy(scratch->bytes, voice->history, VOICE_HISTORY);
    int8_t *bytes = scratch->bytes + VOICE_HISTORY;
    if (strip->gate.is_needed)
        gate_read(&strip->gate, voice, scratch->memory, bytes, count, scratch->rate / MUTE_RAMPS_A_SECOND);
    else
        voice_read(voice, scratch->memory, bytes, count);
    return bytes;
}

/* Bytes that are not heard still pass the gate, as the voice's history will be. */
static void skip(struct strip *strip, struct voice *voice, int count, struct scratch *scratch)
{
    if (strip->gate.is_needed && count > 0)
        prefetch(strip, voice, count, scratch);
    else
        voice_skip(voice, scratch->memory, count);
}

static void add_steps(struct strip *strip, struct voice *voice, int first_frame, int frames, struct scratch *scratch)
{
    const bool silent = strip->level == 0 && (voice->volume == 0 || voice_is_spent(voice, scratch->memory));
    struct steps steps = {scratch->heights, 0, ((uint64_t)first_frame << VOICE_TIME_BITS) + voice->wait,
                          voice->interval, strip->ramp.gain};
    steps.count = voice_elapse(voice, frames);
    if (steps.count == 0)
        return;
    if (silent || is_zero(steps.gain)) {
        skip(strip, voice, steps.count, scratch);
    } else {
        const int8_t *bytes = prefetch(strip, voice, steps.count, scratch);
        scratch->kernels->differentiate(bytes, steps.count, voice->volume, scratch->heights);
        scratch->heights[0] = (float)(bytes[0] * voice->volume) - strip->level;
        scratch->kernels->add_steps(&scratch->steps, &steps, scratch->bus);
    }
    strip->level = (float)(voice->history[VOICE_HISTORY - 1] * voice->volume);
}

/* A change of gain is itself a step, in the level that the voice is holding. */
static void step_gain(struct strip *strip, int first_frame, int frames, struct scratch *scratch)
{
    const struct stereo before = strip->ramp.gain;
    advance(&strip->ramp, frames);
    const struct steps change = {&strip->level,
                                 1,
                                 (uint64_t)first_frame << VOICE_TIME_BITS,
                                 1,
                                 {strip->ramp.gain.left - before.left, strip->ramp.gain.right - before.right}};
    scratch->kernels->add_steps(&scratch->steps, &change, scratch->bus);
}

void strip_add_stepped(struct strip *strip, struct voice *voice, struct stereo gain, bool at_once,
                       struct scratch *scratch)
{
    enum { FRAMES_A_GAIN_STEP = 4 };
    if (at_once)
        strip->ramp = (struct ramp){.gain = gain, .target = gain};
    aim(&strip->ramp, gain, scratch->rate / MUTE_RAMPS_A_SECOND);
    for (int frame = 0; frame < scratch->frame_count;) {
        int frames = scratch->frame_count - frame;
        if (strip->ramp.frames_left > 0) {
            frames = min_int(frames, min_int(strip->ramp.frames_left, FRAMES_A_GAIN_STEP));
            step_gain(strip, frame, frames, scratch);
        }
        add_steps(strip, voice, frame, frames, scratch);
        frame += frames;
    }
}

static void aim_interpolated(struct strip *strip, struct voice *voice, struct stereo gain, struct scratch *scratch)
{
    int ramps_a_second = VOLUME_RAMPS_A_SECOND;
    if (voice->restarted) {
        scratch->residue.left += strip->level * strip->ramp.gain.left;
        scratch->residue.right += strip->level * strip->ramp.gain.right;
        strip->ramp = (struct ramp){0};
        voice->restarted = false;
        ramps_a_second = ATTACKS_A_SECOND;
    } else if (strip->muted != is_zero(gain)) {
        ramps_a_second = MUTE_RAMPS_A_SECOND;
    }
    strip->muted = is_zero(gain);
    const float volume = voice->volume;
    aim(&strip->ramp, (struct stereo){gain.left * volume, gain.right * volume}, scratch->rate / ramps_a_second);
}

static void add_resampled(struct strip *strip, struct resampling job, const struct scratch *scratch)
{
    const int ramped = min_int(strip->ramp.frames_left, scratch->frame_count);
    if (ramped > 0) {
        job.frame_count = ramped;
        job.gain = strip->ramp.gain;
        job.slope = strip->ramp.slope;
        scratch->kernels->add_resampled(&job, scratch->bus);
        advance(&strip->ramp, ramped);
    }
    const struct resampling rest = {job.bytes,
                                    job.position + (uint64_t)ramped * job.stride,
                                    job.stride,
                                    ramped,
                                    scratch->frame_count - ramped,
                                    strip->ramp.gain,
                                    {0, 0}};
    scratch->kernels->add_resampled(&rest, scratch->bus);
    strip->level = spline_at(job.bytes, job.position + (uint64_t)(scratch->frame_count - 1) * job.stride);
}

void strip_add_interpolated(struct strip *strip, struct voice *voice, struct stereo gain, struct scratch *scratch)
{
    aim_interpolated(strip, voice, gain, scratch);
    if (is_shut(&strip->ramp) || voice_is_spent(voice, scratch->memory)) {
        advance(&strip->ramp, strip->ramp.frames_left);
        strip->level = 0;
        skip(strip, voice, voice_elapse(voice, scratch->frame_count), scratch);
        return;
    }
    /* The spline runs through the voice's history, and reaches each byte as the second after it falls due. */
    const double interval = (double)voice->interval;
    const struct resampling job = {.bytes = scratch->bytes,
                                   .position = (uint64_t)(fmax(0, 1 - (double)voice->wait / interval) * 0x1p32),
                                   .stride = (uint64_t)(0x1p64 / interval)};
    prefetch(strip, voice, voice_elapse(voice, scratch->frame_count), scratch);
    add_resampled(strip, job, scratch);
}

void strip_add_residue(struct scratch *scratch)
{
    const float inaudible = 0.25F;
    const float decay = 1 - (float)RESIDUE_DECAYS_A_SECOND / (float)scratch->rate;
    struct stereo residue = scratch->residue;
    for (int frame = 0; frame < scratch->frame_count; frame++) {
        if (fabsf(residue.left) + fabsf(residue.right) < inaudible) {
            residue = (struct stereo){0, 0};
            break;
        }
        scratch->bus.left[frame] += residue.left *= decay;
        scratch->bus.right[frame] += residue.right *= decay;
    }
    scratch->residue = residue;
}
