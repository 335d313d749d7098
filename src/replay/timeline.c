#include "replay/timeline.h"

#include "base/hash_set.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

struct timeline_scanner {
    const struct module *module;
    struct timeline *timeline;
    int32_t rows_left;
    bool *visited_outside_loops;      /* one for each mark */
    struct hash_set visited_in_loops; /* of position, row and loop counters */
};

static bool is_counting(const struct flow *flow)
{
    static const uint8_t no_loops[MODULE_CHANNEL_LIMIT];
    return memcmp(flow->loop_counts, no_loops, sizeof no_loops) != 0;
}

static bool visit_state(struct timeline_scanner *scan, const struct flow *flow, int mark_index)
{
    if (!is_counting(flow)) {
        const bool is_new = !scan->visited_outside_loops[mark_index];
        scan->visited_outside_loops[mark_index] = true;
        return is_new;
    }
    const uint64_t counters = hash_bytes((struct bytes){flow->loop_counts, (size_t)scan->module->channel_count});
    return hash_set_add(&scan->visited_in_loops, hash_extend(counters, (uint64_t)mark_index));
}

struct row_content {
    bool has_note;
    bool stops;
};

static struct row_content read_row(const struct module *module, const struct flow *flow)
{
    struct row_content content = {0};
    const struct cell *cells = module_row_at(module, flow->next_position, flow->next_row);
    for (int channel = 0; channel < module->channel_count; channel++) {
        content.has_note |= cells[channel].period != 0;
        content.stops |= cells[channel].effect == EFFECT_STOP;
    }
    return content;
}

/* Whether the section goes on to the flow's next row. If not, its ending is set. */
static bool section_continues(struct timeline_scanner *scan, const struct flow *flow, struct section *section)
{
    const int mark_index = flow->next_position * MODULE_ROWS + flow->next_row;
    const struct row_mark *mark = &scan->timeline->marks[mark_index];
    if (mark->ordinal != 0 && mark->section != scan->timeline->section_count)
        section->ending = ENDING_JOINS;
    else if (!visit_state(scan, flow, mark_index))
        section->ending = ENDING_REPEATS;
    else if (scan->rows_left-- <= 0 || section->duration >= TIMELINE_LENGTH_LIMIT)
        section->ending = ENDING_CUT;
    else
        return true;
    return false;
}

/* The section as it would be if it ended on the first tick of the flow's next row. */
static struct section stopped_at(struct section section, struct flow flow)
{
    flow_tick(&flow);
    section.duration += flow.tick_length;
    section.ending = ENDING_STOPS;
    return section;
}

/*
 * E6x beside Bxx or Dxx leaves a counter that runs down only as the whole song repeats. So returning to a played
 * row with a counter still running ends the section, unless that leads to a row not yet played.
 */
static struct section scan_section(struct timeline_scanner *scan, int position)
{
    struct flow flow = flow_start(scan->module, scan->timeline->timebase, position);
    struct section section = {.position = position};
    struct section stopped = {0};
    struct section before_return = {0};
    bool has_notes = false;
    while (section_continues(scan, &flow, &section)) {
        struct row_mark *mark = &scan->timeline->marks[flow.next_position * MODULE_ROWS + flow.next_row];
        if (mark->ordinal != 0 && flow.leaves && is_counting(&flow) && before_return.row_count == 0)
            before_return = (struct section){position, section.row_count, section.duration, ENDING_REPEATS, false};
        section.row_count++;
        if (mark->ordinal == 0) {
            before_return.row_count = 0;
            *mark = (struct row_mark){section.duration, section.row_count, 0, (uint8_t)scan->timeline->section_count};
            const struct row_content content = read_row(scan->module, &flow);
            has_notes |= content.has_note;
            if (content.has_note)
                stopped.row_count = 0;
            if (content.stops && stopped.row_count == 0)
                stopped = stopped_at(section, flow);
        }
        section.duration += flow_run_row(&flow);
    }
    if (stopped.row_count > 0)
        section = stopped;
    else if (before_return.row_count > 0)
        section = before_return;
    section.listed = position == 0 || (has_notes && section.duration >= 2 * SECOND);
    return section;
}

static bool was_reached(const struct timeline *timeline, int position)
{
    for (int row = 0; row < MODULE_ROWS; row++)
        if (timeline->marks[position * MODULE_ROWS + row].ordinal != 0)
            return true;
    return false;
}

static struct timeline *open_timeline(int position_count, struct timebase timebase)
{
    const size_t mark_count = (size_t)position_count * MODULE_ROWS;
    struct timeline *timeline = memory_allocate(1, sizeof *timeline + mark_count * sizeof timeline->marks[0]);
    timeline->timebase = timebase;
    timeline->position_count = position_count;
    return timeline;
}

static struct timeline *scan_with_timebase(const struct module *module, struct timebase timebase)
{
    const size_t mark_count = (size_t)module->position_count * MODULE_ROWS;
    struct timeline *timeline = open_timeline(module->position_count, timebase);
    struct timeline_scanner scan = {
        module, timeline, TIMELINE_ROW_LIMIT, memory_allocate(mark_count, sizeof(bool)), {0}};
    for (int position = 0; position < module->position_count && scan.rows_left > 0; position++) {
        if (was_reached(timeline, position))
            continue;
        timeline->sections[timeline->section_count] = scan_section(&scan, position);
        timeline->section_count++;
    }
    free(scan.visited_outside_loops);
    hash_set_free(&scan.visited_in_loops);
    return timeline;
}

struct timeline *timeline_scan(const struct module *module, enum video_clock clock)
{
    const nanoseconds suspiciously_long = 480 * SECOND;
    struct timeline *timeline = scan_with_timebase(module, (struct timebase){module->timing, clock});
    const nanoseconds duration = timeline->sections[0].duration;
    if (!module->may_be_vblank || module->timing != TIMING_CIA || duration < suspiciously_long)
        return timeline;

    /* A long pause written as F30 under VBlank timing would drag the rest of the song down to 48 BPM. */
    struct timeline *vblank = scan_with_timebase(module, (struct timebase){TIMING_VBLANK, CLOCK_PAL});
    const bool shorter = vblank->sections[0].duration < duration - duration / 100;
    free(vblank);
    if (!shorter)
        return timeline;
    free(timeline);
    return scan_with_timebase(module, (struct timebase){TIMING_VBLANK, clock});
}

struct subsong_scanner {
    struct timeline *timeline;
    int32_t mark_count;
    int32_t mark_capacity;
    int32_t rows_left;
    int32_t ticks_left;
};

/* False if the section has played the row already. Its mark comes just after the first section's. */
static bool mark_row(struct subsong_scanner *scan, const struct tick *tick, struct row_mark mark)
{
    if (scan->mark_count == scan->mark_capacity) {
        scan->mark_capacity *= 2;
        scan->timeline =
            memory_resize(scan->timeline, 1, sizeof *scan->timeline + (size_t)scan->mark_capacity * sizeof mark);
    }
    struct row_mark *marks = scan->timeline->marks;
    struct row_mark *first = &marks[tick->position * MODULE_ROWS + tick->row];
    if (first->ordinal == 0) {
        *first = mark;
        return true;
    }
    if (first->section == mark.section || (first->later != 0 && marks[first->later].section == mark.section))
        return false;
    mark.later = first->later;
    first->later = scan->mark_count;
    marks[scan->mark_count++] = mark;
    return true;
}

static struct section scan_subsong(struct subsong_scanner *scan, const struct tune *tune, int position, uint8_t number)
{
    struct section section = {.position = position, .ending = ENDING_REPEATS, .listed = true};
    struct replay replay;
    replay_start(&replay, tune, position);
    replay.is_silent = true;
    for (const struct tick *tick = &replay.tick; section.ending == ENDING_REPEATS; scan->ticks_left--) {
        replay_tick(&replay);
        if (tick->begins_row &&
            !mark_row(scan, tick, (struct row_mark){section.duration, section.row_count + 1, 0, number}))
            break;
        section.row_count += tick->begins_row;
        section.duration += tick->length;
        if (tick->stops)
            section.ending = ENDING_STOPS;
        else if (tick->ends_row &&
                 (--scan->rows_left <= 0 || scan->ticks_left <= 0 || section.duration >= TIMELINE_LENGTH_LIMIT))
            section.ending = ENDING_CUT;
    }
    return section;
}

struct timeline *timeline_scan_subsongs(const struct tune *tune, const int *positions, int count)
{
    const int32_t marks = tune->position_count * MODULE_ROWS;
    struct subsong_scanner scan = {open_timeline(tune->position_count, tune->timebase), marks, marks,
                                   TIMELINE_ROW_LIMIT, TIMELINE_TICK_LIMIT};
    for (int index = 0; index < count; index++) {
        const struct section section = scan_subsong(&scan, tune, positions[index], (uint8_t)index);
        scan.timeline->sections[scan.timeline->section_count++] = section;
    }
    return scan.timeline;
}

const struct row_mark *timeline_find(const struct timeline *timeline, int position, int row)
{
    if (position >= timeline->position_count)
        return NULL;
    const struct row_mark *mark = &timeline->marks[position * MODULE_ROWS + row];
    return mark->ordinal != 0 && mark->ordinal <= timeline->sections[mark->section].row_count ? mark : NULL;
}

const struct row_mark *timeline_find_in(const struct timeline *timeline, int section, int position, int row)
{
    const struct row_mark *first = timeline_find(timeline, position, row);
    const struct row_mark *mark = first;
    while (mark != NULL && mark->section != section)
        mark = mark->later != 0 ? &timeline->marks[mark->later] : NULL;
    return mark != NULL ? mark : first;
}

struct row_set timeline_played_rows(const struct module *module)
{
    struct row_set rows = {0};
    struct timeline *timeline = timeline_scan(module, CLOCK_PAL);
    for (int position = 0; position < module->position_count; position++) {
        for (int row = 0; row < MODULE_ROWS; row++) {
            const struct row_mark *mark = timeline_find(timeline, position, row);
            if (mark != NULL && timeline->sections[mark->section].listed)
                row_set_add(&rows, module->patterns_at[position], row);
        }
    }
    free(timeline);
    return rows;
}
