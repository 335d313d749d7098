/* Plays synthesised instruments: after a tick's effects, they have the last word on the voice's registers. */
#include "replay/channel.h"

#include "base/numbers.h"

#include <math.h>

enum { HALF_CIRCLE = AM_FULL_CIRCLE / 2, SINE_HEIGHT = 128 };

/* The voice takes it up when its present pass ends, or at once if it has just started. */
static void write_wave(const struct channel_context *context, const struct synth *synth, uint32_t wave)
{
    const uint32_t address = synth->address + wave * SYNTH_WAVE_SIZE;
    context->voice->next =
        (struct sample_run){address, SYNTH_WAVE_SIZE, address + SYNTH_WAVE_SIZE, context->channel->sample};
    if (context->voice->started)
        context->voice->first = context->voice->next;
}

static void step_wavetable(const struct channel_context *context, const struct synth *synth)
{
    uint8_t *step = &context->channel->synth.step;
    write_wave(context, synth, *step);
    context->voice->volume = (uint8_t)(context->channel->volume * synth->table.volumes[*step] / MODULE_FULL_VOLUME);
    *step = *step < synth->table.last_step ? (uint8_t)(*step + 1) : synth->table.loop_step;
}

bool synths_take_cell(const struct channel_context *context)
{
    struct channel *channel = context->channel;
    struct synth_state *state = &channel->synth;
    const struct synth *synth = module_synth(context->module, channel->sample);
    if (channel->cell.sample != 0)
        state->released = state->on_wave = false;
    if (synth == NULL || synth->kind != SYNTH_AM || state->released || channel->cell.period == 0)
        return false;
    *state = (struct synth_state){.stage = AM_ATTACK,
                                  .level = synth->am.first_level,
                                  .ticks_to_hold = synth->am.hold_ticks,
                                  .noise_wave = state->noise_wave,
                                  .on_wave = true};
    channel->period = (int16_t)(channel->cell.period << synth->am.octaves_down);
    context->voice->started = true;
    return true;
}

/* Returns whether the level has arrived. */
static bool follow_slope(struct synth_state *state, struct am_slope slope)
{
    state->level = (int16_t)(state->level + clamp_int(slope.target - state->level, -slope.step, slope.step));
    return state->level == slope.target;
}

static void step_envelope(struct synth_state *state, const struct am_instrument *instrument)
{
    if (state->stage == AM_RELEASE)
        state->level = (int16_t)(state->level - instrument->release_step);
    else if (state->stage == AM_HOLD ? state->ticks_to_hold-- == 0
                                     : follow_slope(state, instrument->slopes[state->stage - AM_ATTACK]))
        state->stage++;
}

/* StarTrekker's table lacks an entry at 115 degrees, and rounds its two exact halves differently. */
static int table_sine(int degrees)
{
    enum { RISING_HALF = 30, GAP = 115, FALLING_HALF = 149 };
    if (degrees == RISING_HALF || degrees == FALLING_HALF)
        return SINE_HEIGHT / 2 - (degrees == RISING_HALF);
    return (int)(SINE_HEIGHT * sin((degrees + (degrees >= GAP)) * M_PI / HALF_CIRCLE));
}

static int step_vibrato(struct synth_state *state, const struct am_instrument *instrument)
{
    const int angle = state->angle;
    const int swing = (int)floor((double)table_sine(angle % HALF_CIRCLE) * instrument->vibrato_depth / SINE_HEIGHT);
    state->angle = (int16_t)((angle + instrument->vibrato_speed) % AM_FULL_CIRCLE);
    return angle < HALF_CIRCLE ? swing : -swing;
}

static void step_am(const struct channel_context *context, const struct synth *synth)
{
    struct channel *channel = context->channel;
    struct synth_state *state = &channel->synth;
    if (state->on_wave)
        write_wave(context, synth, state->noise_wave++ % synth->wave_count);
    step_envelope(state, &synth->am);
    channel->period = (int16_t)((int)channel->period + synth->am.pitch_fall);
    pitch_write(context, channel->period + (float)step_vibrato(state, &synth->am));
    if (state->level < 0)
        *state = (struct synth_state){.noise_wave = state->noise_wave, .released = true, .stopped = true};
    context->voice->volume = (uint8_t)(state->level / AM_LEVELS_A_VOLUME);
}

void synths_finish_tick(const struct channel_context *context)
{
    struct synth_state *state = &context->channel->synth;
    const struct synth *synth = module_synth(context->module, context->channel->sample);
    if (context->voice->started) {
        state->step = 0;
        state->stopped = false;
    }
    if (state->stopped)
        context->voice->volume = 0;
    else if (synth != NULL && synth->kind == SYNTH_WAVETABLE)
        step_wavetable(context, synth);
    else if (synth != NULL && state->stage != AM_IDLE)
        step_am(context, synth);
}
