/* A cell's note and sample number, and what they make the voice play. */
#include "replay/channel.h"

enum { WORD = 2, LENGTH_OF_ZERO = 65536 * WORD, OFFSET_UNIT = 256, WAVE_KEEPS_PHASE = 4 };

static const struct sample *sample_of(const struct turn *turn)
{
    return &turn->module->samples[turn->channel->sample];
}

static struct run run_in_sample(const struct turn *turn, uint32_t start, uint32_t length)
{
    const struct sample *sample = sample_of(turn);
    /* A channel that has had no sample number holds one silent word, so a later number is heard at once. */
    if (length == 0)
        length = turn->channel->sample != 0 ? LENGTH_OF_ZERO : WORD;
    return (struct run){sample->address + start, length, sample->address + sample->length, turn->channel->sample};
}

static uint32_t loop_length(const struct sample *sample)
{
    return sample->loop_length > 0 ? sample->loop_length : WORD;
}

static void rewind_sample(const struct turn *turn)
{
    const struct sample *sample = sample_of(turn);
    const struct tracker_rules *rules = turn->rules;
    /* With its loop at the very start, ProTracker plays the whole sample once before it loops. */
    const bool ends_with_loop =
        sample->loop_length > 0 && (sample->loop_start > 0 || rules->ends_at_loop_end || rules->plays_only_loop);
    turn->channel->start = rules->plays_only_loop ? sample->loop_start : 0;
    turn->channel->length =
        (ends_with_loop ? sample->loop_start + sample->loop_length : sample->length) - turn->channel->start;
}

static void take_named_sample(const struct turn *turn)
{
    struct channel *channel = turn->channel;
    channel->sample = channel->named_sample;
    channel->finetune = (int)sample_of(turn)->finetune;
    channel->inversion_offset = 0;
    rewind_sample(turn);
}

static void reset_phase(struct oscillator *oscillator)
{
    if ((oscillator->wave & WAVE_KEEPS_PHASE) == 0)
        oscillator->phase = 0;
}

static void take_note(const struct turn *turn)
{
    struct channel *channel = turn->channel;
    const enum effect effect = channel->cell.effect;
    if (effect == EFFECT_SLIDE_TO_NOTE || effect == EFFECT_SLIDE_TO_NOTE_AND_VOLUME) {
        pitch_set_target(turn);
        return;
    }
    if (turn->rules->samples_wait_for_note)
        take_named_sample(turn);
    if (turn->rules->note_rewinds_sample)
        rewind_sample(turn);
    if (effect == EFFECT_FINETUNE)
        channel->finetune = signed_digit(channel->cell.argument);
    if (effect == EFFECT_SAMPLE_OFFSET)
        notes_apply_offset(turn);
    channel->note = channel->cell.period;
    pitch_set_note(turn);
    if (effect == EFFECT_DELAY_NOTE)
        return;
    reset_phase(&channel->vibrato);
    reset_phase(&channel->tremolo);
    notes_start_voice(turn);
}

void notes_take_cell(const struct turn *turn)
{
    if (turn->channel->cell.sample != 0 && !turn->rules->samples_wait_for_note)
        take_named_sample(turn);
    const bool note_is_taken = turn->module->synths != NULL && synths_take_cell(turn);
    if (turn->channel->cell.period != 0 && !note_is_taken)
        take_note(turn);
    notes_reset_volume(turn);
}

/* A sample number restores the volume of the sample that the channel holds, which need not be the one it names. */
void notes_reset_volume(const struct turn *turn)
{
    if (turn->channel->cell.sample != 0)
        turn->channel->volume = sample_of(turn)->volume;
}

void notes_replay_last(const struct turn *turn)
{
    if (turn->channel->note == 0)
        return;
    take_named_sample(turn);
    pitch_set_note(turn);
    notes_start_voice(turn);
}

void notes_start_voice(const struct turn *turn)
{
    pitch_write(turn, turn->channel->period);
    turn->voice->started = true;
    turn->voice->first = run_in_sample(turn, turn->channel->start, turn->channel->length);
    notes_write_loop(turn);
}

void notes_write_loop(const struct turn *turn)
{
    turn->voice->next = run_in_sample(turn, sample_of(turn)->loop_start, loop_length(sample_of(turn)));
}

void notes_apply_offset(const struct turn *turn)
{
    struct channel *channel = turn->channel;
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

void notes_step_inversion(const struct turn *turn)
{
    enum { THRESHOLD = 128 };
    static const uint8_t steps[16] = {0, 5, 6, 7, 8, 10, 11, 13, 16, 19, 22, 26, 32, 43, 64, 128};
    struct channel *channel = turn->channel;
    channel->inversion_counter += steps[channel->inversion_speed];
    if (channel->inversion_counter < THRESHOLD)
        return;
    channel->inversion_counter = 0;

    const struct sample *sample = sample_of(turn);
    if (sample->length == 0)
        return;
    channel->inversion_offset = (channel->inversion_offset + 1) % loop_length(sample);
    turn->registers->inversions[turn->registers->inversion_count++] =
        sample->address + sample->loop_start + channel->inversion_offset;
}
