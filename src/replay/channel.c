#include "replay/channel.h"

#include "base/numbers.h"
#include "module/effect.h"
#include "module/periods.h"

#include <math.h>

/* Periods: looked up in a table with 16-bit arithmetic, or computed where the tracker's rules say so. */

enum { SHORTEST_PERIOD = 1, LONGEST_SLID_PERIOD = 3424, PERIOD_BITS = 0xFFF };

static float raised(float period, float semitones)
{
    return period * exp2f(-semitones / 12);
}

static float wrapped(const struct channel_context *context, float period)
{
    return context->rules->has_fractional_periods ? period : (float)(int16_t)(int)period;
}

void pitch_write(const struct channel_context *context, float period)
{
    if (!context->rules->has_fractional_periods)
        period = (float)(uint16_t)(int)period;
    else if (period < SHORTEST_PERIOD)
        period = context->channel->period > 0 ? SHORTEST_PERIOD : 0;
    const int8_t detune = context->module->samples[context->channel->sample].detune;
    context->voice->period = detune != 0 ? period + floorf(period * (float)detune / 256) : period;
}

/* Whole periods are too coarse for the high octaves, where 56 stands for 56.7. */
static float computed_note(const struct channel *channel, int period)
{
    const int semitones = periods_nearest_note(period) - NOTE_C1;
    return raised(PERIOD_LOWEST_NOTE, (float)semitones + (float)channel->finetune / 8);
}

void pitch_set_note(const struct channel_context *context)
{
    struct channel *channel = context->channel;
    if (context->rules->computes_notes)
        channel->period = computed_note(channel, channel->note);
    else if (context->rules->takes_period_as_written)
        channel->period = channel->note;
    else
        channel->period = periods_row(channel->finetune)[periods_find_column(0, channel->note)];
}

void pitch_set_target(const struct channel_context *context)
{
    struct channel *channel = context->channel;
    if (context->rules->computes_notes) {
        channel->target_period = computed_note(channel, channel->cell.period);
    } else if (context->rules->takes_period_as_written) {
        channel->target_period = channel->cell.period;
    } else {
        const int column = periods_find_column(channel->finetune, channel->cell.period);
        channel->target_period = periods_row(channel->finetune)[column - (channel->finetune < 0 && column > 0)];
    }
    channel->target_is_higher = channel->target_period < channel->period;
    if (channel->target_period == channel->period)
        channel->target_period = 0;
}

/* Writes the table's entry `semitones` to the right of the channel's period, in the next row if need be. */
static void write_from_table(const struct channel_context *context, int semitones)
{
    const struct channel *channel = context->channel;
    if (channel->period < 0)
        return;
    const int column = periods_find_column(channel->finetune, (int)channel->period);
    pitch_write(context, periods_row(channel->finetune)[column + semitones]);
}

void pitch_arpeggio(const struct channel_context *context)
{
    const struct channel *channel = context->channel;
    const int step = context->tick % 3;
    const int semitones = step == 1 ? high_digit(channel->cell.argument) : low_digit(channel->cell.argument);
    if (step == 0)
        pitch_write(context, channel->period);
    else if (context->rules->computes_semitones)
        pitch_write(context, raised(channel->period, (float)semitones));
    else
        write_from_table(context, semitones);
}

/* It counts its ticks in the vibrato's phase, and folds notes that are too high back by octaves. */
void pitch_built_in_arpeggio(const struct channel_context *context)
{
    struct channel *channel = context->channel;
    const struct arpeggio *arpeggio = &built_in_arpeggios[channel->cell.argument];
    int column = periods_find_column(0, (uint16_t)(int)channel->period) +
                 arpeggio->semitones[channel->vibrato.phase++ % arpeggio->length];
    while (column >= PERIODS_PER_ROW)
        column -= 12;
    pitch_write(context, periods_row(0)[column]);
}

/* Each direction knows only its own limit, and pulls a period that is beyond it back at once. */
static void slide_whole_period(const struct channel_context *context, int direction)
{
    struct channel *channel = context->channel;
    const int period = (int16_t)((int)channel->period + direction * channel->cell.argument);
    channel->period =
        (float)(direction < 0 ? max_int(period, PERIOD_HIGHEST_NOTE) : min_int(period, PERIOD_LOWEST_NOTE));
    pitch_write(context, channel->period);
}

/* A note that is beyond the limit already stays where it is. */
static void slide_beyond_table(const struct channel_context *context, int change)
{
    float *period = &context->channel->period;
    if (*period > 0)
        *period = fminf(fmaxf(*period + (float)change, SHORTEST_PERIOD), fmaxf(*period, LONGEST_SLID_PERIOD));
    pitch_write(context, *period);
}

/* ProTracker checks only the low 12 bits against the limit, so a slide through zero comes out very low. */
static void slide(const struct channel_context *context, int direction)
{
    struct channel *channel = context->channel;
    const int change = direction * channel->cell.argument;
    if (context->rules->slides_beyond_table) {
        slide_beyond_table(context, change);
        return;
    }
    if (context->rules->slides_whole_period) {
        slide_whole_period(context, direction);
        return;
    }
    const int period = (int)channel->period + change;
    int low_bits = period & PERIOD_BITS;
    if (direction < 0 && low_bits < PERIOD_HIGHEST_NOTE)
        low_bits = PERIOD_HIGHEST_NOTE;
    if (direction > 0 && low_bits > PERIOD_LOWEST_NOTE)
        low_bits = PERIOD_LOWEST_NOTE;
    channel->period = wrapped(context, (float)((period & ~PERIOD_BITS) | low_bits));
    pitch_write(context, (float)low_bits);
}

void pitch_slide_up(const struct channel_context *context)
{
    slide(context, -1);
}

void pitch_slide_down(const struct channel_context *context)
{
    slide(context, 1);
}

static void write_in_semitones(const struct channel_context *context)
{
    const struct channel *channel = context->channel;
    if (!context->rules->computes_semitones) {
        write_from_table(context, 0);
        return;
    }
    const float lowest = raised(PERIOD_LOWEST_NOTE, (float)channel->finetune / 8);
    pitch_write(context, raised(lowest, roundf(12 * log2f(lowest / fmaxf(channel->period, 1)))));
}

/* Moves the period towards the target of the last 3xx, which ProTracker forgets on arrival. */
void pitch_slide_to_note(const struct channel_context *context)
{
    struct channel *channel = context->channel;
    const bool keeps_target = context->rules->keeps_slide_target;
    if (channel->target_period == 0 || (keeps_target && channel->note == 0))
        return;
    const bool up = keeps_target ? channel->target_period < channel->period : channel->target_is_higher;
    channel->period = wrapped(context, channel->period + (float)(up ? -channel->slide_speed : channel->slide_speed));
    if (up ? channel->period <= channel->target_period : channel->period >= channel->target_period) {
        channel->period = channel->target_period;
        if (!keeps_target)
            channel->target_period = 0;
    }
    if (channel->glissando)
        write_in_semitones(context);
    else
        pitch_write(context, channel->period);
}

/* A cell's note and sample number, and what they make the voice play. */

enum { WORD = 2, LENGTH_OF_ZERO = 65536 * WORD, OFFSET_UNIT = 256, WAVE_KEEPS_PHASE = 4 };

static const struct sample *sample_of(const struct channel_context *context)
{
    return &context->module->samples[context->channel->sample];
}

static struct sample_run run_in_sample(const struct channel_context *context, uint32_t start, uint32_t length)
{
    const struct sample *sample = sample_of(context);
    /* A channel that has had no sample number holds one silent word, so a later number is heard at once. */
    if (length == 0)
        length = context->channel->sample != 0 ? LENGTH_OF_ZERO : WORD;
    return (struct sample_run){sample->address + start, length, sample->address + sample->length,
                               context->channel->sample};
}

static uint32_t loop_length(const struct sample *sample)
{
    return sample->loop_length > 0 ? sample->loop_length : WORD;
}

static void rewind_sample(const struct channel_context *context)
{
    const struct sample *sample = sample_of(context);
    const struct tracker_rules *rules = context->rules;
    /* With its loop at the very start, ProTracker plays the whole sample once before it loops. */
    const bool ends_with_loop =
        sample->loop_length > 0 && (sample->loop_start > 0 || rules->ends_at_loop_end || rules->plays_only_loop);
    context->channel->start = rules->plays_only_loop ? sample->loop_start : 0;
    context->channel->length =
        (ends_with_loop ? sample->loop_start + sample->loop_length : sample->length) - context->channel->start;
}

static void take_named_sample(const struct channel_context *context)
{
    struct channel *channel = context->channel;
    channel->sample = channel->named_sample;
    channel->finetune = (int)sample_of(context)->finetune;
    channel->inversion_offset = 0;
    rewind_sample(context);
}

static void reset_phase(struct oscillator *oscillator)
{
    if ((oscillator->wave & WAVE_KEEPS_PHASE) == 0)
        oscillator->phase = 0;
}

static void take_note(const struct channel_context *context)
{
    struct channel *channel = context->channel;
    const enum effect effect = channel->cell.effect;
    if (effect == EFFECT_SLIDE_TO_NOTE || effect == EFFECT_SLIDE_TO_NOTE_AND_VOLUME) {
        pitch_set_target(context);
        return;
    }
    if (context->rules->samples_wait_for_note)
        take_named_sample(context);
    if (context->rules->note_rewinds_sample)
        rewind_sample(context);
    if (effect == EFFECT_FINETUNE)
        channel->finetune = signed_digit(channel->cell.argument);
    if (effect == EFFECT_SAMPLE_OFFSET)
        notes_apply_offset(context);
    channel->note = channel->cell.period;
    pitch_set_note(context);
    if (effect == EFFECT_DELAY_NOTE)
        return;
    reset_phase(&channel->vibrato);
    reset_phase(&channel->tremolo);
    notes_start_voice(context);
}

void notes_take_cell(const struct channel_context *context)
{
    if (context->channel->cell.sample != 0 && !context->rules->samples_wait_for_note)
        take_named_sample(context);
    const bool note_is_taken = context->module->synths != NULL && synths_take_cell(context);
    if (context->channel->cell.period != 0 && !note_is_taken)
        take_note(context);
    notes_reset_volume(context);
}

/* A sample number restores the volume of the sample that the channel holds, which need not be the one it names. */
void notes_reset_volume(const struct channel_context *context)
{
    if (context->channel->cell.sample != 0)
        context->channel->volume = sample_of(context)->volume;
}

void notes_replay_last(const struct channel_context *context)
{
    if (context->channel->note == 0)
        return;
    take_named_sample(context);
    pitch_set_note(context);
    notes_start_voice(context);
}

void notes_start_voice(const struct channel_context *context)
{
    pitch_write(context, context->channel->period);
    context->voice->started = true;
    context->voice->first = run_in_sample(context, context->channel->start, context->channel->length);
    notes_write_loop(context);
}

void notes_write_loop(const struct channel_context *context)
{
    context->voice->next = run_in_sample(context, sample_of(context)->loop_start, loop_length(sample_of(context)));
}

void notes_apply_offset(const struct channel_context *context)
{
    struct channel *channel = context->channel;
    if (channel->cell.argument != 0)
        channel->last_offset = channel->cell.argument;
    const uint32_t offset = (uint32_t)channel->last_offset * OFFSET_UNIT;
    if (offset < channel->length) {
        channel->start += offset;
        channel->length -= offset;
    } else {
        channel->length = WORD;
    }
}

void notes_step_inversion(const struct channel_context *context)
{
    enum { THRESHOLD = 128 };
    static const uint8_t steps[16] = {0, 5, 6, 7, 8, 10, 11, 13, 16, 19, 22, 26, 32, 43, 64, 128};
    struct channel *channel = context->channel;
    channel->inversion_counter += steps[channel->inversion_speed];
    if (channel->inversion_counter < THRESHOLD)
        return;
    channel->inversion_counter = 0;

    const struct sample *sample = sample_of(context);
    if (sample->length == 0)
        return;
    channel->inversion_offset = (channel->inversion_offset + 1) % loop_length(sample);
    context->registers->inversions[context->registers->inversion_count++] =
        sample->address + sample->loop_start + channel->inversion_offset;
}
