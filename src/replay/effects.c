/* The effects that act on a channel. Those that steer the song are in flow.c. */
#include "replay/channel.h"

#include "base/numbers.h"

enum { DIGIT_TREMOLO = 0x7, DIGIT_SAMPLE_OFFSET = 0x9, DIGIT_VOLUME_SLIDE = 0xA, HALF_CYCLE = 128 };

static uint8_t argument_of(const struct channel_context *context)
{
    return context->channel->cell.argument;
}

static void change_volume(const struct channel_context *context, int change)
{
    context->channel->volume = clamp_int(context->channel->volume + change, 0, MODULE_FULL_VOLUME);
}

static void slide_volume(const struct channel_context *context)
{
    const int up = high_digit(argument_of(context));
    change_volume(context, up != 0 ? up : -low_digit(argument_of(context)));
}

static void set_volume(const struct channel_context *context)
{
    context->channel->volume = min_int(argument_of(context), MODULE_FULL_VOLUME);
}

static void tune_oscillator(struct oscillator *oscillator, int argument)
{
    if (high_digit(argument) != 0)
        oscillator->speed = (uint8_t)high_digit(argument);
    if (low_digit(argument) != 0)
        oscillator->depth = (uint8_t)low_digit(argument);
}

/* Returns the wave's value and moves on. `ramp_phase` picks the half of the ramp. */
static int oscillate(struct oscillator *oscillator, uint8_t ramp_phase, int divisor)
{
    static const uint8_t sine[32] = {0,   24,  49,  74,  97,  120, 141, 161, 180, 197, 212, 224, 235, 244, 250, 253,
                                     255, 253, 250, 244, 235, 224, 212, 197, 180, 161, 141, 120, 97,  74,  49,  24};
    const int index = oscillator->phase / 4 % 32;
    int height = UINT8_MAX;
    if (oscillator->wave % 4 == 0)
        height = sine[index];
    else if (oscillator->wave % 4 == 1)
        height = ramp_phase < HALF_CYCLE ? 8 * index : UINT8_MAX - 8 * index;
    const int sign = oscillator->phase < HALF_CYCLE ? 1 : -1;
    oscillator->phase = (uint8_t)(oscillator->phase + 4 * oscillator->speed);
    return sign * (height * oscillator->depth / divisor);
}

static void continue_vibrato(const struct channel_context *context)
{
    struct oscillator *vibrato = &context->channel->vibrato;
    const float swing = context->rules->has_fine_vibrato ? (float)oscillate(vibrato, vibrato->phase, 32) / 4
                                                         : (float)oscillate(vibrato, vibrato->phase, 128);
    pitch_write(context, context->channel->period + swing);
}

static void vibrato(const struct channel_context *context)
{
    if (context->rules->vibrato_sets_both_digits && argument_of(context) != 0)
        context->channel->vibrato.speed = context->channel->vibrato.depth = 0;
    tune_oscillator(&context->channel->vibrato, argument_of(context));
    continue_vibrato(context);
}

static void vibrato_and_volume(const struct channel_context *context)
{
    continue_vibrato(context);
    slide_volume(context);
}

static void tremolo(const struct channel_context *context)
{
    struct channel *channel = context->channel;
    tune_oscillator(&channel->tremolo, argument_of(context));
    /* ProTracker reads the vibrato's phase here by mistake. */
    const int volume = channel->volume + oscillate(&channel->tremolo, channel->vibrato.phase, 64);
    context->voice->volume = (uint8_t)clamp_int(volume, 0, MODULE_FULL_VOLUME);
}

static void slide_to_note(const struct channel_context *context)
{
    if (argument_of(context) != 0)
        context->channel->slide_speed = argument_of(context);
    pitch_slide_to_note(context);
}

static void slide_to_note_and_volume(const struct channel_context *context)
{
    pitch_slide_to_note(context);
    slide_volume(context);
}

static void set_pan(const struct channel_context *context)
{
    context->voice->pan = argument_of(context);
}

/* Beside a note, this is the second time that ProTracker applies 9xx: the voice has started, and the next note starts
 * further in. */
static void offset_sample(const struct channel_context *context)
{
    if (!context->rules->offsets_once)
        notes_apply_offset(context);
}

static void set_filter(const struct channel_context *context)
{
    context->registers->led_filter = argument_of(context) % 2 == 0;
}

static void set_glissando(const struct channel_context *context)
{
    context->channel->glissando = argument_of(context) != 0;
}

static void set_vibrato_wave(const struct channel_context *context)
{
    context->channel->vibrato.wave = argument_of(context);
}

static void set_tremolo_wave(const struct channel_context *context)
{
    context->channel->tremolo.wave = argument_of(context);
}

static void set_finetune(const struct channel_context *context)
{
    context->channel->finetune = signed_digit(argument_of(context));
}

static void raise_volume(const struct channel_context *context)
{
    change_volume(context, argument_of(context));
}

static void lower_volume(const struct channel_context *context)
{
    change_volume(context, -argument_of(context));
}

static void retrigger(const struct channel_context *context)
{
    if (argument_of(context) == 0 || context->tick % argument_of(context) != 0)
        return;
    if (context->rules->retriggers_last_note) {
        if (context->tick != 0)
            notes_replay_last(context);
    } else if (context->tick != 0 || context->channel->cell.period == 0) {
        notes_start_voice(context);
    }
}

static void replay_note(const struct channel_context *context)
{
    if (context->tick != argument_of(context) || (context->tick == 0 && !context->new_row))
        return;
    notes_replay_last(context);
    notes_reset_volume(context);
}

static void cut_note(const struct channel_context *context)
{
    if (context->tick == argument_of(context))
        context->channel->volume = 0;
}

static void start_delayed_note(const struct channel_context *context)
{
    if (context->tick != argument_of(context))
        return;
    if (context->rules->delays_whole_cell)
        notes_take_cell(context);
    if (context->channel->cell.period != 0)
        notes_start_voice(context);
}

static void invert_loop(const struct channel_context *context)
{
    context->channel->inversion_speed = argument_of(context);
    notes_step_inversion(context);
}

/* Every tick of a row that EEx repeats is a later tick, its tick 0 too. */
enum effect_timing { ON_NEW_ROW, ON_LATER_TICKS, ON_TICK_ZERO, ON_EVERY_TICK };

static const struct effect_steps {
    void (*run)(const struct channel_context *context);
    enum effect_timing moment;
} effects[EFFECT_COUNT] = {
    [EFFECT_ARPEGGIO] = {pitch_arpeggio, ON_LATER_TICKS},
    [EFFECT_BUILT_IN_ARPEGGIO] = {pitch_built_in_arpeggio, ON_LATER_TICKS},
    [EFFECT_SLIDE_UP] = {pitch_slide_up, ON_LATER_TICKS},
    [EFFECT_SLIDE_DOWN] = {pitch_slide_down, ON_LATER_TICKS},
    [EFFECT_SLIDE_TO_NOTE] = {slide_to_note, ON_LATER_TICKS},
    [EFFECT_VIBRATO] = {vibrato, ON_LATER_TICKS},
    [EFFECT_SLIDE_TO_NOTE_AND_VOLUME] = {slide_to_note_and_volume, ON_LATER_TICKS},
    [EFFECT_VIBRATO_AND_VOLUME] = {vibrato_and_volume, ON_LATER_TICKS},
    [EFFECT_TREMOLO] = {tremolo, ON_LATER_TICKS},
    [EFFECT_PAN] = {set_pan, ON_NEW_ROW},
    [EFFECT_SAMPLE_OFFSET] = {offset_sample, ON_NEW_ROW},
    [EFFECT_VOLUME_SLIDE] = {slide_volume, ON_LATER_TICKS},
    [EFFECT_VOLUME] = {set_volume, ON_NEW_ROW},
    [EFFECT_FILTER] = {set_filter, ON_NEW_ROW},
    [EFFECT_FINE_SLIDE_UP] = {pitch_slide_up, ON_TICK_ZERO},
    [EFFECT_FINE_SLIDE_DOWN] = {pitch_slide_down, ON_TICK_ZERO},
    [EFFECT_GLISSANDO] = {set_glissando, ON_NEW_ROW},
    [EFFECT_VIBRATO_WAVE] = {set_vibrato_wave, ON_NEW_ROW},
    [EFFECT_FINETUNE] = {set_finetune, ON_NEW_ROW},
    [EFFECT_TREMOLO_WAVE] = {set_tremolo_wave, ON_NEW_ROW},
    [EFFECT_RETRIGGER] = {retrigger, ON_EVERY_TICK},
    [EFFECT_REPLAY_NOTE] = {replay_note, ON_EVERY_TICK},
    [EFFECT_FINE_VOLUME_UP] = {raise_volume, ON_TICK_ZERO},
    [EFFECT_FINE_VOLUME_DOWN] = {lower_volume, ON_TICK_ZERO},
    [EFFECT_CUT] = {cut_note, ON_EVERY_TICK},
    [EFFECT_DELAY_NOTE] = {start_delayed_note, ON_EVERY_TICK},
    [EFFECT_INVERT_LOOP] = {invert_loop, ON_TICK_ZERO},
};

static bool is_vibrato(enum effect effect)
{
    return effect == EFFECT_VIBRATO || effect == EFFECT_VIBRATO_AND_VOLUME;
}

static bool row_writes_period(const struct channel_context *context)
{
    const struct cell *cell = &context->channel->cell;
    if (context->rules->vibrato_spans_rows && is_vibrato(cell->effect) && is_vibrato(context->channel->previous_effect))
        return false;
    /* In ProTracker, the other effects leave the period as a vibrato or an arpeggio last wrote it. */
    return context->rules->resets_period_each_row || cell->digit < DIGIT_SAMPLE_OFFSET ||
           cell->digit == DIGIT_VOLUME_SLIDE;
}

static bool tremolo_runs_on(const struct channel_context *context)
{
    const struct channel *channel = context->channel;
    return context->rules->tremolo_spans_rows && channel->cell.effect == EFFECT_TREMOLO &&
           channel->previous_effect == EFFECT_TREMOLO && channel->cell.sample == 0;
}

void effects_on_new_row(const struct channel_context *context)
{
    const struct cell *cell = &context->channel->cell;
    const struct effect_steps *effect = &effects[cell->effect];
    if (context->rules->runs_effects_at_once && effect->moment == ON_LATER_TICKS && cell->period == 0)
        effects_on_later_tick(context);
    if (effect->run != NULL && effect->moment != ON_LATER_TICKS)
        effect->run(context);
    if (!context->rules->row_leaves_period && row_writes_period(context))
        pitch_write(context, context->channel->period);
    if (!tremolo_runs_on(context))
        context->voice->volume = (uint8_t)context->channel->volume;
}

static bool later_ticks_write_period(const struct channel_context *context)
{
    const struct cell *cell = &context->channel->cell;
    if (cell->effect == EFFECT_NONE || cell->digit == DIGIT_EXTENDED)
        return context->rules->row_leaves_period;
    return cell->digit >= DIGIT_TREMOLO;
}

void effects_on_later_tick(const struct channel_context *context)
{
    const struct cell *cell = &context->channel->cell;
    const struct effect_steps *effect = &effects[cell->effect];
    if (context->channel->inversion_speed != 0)
        notes_step_inversion(context);
    if (later_ticks_write_period(context))
        pitch_write(context, context->channel->period);
    if (effect->run != NULL && effect->moment != ON_NEW_ROW && (effect->moment != ON_TICK_ZERO || context->tick == 0))
        effect->run(context);
    if (cell->effect != EFFECT_TREMOLO)
        context->voice->volume = (uint8_t)context->channel->volume;
}
