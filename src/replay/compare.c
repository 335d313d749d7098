#include "replay/compare.h"

#include "replay/sequencer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct pair {
    struct sequencer original;
    struct sequencer copy;
};

static struct bytes bytes_of(const struct module *module, struct sample_run run)
{
    const struct bytes memory = {(const uint8_t *)module->sample_memory, module->sample_memory_size};
    return bytes_slice(bytes_slice(memory, 0, run.limit), run.address, run.length);
}

static bool is_silent(struct bytes sound)
{
    for (size_t index = 0; index < sound.size; index++)
        if (sound.data[index] != 0)
            return false;
    return true;
}

/* An Amiga's idle voice repeats a silent word, where a PC's has nothing. */
static bool both_fall_silent(const struct pair *pair, struct sample_run original, struct sample_run copy)
{
    return original.length <= 2 && copy.length <= 2 && is_silent(bytes_of(pair->original.flow.module, original)) &&
           is_silent(bytes_of(pair->copy.flow.module, copy));
}

/* The same sound, wherever it lies in memory. */
static bool runs_match(const struct pair *pair, struct sample_run original, struct sample_run copy)
{
    const struct bytes these = bytes_of(pair->original.flow.module, original);
    const struct bytes those = bytes_of(pair->copy.flow.module, copy);
    return original.length == copy.length && these.size == those.size &&
           (these.size == 0 || memcmp(these.data, those.data, these.size) == 0);
}

/* Under a PC's tag, notes are computed. ProTracker's table is up to a few cents off those. */
static bool periods_match(const struct pair *pair, float original, float copy)
{
    const bool leaves_table = !tracker_rules(pair->original.flow.module->tracker)->computes_notes &&
                              pair->copy.flow.module->channel_count != 4;
    return fabsf(original - copy) <= (leaves_table ? original / 200 : 0);
}

static enum difference_kind compare_voice(const struct pair *pair, int channel)
{
    const struct voice_registers *original = &pair->original.registers.voices[channel];
    const struct voice_registers *copy = &pair->copy.registers.voices[channel];
    if (original->started && module_synth(pair->original.flow.module, original->first.sample) != NULL)
        return DIFFERENCE_SYNTH;
    if (original->started != copy->started || (original->started && !runs_match(pair, original->first, copy->first)) ||
        !(runs_match(pair, original->next, copy->next) || both_fall_silent(pair, original->next, copy->next)))
        return DIFFERENCE_SAMPLE;
    if (!periods_match(pair, original->period, copy->period))
        return DIFFERENCE_PITCH;
    if (original->volume != copy->volume)
        return DIFFERENCE_VOLUME;
    return original->pan != copy->pan ? DIFFERENCE_PANNING : DIFFERENCE_NONE;
}

static bool ticks_match(const struct flow *original, const struct flow *copy, bool is_first)
{
    /* A BPM that stands in for another timing applies only from the second tick. */
    if (is_first && original->timebase.timing != TIMING_CIA)
        return true;
    return llabs(original->tick_length - copy->tick_length) * (2 * original->bpm - 2) <= original->tick_length;
}

static enum difference_kind compare_tick(const struct pair *pair, bool is_first)
{
    const struct sequencer *original = &pair->original;
    const struct sequencer *copy = &pair->copy;
    if (original->flow.position != copy->flow.position || original->flow.row != copy->flow.row)
        return DIFFERENCE_ORDER;
    if (flow_row_is_over(&original->flow) != flow_row_is_over(&copy->flow) ||
        !ticks_match(&original->flow, &copy->flow, is_first))
        return DIFFERENCE_TIMING;
    if (original->registers.led_filter != copy->registers.led_filter)
        return DIFFERENCE_FILTER;
    if (original->registers.inversion_count != copy->registers.inversion_count)
        return DIFFERENCE_SAMPLE;
    enum difference_kind kind = DIFFERENCE_NONE;
    for (int channel = 0; channel < original->flow.module->channel_count && kind == DIFFERENCE_NONE; channel++)
        kind = compare_voice(pair, channel);
    return kind;
}

static bool has_section(const struct timeline *timeline, const struct section *wanted)
{
    for (const struct section *section = timeline->sections; section < timeline->sections + timeline->section_count;
         section++)
        if (section->position == wanted->position)
            return section->row_count == wanted->row_count && section->ending == wanted->ending;
    return false;
}

static struct difference compare_section(struct scanned_module original, struct scanned_module copy,
                                         const struct section *section)
{
    struct pair pair;
    sequencer_start(&pair.original, original.module, original.timeline->timebase, section->position);
    sequencer_start(&pair.copy, copy.module, copy.timeline->timebase, section->position);
    const struct flow *flow = &pair.original.flow;
    enum difference_kind kind = DIFFERENCE_NONE;
    for (int32_t rows = 0; rows < section->row_count && kind == DIFFERENCE_NONE; rows += flow_row_is_over(flow)) {
        sequencer_tick(&pair.original);
        sequencer_tick(&pair.copy);
        kind = compare_tick(&pair, rows == 0 && flow->new_row);
    }
    if (kind == DIFFERENCE_NONE && !has_section(copy.timeline, section))
        kind = DIFFERENCE_ORDER;
    return (struct difference){kind, flow->position, flow->row};
}

struct difference compare_play(struct scanned_module original, struct scanned_module copy)
{
    struct difference difference = {DIFFERENCE_NONE, 0, 0};
    if (original.module->channel_count != copy.module->channel_count ||
        original.module->restart_position != copy.module->restart_position)
        difference.kind = DIFFERENCE_ORDER;
    for (int index = 0; index < original.timeline->section_count && difference.kind == DIFFERENCE_NONE; index++)
        if (original.timeline->sections[index].listed)
            difference = compare_section(original, copy, &original.timeline->sections[index]);
    return difference;
}
