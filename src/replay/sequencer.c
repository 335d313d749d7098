#include "replay/sequencer.h"

uint8_t sequencer_default_pan(int channel)
{
    return channel % 4 == 1 || channel % 4 == 2 ? UINT8_MAX : 0;
}

void sequencer_start(struct sequencer *sequencer, const struct module *module, struct timebase timebase, int position)
{
    *sequencer = (struct sequencer){.flow = flow_start(module, timebase, position)};
    for (int channel = 0; channel < module->channel_count; channel++)
        sequencer->registers.voices[channel].pan = sequencer_default_pan(channel);
}

static void play_cell(const struct channel_context *context, const struct cell *cell)
{
    struct channel *channel = context->channel;
    const struct tracker_rules *rules = context->rules;
    if (channel->cell.period == 0 && channel->cell.effect == EFFECT_NONE && !rules->row_leaves_period)
        pitch_write(context, channel->period);
    channel->previous_effect = channel->cell.effect;
    channel->cell = *cell;
    if (cell->sample != 0)
        channel->named_sample = cell->sample;
    const bool delayed = cell->effect == EFFECT_DELAY_NOTE || cell->effect == EFFECT_REPLAY_NOTE;
    if (!rules->delays_whole_cell || !delayed)
        notes_take_cell(context);
    effects_on_new_row(context);
    /* This is what lets a sample number without a note swap the sample when the current run ends. */
    if (!rules->never_swaps_samples)
        notes_write_loop(context);
}

void sequencer_tick(struct sequencer *sequencer)
{
    const struct flow *flow = &sequencer->flow;
    const struct module *module = flow->module;
    flow_tick(&sequencer->flow);
    sequencer->registers.inversion_count = 0;

    const struct cell *cells = module_row_at(module, flow->position, flow->row);
    struct channel_context context = {module, tracker_rules(module->tracker), &sequencer->registers, .tick = flow->tick,
                                      .new_row = flow->new_row};
    for (int channel = 0; channel < module->channel_count; channel++) {
        context.channel = &sequencer->channels[channel];
        context.voice = &sequencer->registers.voices[channel];
        context.voice->started = false;
        if (flow->new_row)
            play_cell(&context, &cells[channel]);
        else
            effects_on_later_tick(&context);
        if (module->synths != NULL)
            synths_finish_tick(&context);
    }
}
