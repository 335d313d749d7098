#include "mixer/mixer.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/sound_set.h"
#include "mixer/filter.h"
#include "mixer/voice.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/*
 * Silences the bytes that a voice reads from muted samples. It works on bytes rather than on the voice's gain, so a
 * sample that is swapped in within a tick is cut exactly, and the samples, each played alone, sum to the mix.
 */

/* All zero is open. */
struct gate {
    float attenuation; /* from 0, open, to 1, shut */
    int sample;        /* that the voice was last seen to read */
    bool is_needed;    /* for the frames to come */
    bool mutes_run;    /* the one that the voice is in */
    bool mutes_next;   /* the one that follows it */
};

/* A sample that begins has nothing to fade from. */
static void gate_switch_sample(struct gate *gate, int sample, bool muted)
{
    gate->sample = sample;
    gate->mutes_run = muted;
    gate->attenuation = muted ? 1 : 0;
}

/* Before each stretch of frames. `muted` may be NULL. */
static void gate_update(struct gate *gate, struct voice *voice, const struct sound_set *muted)
{
    gate->mutes_run = muted != NULL && sound_is_in(muted, voice->run.sample);
    gate->mutes_next = muted != NULL && sound_is_in(muted, voice->next.sample);
    if (gate->sample != voice->run.sample) {
        gate_switch_sample(gate, voice->run.sample, gate->mutes_run);
        /* After a seek, the voice's history has not been through the gate. */
        if (gate->mutes_run)
            memset(voice->history, 0, sizeof voice->history);
    }
    gate->is_needed = gate->mutes_run || gate->mutes_next || gate->attenuation > 0;
}

static void attenuate(struct gate *gate, int8_t *bytes, int count, float step)
{
    const float target = gate->mutes_run ? 1 : 0;
    int index = 0;
    for (; index < count && gate->attenuation != target; index++) {
        gate->attenuation = gate->mutes_run ? fminf(1, gate->attenuation + step) : fmaxf(0, gate->attenuation - step);
        bytes[index] = (int8_t)((float)bytes[index] * (1 - gate->attenuation));
    }
    if (gate->mutes_run)
        memset(bytes + index, 0, (size_t)(count - index));
}

/* As voice_read(). A sample that is muted or freed while it sounds fades over `fade_frames`. */
static void gate_read(struct gate *gate, struct voice *voice, const int8_t *memory, int8_t *bytes, int count,
                      int fade_frames)
{
    const float step = (float)voice->interval / (float)((uint64_t)fade_frames << VOICE_TIME_BITS);
    const int in_run = (int)min_size((size_t)count, voice->run.length);
    voice_read(voice, memory, bytes, count);
    attenuate(gate, bytes, in_run, step);
    if (gate->sample != voice->run.sample)
        gate_switch_sample(gate, voice->run.sample, gate->mutes_next);
    attenuate(gate, bytes + in_run, count - in_run, step);
    const int latest = min_int(count, VOICE_HISTORY);
    memcpy(voice->history + VOICE_HISTORY - latest, bytes + count - latest, (size_t)latest);
}

/* A channel strip adds one voice to the bus, either as Paula's steps or interpolated. */

/* The most bytes that a voice can pass in one call, at the shortest period and the lowest rate. */
enum { STRIP_BYTE_LIMIT = MIXER_FRAME_LIMIT * (3600000 / VOICE_SHORTEST_PERIOD / MIXER_LOWEST_RATE + 1) };

struct ramp {
    struct stereo gain;
    struct stereo target;
    struct stereo slope;
    int frames_left;
};

/* What the mixer remembers of a voice's sound. */
struct strip {
    struct gate gate;
    struct ramp ramp;
    float level; /* its latest value, before the ramp's gain */
    bool muted;
};

/* What all strips share. */
struct mix_scratch {
    const struct kernels *kernels;
    int rate;
    const int8_t *memory;
    struct mix_bus bus;
    int frame_count;
    struct stereo residue; /* where interpolated voices stood when they were cut off */
    struct step_table steps;
    int8_t bytes[VOICE_HISTORY + STRIP_BYTE_LIMIT + KERNEL_PADDING];
    float heights[STRIP_BYTE_LIMIT + KERNEL_PADDING];
};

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

static void ramp_set_target(struct ramp *ramp, struct stereo target, int frames)
{
    if (target.left == ramp->target.left && target.right == ramp->target.right)
        return;
    ramp->target = target;
    ramp->slope = (struct stereo){(target.left - ramp->gain.left) / (float)frames,
                                  (target.right - ramp->gain.right) / (float)frames};
    ramp->frames_left = frames;
}

static void ramp_advance(struct ramp *ramp, int frames)
{
    ramp->frames_left -= frames;
    ramp->gain = (struct stereo){ramp->target.left - ramp->slope.left * (float)ramp->frames_left,
                                 ramp->target.right - ramp->slope.right * (float)ramp->frames_left};
}

static bool ramp_is_silent(const struct ramp *ramp)
{
    return ramp->frames_left == 0 && is_zero(ramp->gain);
}

/* Returns the voice's next bytes, which its history comes just before. */
static const int8_t *read_bytes(struct strip *strip, struct voice *voice, int count, struct mix_scratch *scratch)
{
    memcpy(scratch->bytes, voice->history, VOICE_HISTORY);
    int8_t *bytes = scratch->bytes + VOICE_HISTORY;
    if (strip->gate.is_needed)
        gate_read(&strip->gate, voice, scratch->memory, bytes, count, scratch->rate / MUTE_RAMPS_A_SECOND);
    else
        voice_read(voice, scratch->memory, bytes, count);
    return bytes;
}

/* Skipped bytes still go through the gate, since they become the voice's history, which may be heard. */
static void skip_bytes(struct strip *strip, struct voice *voice, int count, struct mix_scratch *scratch)
{
    if (strip->gate.is_needed && count > 0)
        read_bytes(strip, voice, count, scratch);
    else
        voice_skip(voice, scratch->memory, count);
}

static void add_steps(struct strip *strip, struct voice *voice, int first_frame, int frames,
                      struct mix_scratch *scratch)
{
    const bool silent = strip->level == 0 && (voice->volume == 0 || voice_is_finished(voice, scratch->memory));
    struct steps steps = {scratch->heights, 0, ((uint64_t)first_frame << VOICE_TIME_BITS) + voice->wait,
                          voice->interval, strip->ramp.gain};
    steps.count = voice_elapse(voice, frames);
    if (steps.count == 0)
        return;
    if (silent || is_zero(steps.gain)) {
        skip_bytes(strip, voice, steps.count, scratch);
    } else {
        const int8_t *bytes = read_bytes(strip, voice, steps.count, scratch);
        scratch->kernels->differentiate(bytes, steps.count, voice->volume, scratch->heights);
        scratch->heights[0] = (float)(bytes[0] * voice->volume) - strip->level;
        scratch->kernels->add_steps(&scratch->steps, &steps, scratch->bus);
    }
    strip->level = (float)(voice->history[VOICE_HISTORY - 1] * voice->volume);
}

/* A change of gain is itself a step, in the level that the voice is holding. */
static void step_gain(struct strip *strip, int first_frame, int frames, struct mix_scratch *scratch)
{
    const struct stereo before = strip->ramp.gain;
    ramp_advance(&strip->ramp, frames);
    const struct steps change = {&strip->level,
                                 1,
                                 (uint64_t)first_frame << VOICE_TIME_BITS,
                                 1,
                                 {strip->ramp.gain.left - before.left, strip->ramp.gain.right - before.right}};
    scratch->kernels->add_steps(&scratch->steps, &change, scratch->bus);
}

static void strip_add_stepped(struct strip *strip, struct voice *voice, struct stereo gain, bool at_once,
                              struct mix_scratch *scratch)
{
    enum { FRAMES_A_GAIN_STEP = 4 };
    if (at_once)
        strip->ramp = (struct ramp){.gain = gain, .target = gain};
    ramp_set_target(&strip->ramp, gain, scratch->rate / MUTE_RAMPS_A_SECOND);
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

static void set_interpolated_gain(struct strip *strip, struct voice *voice, struct stereo gain,
                                  struct mix_scratch *scratch)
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
    ramp_set_target(&strip->ramp, (struct stereo){gain.left * volume, gain.right * volume},
                    scratch->rate / ramps_a_second);
}

static void add_resampled(struct strip *strip, struct resampling job, const struct mix_scratch *scratch)
{
    const int ramped = min_int(strip->ramp.frames_left, scratch->frame_count);
    if (ramped > 0) {
        job.frame_count = ramped;
        job.gain = strip->ramp.gain;
        job.slope = strip->ramp.slope;
        scratch->kernels->add_resampled(&job, scratch->bus);
        ramp_advance(&strip->ramp, ramped);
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

static void strip_add_interpolated(struct strip *strip, struct voice *voice, struct stereo gain,
                                   struct mix_scratch *scratch)
{
    set_interpolated_gain(strip, voice, gain, scratch);
    if (ramp_is_silent(&strip->ramp) || voice_is_finished(voice, scratch->memory)) {
        ramp_advance(&strip->ramp, strip->ramp.frames_left);
        strip->level = 0;
        skip_bytes(strip, voice, voice_elapse(voice, scratch->frame_count), scratch);
        return;
    }
    /* The spline runs through the voice's history, and reaches each byte as the second after it falls due. */
    const double interval = (double)voice->interval;
    const struct resampling job = {.bytes = scratch->bytes,
                                   .position = (uint64_t)(fmax(0, 1 - (double)voice->wait / interval) * 0x1p32),
                                   .stride = (uint64_t)(0x1p64 / interval)};
    read_bytes(strip, voice, voice_elapse(voice, scratch->frame_count), scratch);
    add_resampled(strip, job, scratch);
}

/* Lets the residue die away, in place of the click that a new note would make. */
static void strip_add_residue(struct mix_scratch *scratch)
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

/* The mixer: a strip for each voice, then the output filters. */

enum { PLANE_SIZE = MIXER_FRAME_LIMIT + KERNEL_PADDING, CACHE_LINE = 64 };

struct mixer {
    struct mixer_setup setup;
    float gain;
    bool fresh; /* nothing has been rendered since the last reset */
    struct strip strips[MODULE_CHANNEL_LIMIT];

    float leak;
    struct stereo level;
    struct filter a500_filter;
    struct filter led_filter;
    bool led_was_on;

    struct mix_scratch scratch;
    float planes[2 * PLANE_SIZE + CACHE_LINE / (int)sizeof(float)];
};

/*
 * Two full voices on one side fit with 3 dB to spare, for the overshoot of their steps and for the swing that the
 * high-pass filter gives lopsided samples. More voices rarely peak together.
 */
static float gain_for(int channel_count)
{
    const float gain_for_four = 0.35F * 32768 / (128 * MODULE_FULL_VOLUME);
    return gain_for_four * sqrtf(4.0F / (float)max_int(channel_count, 4));
}

static struct mix_bus bus_of(struct mixer *mixer)
{
    float *aligned = mixer->planes + -(uintptr_t)mixer->planes % CACHE_LINE / sizeof(float);
    return (struct mix_bus){aligned, aligned + PLANE_SIZE};
}

struct mixer *mixer_open(struct mixer_setup setup)
{
    struct mixer *mixer = memory_allocate(1, sizeof *mixer);
    mixer->setup = setup;
    mixer->gain = gain_for(setup.channel_count);
    /* Summing the steps' impulses with this leak is the integration and the Amiga's high-pass filter in one. */
    mixer->leak = (float)exp(-2 * M_PI * (setup.model == MODEL_A500 ? 5.1 : 5.3) / setup.rate);
    mixer->a500_filter = filter_integrating_one_pole(4421, mixer->leak, setup.rate);
    mixer->led_filter = filter_two_pole(3090.5, 0.660, setup.rate);

    mixer->scratch.bus = bus_of(mixer);
    mixer->scratch.kernels = setup.kernels;
    mixer->scratch.rate = setup.rate;
    if (setup.model != MODEL_CLEAN)
        step_table_fill(&mixer->scratch.steps);
    mixer->fresh = true;
    return mixer;
}

struct mixer *mixer_copy(const struct mixer *mixer)
{
    struct mixer *copy = memory_copy(mixer, sizeof *mixer);
    copy->scratch.bus = bus_of(copy);
    memcpy(copy->scratch.bus.left, mixer->scratch.bus.left, sizeof(float) * 2 * PLANE_SIZE);
    return copy;
}

void mixer_close(struct mixer *mixer)
{
    free(mixer);
}

void mixer_reset(struct mixer *mixer)
{
    memset(mixer->strips, 0, sizeof mixer->strips);
    memset(mixer->planes, 0, sizeof mixer->planes);
    mixer->level = mixer->scratch.residue = (struct stereo){0, 0};
    filter_settle(&mixer->a500_filter, mixer->level);
    mixer->led_was_on = false;
    mixer->fresh = true;
}

static struct stereo panned_gain(const struct mixer *mixer, const struct mixer_controls *controls, int channel, int pan)
{
    if (channel_is_in(controls->muted, channel))
        return (struct stereo){0, 0};
    const float to_right = (float)((2 * pan - UINT8_MAX) * controls->separation) / (2 * 100 * UINT8_MAX);
    return (struct stereo){mixer->gain * (0.5F - to_right), mixer->gain * (0.5F + to_right)};
}

static void run_amiga_output(struct mixer *mixer, bool led_on, int count)
{
    const struct mix_bus bus = mixer->scratch.bus;
    const struct kernels *kernels = mixer->setup.kernels;
    if (mixer->setup.model == MODEL_A500) {
        filter_run(&mixer->a500_filter, kernels, bus, count);
    } else {
        kernels->integrate(bus, count, mixer->leak, &mixer->level);
        mixer->level = (struct stereo){filter_flush(mixer->level.left), filter_flush(mixer->level.right)};
    }
    if (led_on && !mixer->led_was_on)
        filter_settle(&mixer->led_filter, (struct stereo){bus.left[0], bus.right[0]});
    if (led_on)
        filter_run(&mixer->led_filter, kernels, bus, count);
    mixer->led_was_on = led_on;
}

/* The last steps reach past the end of the frames just made; that part opens the next ones. */
static void carry_over(float *plane, int count)
{
    memmove(plane, plane + count, STEP_TAPS * sizeof *plane);
    memset(plane + STEP_TAPS, 0, (size_t)count * sizeof *plane);
}

void mixer_render(struct mixer *mixer, struct voice *voices, const int8_t *memory,
                  const struct mixer_controls *controls, int16_t *frames, int count)
{
    struct mix_scratch *scratch = &mixer->scratch;
    const bool clean = mixer->setup.model == MODEL_CLEAN;
    scratch->memory = memory;
    scratch->frame_count = count;
    for (int channel = 0; channel < mixer->setup.channel_count; channel++) {
        struct strip *strip = &mixer->strips[channel];
        const struct stereo gain = panned_gain(mixer, controls, channel, voices[channel].pan);
        gate_update(&strip->gate, &voices[channel], controls->muted_samples);
        if (clean)
            strip_add_interpolated(strip, &voices[channel], gain, scratch);
        else
            strip_add_stepped(strip, &voices[channel], gain, mixer->fresh, scratch);
        strip->gate.sample = voices[channel].run.sample;
    }
    mixer->fresh = false;

    if (clean)
        strip_add_residue(scratch);
    else
        run_amiga_output(mixer, controls->led_filter, count);
    mixer->setup.kernels->interleave(scratch->bus, count, frames);
    carry_over(scratch->bus.left, count);
    carry_over(scratch->bus.right, count);
}
