/* An engine that plays a single note of any sample in an analysis, without an instrument's envelopes. */
#include "engine/backend.h"

#include "base/memory.h"
#include "engine/sampler.h"

#include <string.h>

/* About that of one voice of our own engine. */
#define GAIN 0.25F

struct sample_audition {
    struct engine engine;
    struct analysis *analysis;
    struct sampler_note note;
    struct sounding sounding;
    double seconds_left;
};

static struct sample_audition *audition_of(struct engine *engine)
{
    return (struct sample_audition *)engine;
}

static void close_audition(struct engine *engine)
{
    analysis_release(audition_of(engine)->analysis);
}

static void configure(struct engine *engine, const struct engine_settings *before)
{
    (void)engine;
    (void)before;
}

static void report_place(struct engine *engine, struct report *report)
{
    (void)engine;
    report->subsong = NO_SUBSONG;
}

static int render(struct engine *engine, int16_t *frames, int most, struct report *report)
{
    struct sample_audition *audition = audition_of(engine);
    const struct song_sample *sample = audition->note.sample;
    const int rate = engine->settings.rate;
    const int64_t left = (int64_t)(audition->seconds_left * rate);
    const int count = left < most ? (int)left : most;
    audition->sounding.offset = sampler_offset(sample, audition->note.position);
    if (report != NULL) {
        engine_report(engine, report);
        report->channels[0] = (struct channel_report){.sounding = audition->sounding};
    }
    memset(frames, 0, 2 * sizeof *frames * (size_t)count);
    sampler_mix(&audition->note, GAIN * (float)audition->sounding.volume / SOUNDING_FULL_VOLUME, rate, frames, count);
    engine_fade_out(frames, count, left, rate / (sample->loop_length > 0 ? LOOP_FADES_A_SECOND : END_FADES_A_SECOND));
    audition->seconds_left -= (double)count / rate;
    audition->sounding.starts = false;
    return count;
}

static void hold(struct engine *engine, nanoseconds time)
{
    struct sample_audition *audition = audition_of(engine);
    if (audition->note.sample->loop_length > 0)
        audition->seconds_left = (double)time / SECOND + 1.0 / LOOP_FADES_A_SECOND;
}

struct engine *engine_open_sample(struct analysis *analysis, const struct engine_settings *settings, int number,
                                  int note)
{
    static const struct engine_operations operations = {
        .close = close_audition, .configure = configure, .render = render, .report = report_place, .hold = hold};
    const struct song_sample *sample = &analysis->samples[number - 1];
    struct sample_audition *audition = memory_allocate(1, sizeof *audition);
    audition->engine =
        (struct engine){.operations = &operations, .song = song_retain(analysis->song), .settings = *settings};
    audition->analysis = analysis_retain(analysis);
    audition->note = sampler_strike(sample, note);
    audition->seconds_left = sample->length / audition->note.rate + (sample->loop_length > 0 ? SECONDS_OF_LOOP : 0);
    /* A sample that is silent by default is meant to be turned up by effects. */
    audition->sounding =
        (struct sounding){.pitch = (float)note,
                          .sound = (uint16_t)song_sound_of_sample(sample, number),
                          .sample = (uint16_t)number,
                          .note = (uint8_t)note,
                          .volume = sample->volume > 0 ? (uint8_t)sample->volume : SOUNDING_FULL_VOLUME,
                          .pan = UINT8_MAX / 2,
                          .starts = true};
    return &audition->engine;
}
