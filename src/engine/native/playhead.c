#include "engine/native/playhead.h"

#include <string.h>

enum { STRAY_ROW_LIMIT = 4096 };

/* A playhead that was diverted takes up the timeline again at the first row that is on it. */
static void count_row(struct playhead *playhead, const struct timeline *timeline)
{
    if (playhead->ordinal > 0) {
        playhead->ordinal++;
        return;
    }
    const struct flow *flow = &playhead->sequencer.flow;
    const struct row_mark *mark = timeline_find(timeline, flow->position, flow->row);
    if (mark == NULL) {
        playhead->stray_rows++;
        return;
    }
    playhead->section = mark->section;
    playhead->ordinal = mark->ordinal;
    playhead->time = mark->time;
}

void playhead_next_tick(struct playhead *playhead, const struct playhead_setup *setup)
{
    struct sequencer *sequencer = &playhead->sequencer;
    playhead->time += sequencer->flow.tick_length;
    sequencer_tick(sequencer);
    if (sequencer->flow.new_row)
        count_row(playhead, setup->timeline);
    for (int channel = 0; channel < setup->module->channel_count; channel++)
        voice_write(&playhead->voices[channel], &sequencer->registers.voices[channel], &setup->clock);

    playhead->carry += sequencer->flow.tick_length * setup->rate * NORMAL_TEMPO / setup->tempo;
    playhead->frames_left = (int)(playhead->carry / SECOND);
    playhead->carry %= SECOND;
}

void playhead_start(struct playhead *playhead, const struct playhead_setup *setup, int section)
{
    memset(playhead, 0, sizeof *playhead);
    sequencer_start(&playhead->sequencer, setup->module, setup->timeline->timebase,
                    setup->timeline->sections[section].position);
    playhead_next_tick(playhead, setup);
}

void playhead_skip_tick(struct playhead *playhead, const int8_t *memory)
{
    for (int channel = 0; channel < playhead->sequencer.flow.module->channel_count; channel++) {
        struct voice *voice = &playhead->voices[channel];
        voice_skip(voice, memory, voice_elapse(voice, playhead->frames_left));
    }
    playhead->frames_left = 0;
}

void playhead_divert(struct playhead *playhead, struct spot spot)
{
    flow_divert(&playhead->sequencer.flow, spot.position, spot.row);
    playhead->ordinal = 0;
    playhead->stray_rows = 0;
}

bool playhead_on_last_tick(const struct playhead *playhead, const struct playhead_setup *setup)
{
    const struct section *section = &setup->timeline->sections[playhead->section];
    const bool row_is_over = flow_row_is_over(&playhead->sequencer.flow);
    if (playhead->ordinal == 0)
        return row_is_over && playhead->stray_rows >= STRAY_ROW_LIMIT;
    return playhead->ordinal >= section->row_count && (row_is_over || section->ending == ENDING_STOPS);
}
