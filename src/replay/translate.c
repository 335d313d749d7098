#include "replay/translate.h"

#include "base/memory.h"

#include <string.h>

enum { SET_SPEED = 0xF00, REPEAT_ROW = 0xEE0, MOST_ROW_PLAYS = 16 };

static int digits_of(const struct cell *cell)
{
    return cell->digit << 8 | cell->parameter;
}

static void set_digits(struct cell *cell, int digits)
{
    cell->digit = (uint8_t)(digits >> 8);
    cell->parameter = (uint8_t)digits;
}

/* A speed that would be read as a BPM becomes a lower one, on a row that is played this many times. */
static int plays_for(int speed)
{
    for (int plays = 1; plays <= MOST_ROW_PLAYS; plays++)
        if (speed % plays == 0 && speed / plays < FIRST_BPM)
            return plays;
    return 1;
}

static int respell(const struct cell *cell, enum timing timing, int idle)
{
    switch (cell->effect) {
    case EFFECT_IGNORED:
        return idle;
    case EFFECT_ARPEGGIO:
        return cell->argument;
    case EFFECT_SLIDE_UP:
        return 0x100 | cell->argument;
    case EFFECT_SLIDE_DOWN:
        return 0x200 | cell->argument;
    case EFFECT_VOLUME_SLIDE:
        return 0xA00 | cell->argument;
    case EFFECT_BREAK:
        return 0xD00 | cell->argument / 10 << 4 | cell->argument % 10;
    case EFFECT_SPEED:
        return SET_SPEED | (timing == TIMING_CIA ? cell->argument : cell->argument / plays_for(cell->argument));
    case EFFECT_SWING:
        return SET_SPEED | high_digit(cell->argument);
    default:
        return digits_of(cell);
    }
}

/* In a channel without an effect, and best without a note. A full row stays as it is. */
static void add_effect(struct module *module, const struct flow *flow, int digits)
{
    struct cell *cells = module_row(module, module->patterns_at[flow->position], flow->row);
    struct cell *vacant = NULL;
    for (struct cell *cell = cells; cell < cells + module->channel_count; cell++) {
        if (digits_of(cell) == digits)
            return;
        if (digits_of(cell) == 0 && (vacant == NULL || cell->period == 0))
            vacant = cell;
    }
    if (vacant != NULL)
        set_digits(vacant, digits);
}

/* Writes into the rows what the original's timing leaves unsaid: its tempo, long rows and alternating speeds. */
static void spell_out_timing(struct module *copy, const struct module *original, struct timebase timebase,
                             const struct section *section)
{
    struct flow flow = flow_start(original, timebase, section->position);
    for (int32_t row = 0; row < section->row_count; row++) {
        flow_run_row(&flow);
        if (row == 0 && timebase.timing != TIMING_CIA && flow.bpm != DEFAULT_BPM && flow.bpm <= UINT8_MAX)
            add_effect(copy, &flow, SET_SPEED | flow.bpm);
        if (flow.swing != 0)
            add_effect(copy, &flow, SET_SPEED | flow.speed);
        if (plays_for(flow.speed) > 1)
            add_effect(copy, &flow, REPEAT_ROW | (plays_for(flow.speed) - 1));
    }
}

static void cut_to_loop(struct sample *sample)
{
    if (sample->loop_length == 0)
        return;
    sample->address += sample->loop_start;
    sample->length = sample->loop_length;
    sample->loop_start = 0;
}

struct module translate_module(const struct module *original, const struct timeline *timeline, int idle)
{
    struct module copy = *original;
    const size_t cell_count = module_cell_count(original);
    copy.cells = memory_allocate(cell_count, sizeof *copy.cells);
    memcpy(copy.cells, original->cells, cell_count * sizeof *copy.cells);
    for (struct cell *cell = copy.cells; cell < copy.cells + cell_count; cell++)
        set_digits(cell, respell(cell, timeline->timebase.timing, idle));
    for (int index = 0; index < timeline->section_count; index++)
        if (timeline->sections[index].listed)
            spell_out_timing(&copy, original, timeline->timebase, &timeline->sections[index]);
    if (tracker_rules(original->tracker)->plays_only_loop)
        for (int number = 1; number <= copy.sample_count; number++)
            cut_to_loop(&copy.samples[number]);
    return copy;
}
