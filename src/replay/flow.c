#include "replay/flow.h"

#include <string.h>

enum { START_SPEED = 6 };

/* What a row's cells ask for. */
struct row_requests {
    bool leave;
    bool loop;
    int position; /* -1: the next one */
};

static nanoseconds tick_length(const struct flow *flow)
{
    const bool ntsc = flow->timebase.clock == CLOCK_NTSC;
    const int64_t cia_rate = ntsc ? 715909 : 709379;
    if (flow->timebase.timing == TIMING_CIA)
        return ((ntsc ? 1789773 : 1773447) / flow->bpm + 1) * SECOND / cia_rate;
    if (flow->module->timer_count != 0)
        return flow->module->timer_count * SECOND / cia_rate;
    return SECOND / (ntsc ? 60 : 50);
}

static void apply_next_bpm(struct flow *flow)
{
    if (flow->bpm == flow->next_bpm)
        return;
    flow->bpm = flow->next_bpm;
    flow->tick_length = tick_length(flow);
}

struct flow flow_start(const struct module *module, struct timebase timebase, int position)
{
    struct flow flow = {.module = module,
                        .timebase = timebase,
                        .position = position,
                        .next_position = position,
                        .tick = START_SPEED - 1,
                        .speed = START_SPEED,
                        .bpm = DEFAULT_BPM};
    flow.tick_length = tick_length(&flow);
    /* Without the CIA's tempo, the BPM only describes the tick: at 125 there are 50 a second. */
    if (timebase.timing != TIMING_CIA)
        flow.bpm = (int)((5 * SECOND / flow.tick_length + 1) / 2);
    flow.next_bpm = flow.bpm;
    return flow;
}

static void take_swing_speed(struct flow *flow)
{
    flow->speed = high_digit(flow->swing);
    flow->swing = (uint8_t)(low_digit(flow->swing) << 4 | high_digit(flow->swing));
}

static void set_speed(struct flow *flow, int value)
{
    if (flow->timebase.timing != TIMING_CIA || value < FIRST_BPM) {
        flow->speed = value;
        flow->swing = 0;
        return;
    }
    /* The CIA takes up a new count only when the current one has run out. */
    flow->next_bpm = value;
    if (tracker_rules(flow->module->tracker)->bpm_applies_at_once)
        apply_next_bpm(flow);
}

static void count_loop(struct flow *flow, int channel, uint8_t times, struct row_requests *requests)
{
    if (times == 0) {
        /* The cell's own row, except in the repeats of an EEx whose row has jumped already. */
        flow->loop_rows[channel] = (uint8_t)flow->next_row;
        return;
    }
    uint8_t *count = &flow->loop_counts[channel];
    *count = *count == 0 ? times : (uint8_t)(*count - 1);
    if (*count > 0) {
        flow->break_row = flow->loop_rows[channel];
        requests->loop = true;
    }
}

static void apply_flow_effect(struct flow *flow, const struct cell *cell, struct row_requests *requests)
{
    switch (cell->effect) {
    case EFFECT_JUMP:
        requests->position = cell->argument;
        requests->leave = true;
        flow->break_row = 0;
        break;
    case EFFECT_BREAK:
        requests->leave = true;
        flow->break_row = cell->argument;
        break;
    case EFFECT_SPEED:
        set_speed(flow, cell->argument);
        break;
    case EFFECT_SWING:
        flow->swing = cell->argument;
        take_swing_speed(flow);
        break;
    case EFFECT_REPEAT_ROW:
        flow->repeats_left = cell->argument;
        break;
    default:
        break;
    }
}

static void take_break_row(struct flow *flow)
{
    flow->next_row = flow->break_row;
    flow->break_row = 0;
}

static void choose_next_row(struct flow *flow, const struct row_requests *requests)
{
    if (flow->repeats_left == 0)
        flow->next_row++;
    if (requests->loop)
        take_break_row(flow);
    if (flow->next_row < MODULE_ROWS && !requests->leave)
        return;
    flow->leaves = true;
    take_break_row(flow);
    flow->next_position = requests->position >= 0 ? requests->position : flow->next_position + 1;
    if (flow->next_position >= flow->module->position_count) {
        flow->next_position = 0;
        flow->ran_off_end = requests->position < 0;
    }
}

static void run_tick_zero(struct flow *flow)
{
    flow->tick = 0;
    flow->new_row = flow->repeats_left == 0;
    if (flow->new_row) {
        flow->position = flow->next_position;
        flow->row = flow->next_row;
        flow->leaves = false;
        flow->ran_off_end = false;
        if (flow->swing != 0)
            take_swing_speed(flow);
    } else {
        flow->repeats_left--;
    }

    struct row_requests requests = {.position = -1};
    const struct cell *cells = module_row_at(flow->module, flow->position, flow->row);
    for (int channel = 0; channel < flow->module->channel_count; channel++) {
        if (cells[channel].effect == EFFECT_LOOP)
            count_loop(flow, channel, cells[channel].argument, &requests);
        else if (flow->new_row)
            apply_flow_effect(flow, &cells[channel], &requests);
    }
    choose_next_row(flow, &requests);
}

void flow_tick(struct flow *flow)
{
    apply_next_bpm(flow);
    flow->new_row = false;
    if (++flow->tick >= flow->speed)
        run_tick_zero(flow);
}

nanoseconds flow_run_row(struct flow *flow)
{
    nanoseconds length = 0;
    do {
        flow_tick(flow);
        length += flow->tick_length;
        apply_next_bpm(flow);
        length += (flow->speed - 1) * flow->tick_length;
        flow->tick = flow->speed - 1;
    } while (flow->repeats_left > 0);
    return length;
}

bool flow_row_is_over(const struct flow *flow)
{
    return flow->tick + 1 >= flow->speed && flow->repeats_left == 0;
}

void flow_divert(struct flow *flow, int position, int row)
{
    flow->next_position = position;
    flow->next_row = row;
    flow->tick = flow->speed - 1;
    flow->repeats_left = 0;
    flow->break_row = 0;
    memset(flow->loop_counts, 0, sizeof flow->loop_counts);
}
