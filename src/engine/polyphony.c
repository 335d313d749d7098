#include "engine/polyphony.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "engine/backend.h"

#include <string.h>

/* A loop must outlast a keyboard's wait for its first repeat, and then the gap between two. */
#define FIRST_HOLD (700 * MILLISECOND)
#define FURTHER_HOLD (120 * MILLISECOND)
#define CHORD_SPREAD (80 * MILLISECOND)

/* The other places are for notes that are being damped. */
enum { RINGING_LIMIT = 8 };

struct polyphony_voice {
    struct engine *audition;
    int note;
    int64_t struck_at;   /* in the polyphony's frames */
    int64_t frames_left; /* INT64_MAX until it is damped */
};

struct polyphony {
    struct engine engine;
    struct polyphony_voice voices[POLYPHONY_LIMIT]; /* the newest first */
    int count;
    struct report voice_report;
};

static struct polyphony *polyphony_of(struct engine *engine)
{
    return (struct polyphony *)engine;
}

static void remove_voice(struct polyphony *polyphony, int index)
{
    struct polyphony_voice *voice = &polyphony->voices[index];
    engine_close(voice->audition);
    polyphony->count--;
    memmove(voice, voice + 1, (size_t)(polyphony->count - index) * sizeof *voice);
}

static void close_polyphony(struct engine *engine)
{
    while (polyphony_of(engine)->count > 0)
        remove_voice(polyphony_of(engine), 0);
}

static void match_rate(const struct engine *engine, struct engine *audition)
{
    struct engine_settings settings = audition->settings;
    settings.rate = engine->settings.rate;
    engine_configure(audition, &settings);
}

static void configure(struct engine *engine, const struct engine_settings *before)
{
    (void)before;
    for (int index = 0; index < polyphony_of(engine)->count; index++)
        match_rate(engine, polyphony_of(engine)->voices[index].audition);
}

static void report_place(struct engine *engine, struct report *report)
{
    (void)engine;
    report->subsong = NO_SUBSONG;
}

/* Returns how many frames it added to: fewer than `most` once it has ended. `report` describes the first of them. */
static int mix_voice(struct polyphony_voice *voice, int16_t *frames, int most, struct report *report)
{
    int16_t own[2 * ENGINE_FRAME_LIMIT];
    const int wanted = voice->frames_left < most ? (int)voice->frames_left : most;
    int count = 0;
    for (int more = 1; more > 0 && count < wanted; count += more)
        more = engine_render(voice->audition, &own[(ptrdiff_t)2 * count], wanted - count, count == 0 ? report : NULL);
    engine_fade_out(own, count, voice->frames_left, voice->audition->settings.rate / END_FADES_A_SECOND);
    voice->frames_left -= count;
    for (int index = 0; index < 2 * count; index++)
        frames[index] = saturate_16(frames[index] + own[index]);
    return count;
}

static int render(struct engine *engine, int16_t *frames, int most, struct report *report)
{
    struct polyphony *polyphony = polyphony_of(engine);
    int longest = 0;
    memset(frames, 0, 2 * sizeof *frames * (size_t)most);
    if (report != NULL)
        memset(report->channels, 0, POLYPHONY_LIMIT * sizeof *report->channels);
    for (int index = polyphony->count - 1; index >= 0; index--) {
        const int count = mix_voice(&polyphony->voices[index], frames, most, &polyphony->voice_report);
        longest = max_int(longest, count);
        if (report != NULL && count > 0) {
            report->channels[index] = polyphony->voice_report.channels[0];
            report->channels[index].sounding.note = (uint8_t)polyphony->voices[index].note;
        }
        if (count < most)
            remove_voice(polyphony, index);
    }
    return longest;
}

static const struct engine_operations operations = {
    .close = close_polyphony, .configure = configure, .render = render, .report = report_place};

struct engine *polyphony_open(const struct engine *audition)
{
    struct polyphony *polyphony = memory_allocate(1, sizeof *polyphony);
    polyphony->engine =
        (struct engine){.operations = &operations, .song = song_retain(audition->song), .settings = audition->settings};
    return &polyphony->engine;
}

bool polyphony_is(const struct engine *engine)
{
    return engine != NULL && engine->operations == &operations;
}

static void make_room(struct polyphony *polyphony, int note)
{
    const int fade_length = polyphony->engine.settings.rate / END_FADES_A_SECOND;
    if (polyphony->count == POLYPHONY_LIMIT)
        remove_voice(polyphony, POLYPHONY_LIMIT - 1);
    for (int index = 0; index < polyphony->count; index++) {
        struct polyphony_voice *voice = &polyphony->voices[index];
        if ((voice->note == note || index >= RINGING_LIMIT - 1) && voice->frames_left > fade_length)
            voice->frames_left = fade_length;
    }
}

void polyphony_strike(struct engine *engine, struct engine *audition, int note)
{
    struct polyphony *polyphony = polyphony_of(engine);
    make_room(polyphony, note);
    match_rate(engine, audition);
    audition->operations->hold(audition, FIRST_HOLD);
    memmove(polyphony->voices + 1, polyphony->voices, (size_t)polyphony->count++ * sizeof *polyphony->voices);
    polyphony->voices[0] = (struct polyphony_voice){audition, note, engine->frames_rendered, INT64_MAX};
}

/* Of several keys that are down, a keyboard repeats only the last. */
void polyphony_hold(struct engine *engine)
{
    const struct polyphony *polyphony = polyphony_of(engine);
    const int64_t since = polyphony->voices[0].struck_at - clock_to_frames(CHORD_SPREAD, engine->settings.rate);
    for (int index = 0; index < polyphony->count && polyphony->voices[index].struck_at >= since; index++) {
        struct engine *audition = polyphony->voices[index].audition;
        audition->operations->hold(audition, FURTHER_HOLD);
    }
}
