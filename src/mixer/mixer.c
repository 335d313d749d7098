#include "mixer/mixer.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "mixer/filter.h"
#include "mixer/strip.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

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

    struct scratch scratch;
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

struct mixer *mixer_open(struct mixer_setup setup)
{
    struct mixer *mixer = memory_allocate(1, sizeof *mixer);
    mixer->setup = setup;
    mixer->gain = gain_for(setup.channel_count);
    /* Summing the steps' impulses with this leak is the integration and the Amiga's high-pass filter in one. */
    mixer->leak = (float)exp(-2 * M_PI * (setup.model == MODEL_A500 ? 5.1 : 5.3) / setup.rate);
    mixer->a500_filter = filter_integrating_one_pole(4421, mixer->leak, setup.rate);
    mixer->led_filter = filter_two_pole(3090.5, 0.660, setup.rate);

    float *aligned = mixer->planes + -(uintptr_t)mixer->planes % CACHE_LINE / sizeof(float);
    mixer->scratch.bus = (struct bus){aligned, aligned + PLANE_SIZE};
    mixer->scratch.kernels = setup.kernels;
    mixer->scratch.rate = setup.rate;
    if (setup.model != MODEL_CLEAN)
        step_table_fill(&mixer->scratch.steps);
    mixer->fresh = true;
    return mixer;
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
    const struct bus bus = mixer->scratch.bus;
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
    struct scratch *scratch = &mixer->scratch;
    const bool clean = mixer->setup.model == MODEL_CLEAN;
    scratch->memory = memory;
    scratch->frame_count = count;
    for (int channel = 0; channel < mixer->setup.channel_count; channel++) {
        struct strip *strip = &mixer->strips[channel];
        const struct stereo gain = panned_gain(mixer, controls, channel, voices[channel].pan);
        gate_aim(&strip->gate, &voices[channel], controls->muted_samples);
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
