/* An engine that plays a single note of one sample. */
#include "engine/native/native.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "module/periods.h"
#include "replay/sequencer.h"

enum { SECONDS_OF_LOOP = 2, LOOP_FADES_A_SECOND = 4, CENTRE = 128 };

struct audition {
    struct engine engine;
    const struct module *module;
    struct voice_registers registers;
    struct voice voice;
    struct mixer *mixer;
    int64_t frames_left;
    int fade_length;
};

static struct audition *audition_of(struct engine *engine)
{
    return (struct audition *)engine;
}

/* Sequences a song of one cell, so that the note is tuned and looped by its tracker's rules. */
static struct voice_registers registers_for(const struct native_song *song, int sample, int note)
{
    struct cell cell = {.period = (uint16_t)periods_of_note(note), .sample = (uint8_t)sample};
    struct module one_cell = *song->module;
    one_cell.channel_count = 1;
    one_cell.patterns_at[0] = 0;
    one_cell.cells = &cell;

    struct sequencer sequencer;
    sequencer_start(&sequencer, &one_cell, song->timeline->pace, 0);
    sequencer_tick(&sequencer);
    struct voice_registers registers = sequencer.registers.voices[0];
    registers.pan = CENTRE;
    /* A sample that is silent by default is meant to be turned up by effects. */
    if (registers.volume == 0)
        registers.volume = MODULE_FULL_VOLUME;
    return registers;
}

static void start(struct audition *audition)
{
    const struct sample *sample = &audition->module->samples[audition->registers.first.sample];
    const struct voice_clock clock = native_voice_clock(&audition->engine);
    const int rate = audition->engine.settings.rate;
    mixer_close(audition->mixer);
    audition->mixer = native_open_mixer(&audition->engine, 1);
    voice_write(&audition->voice, &audition->registers, &clock);

    const bool looped = sample->loop_length > 0;
    audition->fade_length = rate / (looped ? LOOP_FADES_A_SECOND : END_FADES_A_SECOND);
    audition->frames_left = (int64_t)(sample->length * (double)audition->voice.interval * 0x1p-32) +
                            (looped ? SECONDS_OF_LOOP * rate : audition->fade_length);
}

static void close_audition(struct engine *engine)
{
    mixer_close(audition_of(engine)->mixer);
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
    struct audition *audition = audition_of(engine);
    const int8_t *memory = audition->module->sample_memory;
    const int count = audition->frames_left < most ? (int)audition->frames_left : most;
    if (count == 0)
        return 0;
    if (report != NULL)
        report->channels[0] = native_report_voice(audition->module, &audition->voice, memory, count);
    mixer_render(audition->mixer, &audition->voice, memory, &(struct mixer_controls){0}, frames, count);
    engine_fade_out(frames, count, audition->frames_left, audition->fade_length);
    audition->frames_left -= count;
    return count;
}

struct engine *engine_open_audition(struct song *song, const struct engine_settings *settings, int sample, int note)
{
    static const struct engine_operations operations = {
        .close = close_audition, .configure = configure, .render = render, .report = report_place};
    struct audition *audition = memory_allocate(1, sizeof *audition);
    audition->engine = (struct engine){.operations = &operations, .song = song_retain(song), .settings = *settings};
    audition->module = native_song_of(song)->module;
    audition->registers = registers_for(native_song_of(song), clamp_int(sample, 1, song->sample_count), note);
    start(audition);
    return &audition->engine;
}
