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
    const struct tick *tick = &playhead->replay.tick;
    const struct row_mark *mark = timeline_find_in(timeline, playhead->section, tick->position, tick->row);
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
    const struct tick *tick = &playhead->replay.tick;
    const struct registers *registers = replay_registers(&playhead->replay);
    playhead->time += tick->length;
    replay_tick(&playhead->replay);
    if (tick->begins_row)
        count_row(playhead, setup->timeline);
    for (int channel = 0; channel < setup->tune->channel_count; channel++)
        voice_write(&playhead->voices[channel], &registers->voices[channel], &setup->clock);

    playhead->carry += tick->length * setup->rate * NORMAL_TEMPO / setup->tempo;
    playhead->frames_left = (int)(playhead->carry / SECOND);
    playhead->carry %= SECOND;
}

struct playhead_setup playhead_unheard(const struct song *song, int rate)
{
    const struct native_song *native = native_song_of(song);
    const struct voice_clock clock = native_voice_clock(song, &(struct engine_settings){.rate = rate});
    return (struct playhead_setup){&native->tune, native->timeline, clock, rate, NORMAL_TEMPO};
}

void playhead_start(struct playhead *playhead, const struct playhead_setup *setup, int section)
{
    memset(playhead, 0, sizeof *playhead);
    playhead->section = section;
    replay_start(&playhead->replay, setup->tune, setup->timeline->sections[section].position);
    playhead_next_tick(playhead, setup);
}

void playhead_skip_tick(struct playhead *playhead, const int8_t *memory)
{
    for (int channel = 0; channel < playhead->replay.tune->channel_count; channel++) {
        struct voice *voice = &playhead->voices[channel];
        voice_skip(voice, memory, voice_elapse(voice, playhead->frames_left));
    }
    playhead->frames_left = 0;
}

void playhead_divert(struct playhead *playhead, struct spot spot)
{
    playhead->replay.tune->replayer->divert(&playhead->replay, spot.position, spot.row);
    playhead->ordinal = 0;
    playhead->stray_rows = 0;
}

struct spot playhead_restart(const struct playhead *playhead)
{
    const struct tick *tick = &playhead->replay.tick;
    const int restart = playhead->replay.tune->restart_position;
    return tick->ran_off_end && restart != 0 ? (struct spot){restart, 0}
                                             : (struct spot){tick->next_position, tick->next_row};
}

bool playhead_on_last_tick(const struct playhead *playhead, const struct playhead_setup *setup)
{
    const struct section *section = &setup->timeline->sections[playhead->section];
    const bool row_is_over = playhead->replay.tick.ends_row;
    if (playhead->replay.tick.stops)
        return true;
    if (playhead->ordinal == 0)
        return row_is_over && playhead->stray_rows >= STRAY_ROW_LIMIT;
    return playhead->ordinal >= section->row_count && (row_is_over || section->ending == ENDING_STOPS);
}
