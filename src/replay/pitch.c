/* Periods: looked up in a table with 16-bit arithmetic, or computed where the tracker's rules say so. */
#include "replay/channel.h"

#include "base/numbers.h"
#include "module/arpeggios.h"
#include "module/periods.h"

#include <math.h>

enum { SHORTEST_PERIOD = 1, LONGEST_SLID_PERIOD = 3424, PERIOD_BITS = 0xFFF };

static float raised(float period, float semitones)
{
    return period * exp2f(-semitones / 12);
}

static float wrapped(const struct turn *turn, float period)
{
    return turn->rules->has_fractional_periods ? period : (float)(int16_t)(int)period;
}

void pitch_write(const struct turn *turn, float period)
{
    if (!turn->rules->has_fractional_periods)
        period = (float)(uint16_t)(int)period;
    else if (period < SHORTEST_PERIOD)
        period = turn->channel->period > 0 ? SHORTEST_PERIOD : 0;
    const int8_t detune = turn->module->samples[turn->channel->sample].detune;
    turn->voice->period = detune != 0 ? period + floorf(period * (float)detune / 256) : period;
}

/* Whole periods are too coarse for the high octaves, where 56 stands for 56.7. */
static float computed_note(const struct channel *channel, int period)
{
    const int semitones = periods_nearest_note(period) - NOTE_C1;
    return raised(PERIOD_LOWEST_NOTE, (float)semitones + (float)channel->finetune / 8);
}

void pitch_set_note(const struct turn *turn)
{
    struct channel *channel = turn->channel;
    if (turn->rules->computes_notes)
        channel->period = computed_note(channel, channel->note);
    else if (turn->rules->takes_period_as_written)
        channel->period = channel->note;
    else
        channel->period = periods_row(channel->finetune)[periods_find_column(0, channel->note)];
}

void pitch_set_target(const struct turn *turn)
{
    struct channel *channel = turn->channel;
    if (turn->rules->computes_notes) {
        channel->target_period = computed_note(channel, channel->cell.period);
    } else if (turn->rules->takes_period_as_written) {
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
static void write_from_table(const struct turn *turn, int semitones)
{
    const struct channel *channel = turn->channel;
    if (channel->period < 0)
        return;
    const int column = periods_find_column(channel->finetune, (int)channel->period);
    pitch_write(turn, periods_row(channel->finetune)[column + semitones]);
}

void pitch_arpeggio(const struct turn *turn)
{
    const struct channel *channel = turn->channel;
    const int step = turn->tick % 3;
    const int semitones = step == 1 ? high_digit(channel->cell.argument) : low_digit(channel->cell.argument);
    if (step == 0)
        pitch_write(turn, channel->period);
    else if (turn->rules->computes_semitones)
        pitch_write(turn, raised(channel->period, (float)semitones));
    else
        write_from_table(turn, semitones);
}

/* It counts its ticks in the vibrato's phase, and folds notes that are too high back by octaves. */
void pitch_built_in_arpeggio(const struct turn *turn)
{
    struct channel *channel = turn->channel;
    const struct arpeggio *arpeggio = &built_in_arpeggios[channel->cell.argument];
    int column = periods_find_column(0, (uint16_t)(int)channel->period) +
                 arpeggio->semitones[channel->vibrato.phase++ % arpeggio->length];
    while (column >= PERIODS_PER_ROW)
        column -= 12;
    pitch_write(turn, periods_row(0)[column]);
}

/* Each direction knows only its own limit, and pulls a period that is beyond it back at once. */
static void slide_whole_period(const struct turn *turn, int direction)
{
    struct channel *channel = turn->channel;
    const int period = (int16_t)((int)channel->period + direction * channel->cell.argument);
    channel->period =
        (float)(direction < 0 ? max_int(period, PERIOD_HIGHEST_NOTE) : min_int(period, PERIOD_LOWEST_NOTE));
    pitch_write(turn, channel->period);
}

/* A note that is beyond the limit already stays where it is. */
static void slide_beyond_table(const struct turn *turn, int change)
{
    float *period = &turn->channel->period;
    if (*period > 0)
        *period = fminf(fmaxf(*period + (float)change, SHORTEST_PERIOD), fmaxf(*period, LONGEST_SLID_PERIOD));
    pitch_write(turn, *period);
}

/* ProTracker checks only the low 12 bits against the limit, so a slide through zero comes out very low. */
static void slide(const struct turn *turn, int direction)
{
    struct channel *channel = turn->channel;
    const int change = direction * channel->cell.argument;
    if (turn->rules->slides_beyond_table) {
        slide_beyond_table(turn, change);
        return;
    }
    if (turn->rules->slides_whole_period) {
        slide_whole_period(turn, direction);
        return;
    }
    const int period = (int)channel->period + change;
    int low_bits = period & PERIOD_BITS;
    if (direction < 0 && low_bits < PERIOD_HIGHEST_NOTE)
        low_bits = PERIOD_HIGHEST_NOTE;
    if (direction > 0 && low_bits > PERIOD_LOWEST_NOTE)
        low_bits = PERIOD_LOWEST_NOTE;
    channel->period = wrapped(turn, (float)((period & ~PERIOD_BITS) | low_bits));
    pitch_write(turn, (float)low_bits);
}

void pitch_slide_up(const struct turn *turn)
{
    slide(turn, -1);
}

void pitch_slide_down(const struct turn *turn)
{
    slide(turn, 1);
}

static void write_in_semitones(const struct turn *turn)
{
    const struct channel *channel = turn->channel;
    if (!turn->rules->computes_semitones) {
        write_from_table(turn, 0);
        return;
    }
    const float lowest = raised(PERIOD_LOWEST_NOTE, (float)channel->finetune / 8);
    pitch_write(turn, raised(lowest, roundf(12 * log2f(lowest / fmaxf(channel->period, 1)))));
}

/* Moves the period towards the target of the last 3xx, which ProTracker forgets on arrival. */
void pitch_slide_to_note(const struct turn *turn)
{
    struct channel *channel = turn->channel;
    const bool keeps_target = turn->rules->keeps_slide_target;
    if (channel->target_period == 0 || (keeps_target && channel->note == 0))
        return;
    const bool up = keeps_target ? channel->target_period < channel->period : channel->target_is_higher;
    channel->period = wrapped(turn, channel->period + (float)(up ? -channel->slide_speed : channel->slide_speed));
    if (up ? channel->period <= channel->target_period : channel->period >= channel->target_period) {
        channel->period = channel->target_period;
        if (!keeps_target)
            channel->target_period = 0;
    }
    if (channel->glissando)
        write_in_semitones(turn);
    else
        pitch_write(turn, channel->period);
}
