/* The sequencer of the MOD family, as a replayer. */
#include "replay/replayer.h"

#include "base/memory.h"
#include "module/periods.h"

static void start(struct replay *replay, int position)
{
    sequencer_start(&replay->sequencer, replay->tune->module, replay->tune->timebase, position);
}

static void tick(struct replay *replay)
{
    const struct flow *flow = &replay->sequencer.flow;
    sequencer_tick(&replay->sequencer);
    replay->tick = (struct tick){.position = flow->position,
                                 .row = flow->row,
                                 .number = flow->tick,
                                 .speed = flow->speed,
                                 .bpm = flow->bpm,
                                 .length = flow->tick_length,
                                 .begins_row = flow->new_row,
                                 .ends_row = flow_row_is_over(flow),
                                 .next_position = flow->next_position,
                                 .next_row = flow->next_row,
                                 .ran_off_end = flow->ran_off_end};
}

static void divert(struct replay *replay, int position, int row)
{
    flow_divert(&replay->sequencer.flow, position, row);
}

static const struct registers *registers(const struct replay *replay)
{
    return &replay->sequencer.registers;
}

static const int8_t *memory(const struct replay *replay)
{
    return replay->tune->memory;
}

static struct played_note played_note(const struct replay *replay, int channel, const struct sample_run *run)
{
    const int period = replay->sequencer.channels[channel].note;
    return (struct played_note){period != 0 ? periods_nearest_note(period) : NO_NOTE,
                                replay->sequencer.registers.voices[channel].started,
                                module_offset_in_sample(replay->tune->module, run->sample, run->address)};
}

/* As a song, the note is tuned, looped and shaped by its tracker's rules. */
static struct tune *compose_note(const struct tune *tune, int sample, int note)
{
    struct {
        struct tune tune;
        struct module module;
        struct cell cells[MODULE_ROWS];
    } *song = memory_allocate(1, sizeof *song);
    song->module = *tune->module;
    song->module.channel_count = 1;
    song->module.patterns_at[0] = 0;
    song->module.cells = song->cells;
    song->cells[0] = (struct cell){.period = (uint16_t)periods_of_note(note), .sample = (uint8_t)sample};
    /* A sample that is silent by default is meant to be turned up by effects. */
    if (song->module.samples[sample].volume == 0)
        song->module.samples[sample].volume = MODULE_FULL_VOLUME;
    song->tune = tune_of_module(&song->module, tune->timebase);
    return &song->tune;
}

struct tune tune_of_module(const struct module *module, struct timebase timebase)
{
    static const struct replayer_operations replayer = {start,  tick,        divert,      registers,
                                                        memory, played_note, compose_note};
    const struct tracker_rules *rules = tracker_rules(module->tracker);
    return (struct tune){.replayer = &replayer,
                         .module = module,
                         .memory = module->sample_memory,
                         .memory_size = module->sample_memory_size,
                         .timebase = timebase,
                         .channel_count = module->channel_count,
                         .position_count = module->position_count,
                         .restart_position = module->restart_position,
                         .shortest_period = rules->lacks_period_floor ? 0 : PERIOD_HIGHEST_NOTE,
                         .samples_die_away = rules->samples_die_away};
}
