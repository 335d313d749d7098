/* Plays a tune: the playhead says what sounds, and the mixer makes it heard. */
#include "engine/native/playhead.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "module/periods.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static enum model model_of(const struct engine *engine)
{
    return engine_model(engine->song, engine->settings.model);
}

static float shortest_period(const struct tune *tune)
{
    return fmaxf(tune->shortest_period, VOICE_SHORTEST_PERIOD);
}

struct voice_clock native_voice_clock(const struct song *song, const struct engine_settings *settings)
{
    const struct tune *tune = &native_song_of(song)->tune;
    const bool clean = engine_model(song, settings->model) == MODEL_CLEAN;
    return (struct voice_clock){(double)settings->rate / video_clock_paula_rate(tune->timebase.clock),
                                shortest_period(tune), clean, clean && tune->samples_die_away};
}

/* As if Paula had another clock: the shortest period moves with the notes, and the filters stay as they are. */
static struct voice_clock transposed_clock(const struct engine *engine)
{
    const double factor = engine_pitch_factor(&engine->settings);
    struct voice_clock clock = native_voice_clock(engine->song, &engine->settings);
    clock.frames_per_cycle /= factor;
    /* The mixer has room for no faster voice. */
    clock.shortest_period = fmaxf(clock.shortest_period, (float)(VOICE_SHORTEST_PERIOD * factor));
    return clock;
}

struct mixer *native_open_mixer(const struct engine *engine, int channel_count)
{
    const struct kernels *kernels = engine->settings.kernels != NULL ? engine->settings.kernels : kernels_fastest();
    return mixer_open((struct mixer_setup){kernels, model_of(engine), engine->settings.rate, channel_count});
}

bool native_needs_new_mixer(const struct engine *engine, const struct engine_settings *before)
{
    return before->rate != engine->settings.rate || before->model != engine->settings.model;
}

struct sounding native_sounding(const struct song *song, const struct replay *replay, int channel,
                                const struct voice *voice, const int8_t *memory)
{
    const int sample = voice->run.sample;
    if (voice->volume == 0 || sample == 0 || sample > song->sample_count || voice_is_finished(voice, memory))
        return (struct sounding){0};
    const double rate = video_clock_paula_rate(replay->tune->timebase.clock) /
                        (double)voice_cycles(voice->period, shortest_period(replay->tune));
    const float pitch = SOUNDING_MIDDLE_NOTE + 12 * log2f((float)(rate / song->samples[sample - 1].rate));
    const struct played_note played = replay_note(replay, channel, &voice->run);
    const int note = played.note != NO_NOTE ? played.note - NOTE_C2 + SOUNDING_MIDDLE_NOTE : (int)lrintf(pitch);
    return (struct sounding){.pitch = pitch,
                             .period = voice->period,
                             .offset = played.offset,
                             .sound = (uint16_t)sample,
                             .sample = (uint16_t)sample,
                             .note = (uint8_t)clamp_int(note, 0, UINT8_MAX),
                             .volume = voice->volume,
                             .pan = voice->pan,
                             .starts = played.starts};
}

/* Checkpoints are copies of the playhead along one section, so that a seek has only a few seconds to run through. */

struct checkpoint {
    struct playhead playhead;
    size_t inversion_count; /* how many of the logged inversions came before its tick */
};

/* All zero is empty. */
struct checkpoints {
    int section;
    bool complete;
    size_t count;
    struct checkpoint *points;
    size_t inversion_count;
    uint32_t *inversions; /* every byte that EFx complements, in order: far smaller than copies of the samples */
};

enum { MOST_CHECKPOINTS = 127 };

static void checkpoints_clear(struct checkpoints *checkpoints)
{
    free(checkpoints->points);
    free(checkpoints->inversions);
    *checkpoints = (struct checkpoints){0};
}

static void add_point(struct checkpoints *checkpoints, const struct playhead *playhead)
{
    checkpoints->points = memory_grow(checkpoints->points, checkpoints->count, sizeof *checkpoints->points);
    checkpoints->points[checkpoints->count++] = (struct checkpoint){*playhead, checkpoints->inversion_count};
}

static void log_inversions(struct checkpoints *checkpoints, const struct registers *registers)
{
    for (int index = 0; index < registers->inversion_count; index++) {
        checkpoints->inversions = memory_grow(checkpoints->inversions, checkpoints->inversion_count, sizeof(uint32_t));
        checkpoints->inversions[checkpoints->inversion_count++] = registers->inversions[index];
    }
}

static void switch_section(struct checkpoints *checkpoints, const struct playhead_setup *setup, int section)
{
    if (checkpoints->count > 0 && checkpoints->section == section)
        return;
    checkpoints_clear(checkpoints);
    checkpoints->section = section;
    struct playhead start;
    playhead_start(&start, setup, section);
    add_point(checkpoints, &start);
}

/* Adds one more. Returns whether any are still missing. */
static bool checkpoints_extend(struct checkpoints *checkpoints, const struct playhead_setup *setup, int section)
{
    switch_section(checkpoints, setup, section);
    const nanoseconds even_share = setup->timeline->sections[section].duration / MOST_CHECKPOINTS;
    struct playhead ahead = checkpoints->points[checkpoints->count - 1].playhead;
    const nanoseconds goal = ahead.time + (even_share > 5 * SECOND ? even_share : 5 * SECOND);
    while (!checkpoints->complete && ahead.time < goal) {
        checkpoints->complete = playhead_on_last_tick(&ahead, setup);
        log_inversions(checkpoints, replay_registers(&ahead.replay));
        playhead_skip_tick(&ahead, replay_memory(&ahead.replay));
        playhead_next_tick(&ahead, setup);
    }
    if (!checkpoints->complete)
        add_point(checkpoints, &ahead);
    return !checkpoints->complete;
}

/* The last one at or before `time`, made now if need be. Valid until the next call. */
static const struct checkpoint *checkpoints_find(struct checkpoints *checkpoints, const struct playhead_setup *setup,
                                                 int section, nanoseconds time)
{
    switch_section(checkpoints, setup, section);
    while (checkpoints->points[checkpoints->count - 1].playhead.time < time &&
           checkpoints_extend(checkpoints, setup, section))
        continue;
    size_t index = checkpoints->count - 1;
    while (index > 0 && checkpoints->points[index].playhead.time > time)
        index--;
    return &checkpoints->points[index];
}

struct native_engine {
    struct engine engine;
    struct playhead_setup setup;
    struct playhead playhead;
    struct checkpoints checkpoints;
    struct mixer *mixer;
    int8_t *changed_memory; /* our own copy of the samples, once EFx has touched them */
    bool over;
    bool tick_has_sounded;
};

static struct native_engine *native_of(struct engine *engine)
{
    return (struct native_engine *)engine;
}

static struct spot spot_of(const struct tick *tick)
{
    return (struct spot){tick->position, tick->row};
}

static const int8_t *memory_of(const struct native_engine *native)
{
    return native->changed_memory != NULL ? native->changed_memory : replay_memory(&native->playhead.replay);
}

static void invert_bytes(struct native_engine *native, const uint32_t *addresses, size_t count)
{
    const struct tune *tune = native->setup.tune;
    if (count > 0 && native->changed_memory == NULL)
        native->changed_memory = memory_copy(tune->memory, tune->memory_size);
    for (size_t index = 0; index < count; index++)
        native->changed_memory[addresses[index]] ^= -1;
}

static void invert_bytes_of_tick(struct native_engine *native)
{
    const struct registers *registers = replay_registers(&native->playhead.replay);
    invert_bytes(native, registers->inversions, (size_t)registers->inversion_count);
}

static void begin_tick(struct native_engine *native)
{
    playhead_next_tick(&native->playhead, &native->setup);
    native->tick_has_sounded = false;
    invert_bytes_of_tick(native);
}

/* Stands on the tick in which `time` falls, with everything as unbroken play would leave it. */
static void go_to(struct native_engine *native, int section, nanoseconds time)
{
    const struct checkpoint *point = checkpoints_find(&native->checkpoints, &native->setup, section, time);
    struct playhead *playhead = &native->playhead;
    *playhead = point->playhead;
    free(native->changed_memory);
    native->changed_memory = NULL;
    if (native->checkpoints.inversions != NULL)
        invert_bytes(native, native->checkpoints.inversions, point->inversion_count);
    invert_bytes_of_tick(native);
    while (playhead->time + playhead->replay.tick.length <= time && !playhead_on_last_tick(playhead, &native->setup)) {
        playhead_skip_tick(playhead, memory_of(native));
        begin_tick(native);
    }
    native->over = native->tick_has_sounded = false;
}

/* An unused pattern leads nowhere, so it loops as well. */
static bool loops_pattern(const struct native_engine *native)
{
    return native->engine.settings.loop_pattern ||
           native->playhead.replay.tick.position >= native->setup.tune->position_count;
}

static bool ends_loop(const struct native_engine *native)
{
    const struct row_loop *loop = &native->engine.settings.loop;
    const struct tick *tick = &native->playhead.replay.tick;
    return loop_holds(loop, spot_of(tick)) &&
           (playhead_on_last_tick(&native->playhead, &native->setup) ||
            (tick->ends_row && !loop_holds(loop, (struct spot){tick->next_position, tick->next_row})));
}

static bool on_final_tick(const struct native_engine *native)
{
    const int passes = engine_passes(&native->engine);
    return playhead_on_last_tick(&native->playhead, &native->setup) && !loops_pattern(native) && !ends_loop(native) &&
           passes != PLAY_FOREVER && native->engine.passes_done + 1 >= passes;
}

static void begin_next_pass(struct native_engine *native)
{
    struct playhead *playhead = &native->playhead;
    const struct section *section = &native->setup.timeline->sections[playhead->section];
    const struct spot start = playhead_restart(playhead);

    native->engine.passes_done++;
    const struct row_mark *mark =
        timeline_find_in(native->setup.timeline, playhead->section, start.position, start.row);
    if (section->ending == ENDING_STOPS || section->ending == ENDING_CUT || mark == NULL ||
        mark->section != playhead->section) {
        go_to(native, playhead->section, 0);
        return;
    }
    playhead_divert(playhead, start);
    begin_tick(native);
}

static void finish_tick(struct native_engine *native)
{
    const struct tick *tick = &native->playhead.replay.tick;
    const bool last = playhead_on_last_tick(&native->playhead, &native->setup);
    if (loops_pattern(native) && (last || (tick->ends_row && tick->next_position != tick->position))) {
        playhead_divert(&native->playhead, (struct spot){tick->position, 0});
        begin_tick(native);
    } else if (!last) {
        begin_tick(native);
    } else if (on_final_tick(native)) {
        native->over = true;
    } else {
        begin_next_pass(native);
    }
}

static int subsong_of_section(const struct timeline *timeline, int section)
{
    int subsong = 0;
    for (int index = 0; index < section; index++)
        subsong += timeline->sections[index].listed;
    return timeline->sections[section].listed ? subsong : NO_SUBSONG;
}

static void report_place(struct engine *engine, struct report *report)
{
    const struct native_engine *native = native_of(engine);
    const struct playhead *playhead = &native->playhead;
    const struct tick *tick = &playhead->replay.tick;
    report->subsong = subsong_of_section(native->setup.timeline, playhead->section);
    report->spot = spot_of(tick);
    report->tick = tick->number;
    report->speed = tick->speed;
    report->bpm = tick->bpm;
    report->duration = native->setup.timeline->sections[playhead->section].duration;
    report->time = clock_earlier(playhead->time, report->duration);
    report->led_filter = replay_registers(&playhead->replay)->led_filter;
}

static void report_channels(const struct native_engine *native, int frames, struct report *report)
{
    const struct engine_settings *settings = &native->engine.settings;
    for (int channel = 0; channel < native->setup.tune->channel_count; channel++) {
        struct voice voice = native->playhead.voices[channel];
        report->channels[channel].sounding =
            native_sounding(native->engine.song, &native->playhead.replay, channel, &voice, memory_of(native));
        if (channel_is_in(settings->muted, channel) || sound_is_in(&settings->muted_sounds, voice.run.sample))
            voice.volume = 0;
        report->channels[channel].peak = frames > 0 ? scope_peak(voice, memory_of(native), frames) : 0;
        if (settings->scopes)
            scope_fill(voice, memory_of(native), settings->rate, report->scopes[channel]);
    }
}

static void report_at_rest(struct engine *engine, struct report *report)
{
    report_place(engine, report);
    if (!native_of(engine)->over)
        report_channels(native_of(engine), 0, report);
}

static int render(struct engine *engine, int16_t *frames, int most, struct report *report)
{
    struct native_engine *native = native_of(engine);
    struct playhead *playhead = &native->playhead;
    while (playhead->frames_left == 0 && !native->over && !ends_loop(native))
        finish_tick(native);
    engine->at_loop_end = playhead->frames_left == 0 && ends_loop(native);
    if (native->over || engine->at_loop_end)
        return 0;

    const enum edge edge = playhead->replay.tick.begins_row ? EDGE_ROW : EDGE_TICK;
    engine->edge = native->tick_has_sounded ? EDGE_NONE : edge;
    native->tick_has_sounded = true;
    const int count = min_int(most, playhead->frames_left);
    if (report != NULL) {
        report_place(engine, report);
        report_channels(native, count, report);
    }
    const struct mixer_controls controls = {engine->settings.separation, engine->settings.muted,
                                            replay_registers(&playhead->replay)->led_filter,
                                            &engine->settings.muted_sounds};
    mixer_render(native->mixer, playhead->voices, memory_of(native), &controls, frames, count);
    if (on_final_tick(native))
        engine_fade_out(frames, count, playhead->frames_left, engine->settings.rate / END_FADES_A_SECOND);
    playhead->frames_left -= count;
    return count;
}

static void jump(struct native_engine *native, int section, nanoseconds time)
{
    go_to(native, section, time);
    mixer_reset(native->mixer);
}

static void select_subsong(struct engine *engine, int subsong)
{
    struct native_engine *native = native_of(engine);
    int section = 0;
    while (subsong_of_section(native->setup.timeline, section) != subsong)
        section++;
    native->engine.passes_done = 0;
    jump(native, section, 0);
}

static void seek_time(struct engine *engine, nanoseconds time)
{
    jump(native_of(engine), native_of(engine)->playhead.section, time);
}

static const struct row_mark *first_mark_from(const struct timeline *timeline, int section, struct spot spot)
{
    const struct row_mark *mark = NULL;
    for (; mark == NULL && spot.row < MODULE_ROWS; spot.row++)
        mark = timeline_find_in(timeline, section, spot.position, spot.row);
    return mark;
}

/* A row that play never reaches takes its tempo and its ringing notes from the nearest one that it does. */
static void seek_spot(struct engine *engine, struct spot spot)
{
    struct native_engine *native = native_of(engine);
    const struct timeline *timeline = native->setup.timeline;
    const int section = native->playhead.section;
    const struct row_mark *mark = first_mark_from(timeline, section, spot);
    for (int index = spot.position * MODULE_ROWS + spot.row; mark == NULL; index--)
        mark = timeline_find_in(timeline, section, index / MODULE_ROWS, index % MODULE_ROWS);
    jump(native, mark->section, mark->time);
    if (mark == timeline_find_in(timeline, section, spot.position, spot.row))
        return;
    playhead_divert(&native->playhead, spot);
    begin_tick(native);
}

static bool prepare(struct engine *engine)
{
    struct native_engine *native = native_of(engine);
    return checkpoints_extend(&native->checkpoints, &native->setup, native->playhead.section);
}

static bool trace(struct engine *engine, struct traced_tick *tick)
{
    struct native_engine *native = native_of(engine);
    const struct replay *replay = &native->playhead.replay;
    const struct tick *played = &replay->tick;
    if (native->over)
        return false;
    *tick = (struct traced_tick){
        spot_of(played), played->number, played->speed,     played->bpm, native->playhead.frames_left,
        {{0}},           played->length, played->begins_row};
    for (int channel = 0; channel < replay->tune->channel_count; channel++) {
        const struct voice_registers *voice = &replay_registers(replay)->voices[channel];
        const struct played_note note = replay_note(replay, channel, &voice->first);
        tick->voices[channel] = (struct traced_voice){(int)lrintf(voice->period), voice->volume, note.starts,
                                                      voice->first.sample, note.offset};
    }
    playhead_skip_tick(&native->playhead, memory_of(native));
    finish_tick(native);
    return true;
}

/* The checkpoints are dropped, since how far each voice has come by a given tick depends on all of this. */
static void update_setup(struct native_engine *native)
{
    checkpoints_clear(&native->checkpoints);
    native->setup.clock = transposed_clock(&native->engine);
    native->setup.rate = native->engine.settings.rate;
    native->setup.tempo = engine_tempo(&native->engine.settings);
}

/* Nothing restarts, so nothing clicks: the voices bend where they stand, and the next tick has the new length. */
static void change_tempo_and_pitch(struct native_engine *native)
{
    update_setup(native);
    for (int channel = 0; channel < native->setup.tune->channel_count; channel++)
        voice_change_clock(&native->playhead.voices[channel], &native->setup.clock);
}

static void reopen_mixer(struct native_engine *native)
{
    mixer_close(native->mixer);
    native->mixer = native_open_mixer(&native->engine, native->setup.tune->channel_count);
    update_setup(native);
}

static void configure(struct engine *engine, const struct engine_settings *before)
{
    if (before->tempo != engine->settings.tempo || before->transpose != engine->settings.transpose)
        change_tempo_and_pitch(native_of(engine));
    if (!native_needs_new_mixer(engine, before))
        return;
    reopen_mixer(native_of(engine));
    /* The voices' times were counted in frames of the old rate. */
    go_to(native_of(engine), native_of(engine)->playhead.section, 0);
}

static void close_engine(struct engine *engine)
{
    struct native_engine *native = native_of(engine);
    mixer_close(native->mixer);
    checkpoints_clear(&native->checkpoints);
    free(native->changed_memory);
}

/* Without the checkpoints, which the copy makes again if it comes to play. */
static struct engine *copy_engine(const struct engine *engine)
{
    struct native_engine *copy = memory_copy(engine, sizeof *copy);
    copy->checkpoints = (struct checkpoints){0};
    copy->mixer = mixer_copy(copy->mixer);
    if (copy->changed_memory != NULL)
        copy->changed_memory = memory_copy(copy->changed_memory, copy->setup.tune->memory_size);
    return &copy->engine;
}

struct engine *native_engine_open(struct song *song, const struct engine_settings *settings, struct failure *failure)
{
    static const struct engine_operations operations = {close_engine,   configure, render,     report_at_rest,
                                                        select_subsong, seek_time, seek_spot,  prepare,
                                                        trace,          NULL,      copy_engine};
    (void)failure;
    struct native_engine *native = memory_allocate(1, sizeof *native);
    native->engine = (struct engine){.operations = &operations, .song = song_retain(song), .settings = *settings};
    native->setup.tune = &native_song_of(song)->tune;
    native->setup.timeline = native_song_of(song)->timeline;
    reopen_mixer(native);
    go_to(native, 0, 0);
    return &native->engine;
}
