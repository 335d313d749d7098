/* An engine that plays a single note of one sample. */
#include "engine/native/native.h"

#include "base/memory.h"

#include <stdlib.h>

enum { CENTRE = 128 };

struct native_audition {
    struct engine engine;
    const struct song_sample *sample;
    struct tune *tune; /* of that one note */
    struct replay replay;
    int64_t frames_in_tick;
    struct voice voice;
    struct mixer *mixer;
    int64_t frames_left;
    int fade_length;
    bool is_looped;
};

static struct native_audition *audition_of(struct engine *engine)
{
    return (struct native_audition *)engine;
}

/* Only a synthesised instrument changes after its first tick. */
static void begin_tick(struct native_audition *audition)
{
    const struct voice_clock clock = native_voice_clock(audition->engine.song, &audition->engine.settings);
    replay_tick(&audition->replay);
    voice_write(&audition->voice, &replay_registers(&audition->replay)->voices[0], &clock);
    audition->voice.pan = CENTRE;
    audition->frames_in_tick = audition->sample->synthesis != NULL
                                   ? audition->replay.tick.length * audition->engine.settings.rate / SECOND
                                   : INT64_MAX;
}

static void start(struct native_audition *audition)
{
    const struct song_sample *sample = audition->sample;
    const bool synthesised = sample->synthesis != NULL;
    const int rate = audition->engine.settings.rate;
    mixer_close(audition->mixer);
    audition->mixer = native_open_mixer(&audition->engine, 1);
    replay_start(&audition->replay, audition->tune, 0);
    begin_tick(audition);

    const bool looped = synthesised || sample->loop_length > 0;
    const uint32_t length = synthesised ? 0 : sample->length;
    audition->is_looped = looped;
    audition->fade_length = rate / (looped ? LOOP_FADES_A_SECOND : END_FADES_A_SECOND);
    audition->frames_left = (int64_t)(length * (double)audition->voice.interval * 0x1p-32) +
                            (looped ? SECONDS_OF_LOOP * rate : audition->fade_length);
}

static void close_audition(struct engine *engine)
{
    mixer_close(audition_of(engine)->mixer);
    free(audition_of(engine)->tune);
}

static void configure(struct engine *engine, const struct engine_settings *before)
{
    if (native_needs_new_mixer(engine, before))
        start(audition_of(engine));
}

static void report_place(struct engine *engine, struct report *report)
{
    (void)engine;
    report->subsong = NO_SUBSONG;
}

static int render(struct engine *engine, int16_t *frames, int most, struct report *report)
{
    struct native_audition *audition = audition_of(engine);
    const int8_t *memory = replay_memory(&audition->replay);
    if (audition->frames_in_tick == 0)
        begin_tick(audition);
    if (audition->frames_in_tick < most)
        most = (int)audition->frames_in_tick;
    const int count = audition->frames_left < most ? (int)audition->frames_left : most;
    if (count == 0)
        return 0;
    if (report != NULL) {
        engine_report(engine, report);
        report->channels[0] =
            (struct channel_report){scope_peak(audition->voice, memory, count),
                                    native_sounding(engine->song, &audition->replay, 0, &audition->voice, memory)};
    }
    mixer_render(audition->mixer, &audition->voice, memory, &(struct mixer_controls){0}, frames, count);
    engine_fade_out(frames, count, audition->frames_left, audition->fade_length);
    audition->frames_left -= count;
    audition->frames_in_tick -= count;
    return count;
}

static void hold(struct engine *engine, nanoseconds time)
{
    struct native_audition *audition = audition_of(engine);
    if (audition->is_looped)
        audition->frames_left = clock_to_frames(time, engine->settings.rate) + audition->fade_length;
}

struct engine *native_audition_open(struct song *song, const struct engine_settings *settings, int sample, int note)
{
    static const struct engine_operations operations = {
        .close = close_audition, .configure = configure, .render = render, .report = report_place, .hold = hold};
    struct native_audition *audition = memory_allocate(1, sizeof *audition);
    audition->engine = (struct engine){.operations = &operations, .song = song_retain(song), .settings = *settings};
    const struct tune *tune = &native_song_of(song)->tune;
    audition->sample = &song->samples[sample - 1];
    audition->tune = tune->replayer->compose_note(tune, sample, note - SOUNDING_MIDDLE_NOTE + NOTE_C2);
    start(audition);
    return &audition->engine;
}
