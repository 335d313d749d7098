#include "engine/silence.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <stdlib.h>

/* This much of the silence is played, as the pause between two songs. */
#define PAUSE (2 * SECOND)

/* A swing of 4 stays 60 dB below full scale even at the leveller's greatest boost. */
enum { MEASURING_RATE = 8000, SILENT_SWING = 4 };

struct last_sound {
    _Atomic nanoseconds time; /* the song's own; NEVER unless silence follows */
    struct spot spot;         /* written before the time */
};

/* Counts the frames for which both sides have stood still. A sample may leave them at any height. */
struct silence_meter {
    int low[2];
    int high[2];
    int64_t frames;
};

struct silence {
    atomic_int references;
    /* These three are the engine's. */
    struct silence_meter meter;
    int pass_at_spot; /* the latest that came by the spot of the last sound */
    bool is_past_last_sound;
    struct last_sound last_sounds[]; /* by subsong */
};

struct silence *silence_open(const struct song *song)
{
    struct silence *silence =
        memory_allocate(1, sizeof *silence + (size_t)song->subsong_count * sizeof *silence->last_sounds);
    atomic_init(&silence->references, 1);
    for (int subsong = 0; subsong < song->subsong_count; subsong++)
        atomic_init(&silence->last_sounds[subsong].time, NEVER);
    return silence;
}

struct silence *silence_retain(struct silence *silence)
{
    if (silence != NULL)
        atomic_fetch_add(&silence->references, 1);
    return silence;
}

void silence_release(struct silence *silence)
{
    if (silence != NULL && atomic_fetch_sub(&silence->references, 1) == 1)
        free(silence);
}

bool silence_is_shared(const struct silence *silence)
{
    return silence != NULL && atomic_load(&silence->references) > 1;
}

/* Returns whether these stereo frames were silent. */
static bool meter_take(struct silence_meter *meter, const int16_t *frames, int count)
{
    for (int index = 0; index < 2 * count; index++) {
        const int side = index % 2;
        meter->low[side] = min_int(meter->low[side], frames[index]);
        meter->high[side] = max_int(meter->high[side], frames[index]);
        if (meter->high[side] - meter->low[side] > SILENT_SWING) {
            const int16_t *last = frames + 2 * (size_t)(count - 1);
            *meter = (struct silence_meter){{last[0], last[1]}, {last[0], last[1]}, 0};
            return false;
        }
    }
    meter->frames += count;
    return true;
}

/* ---- Measuring */

/* Most songs are ruled out here, by sound in their last second. A seek into a long last row may miss the end. */
static bool may_end_in_silence(struct engine *engine, nanoseconds duration)
{
    int16_t frames[2 * ENGINE_FRAME_LIMIT];
    struct silence_meter meter = {0};
    engine_seek_time(engine, duration - PAUSE);
    for (int count = 1; count > 0;) {
        if (engine->frames_rendered > clock_to_frames(2 * PAUSE, MEASURING_RATE))
            return true;
        count = engine_render(engine, frames, ENGINE_FRAME_LIMIT, NULL);
        meter_take(&meter, frames, count);
    }
    return meter.frames == engine->frames_rendered || meter.frames >= clock_to_frames(PAUSE / 2, MEASURING_RATE);
}

/* Plays from the start, since libopenmpt's seeks lose notes that ring on. */
static void find_last_sound(struct engine *engine, struct last_sound *last, bool (*must_stop)(void *context),
                            void *context)
{
    int16_t frames[2 * ENGINE_FRAME_LIMIT];
    struct silence_meter meter = {0};
    struct report report;
    engine_report(engine, &report);
    for (int count = 1; count > 0;) {
        if (must_stop != NULL && must_stop(context))
            return;
        count = engine_render(engine, frames, ENGINE_FRAME_LIMIT, NULL);
        if (!meter_take(&meter, frames, count))
            engine_report(engine, &report);
    }
    /* libopenmpt rounds ticks down to whole frames, so at this rate its clock falls behind that of play. */
    const nanoseconds from_end = report.duration - clock_from_frames(meter.frames, MEASURING_RATE);
    last->spot = report.spot;
    atomic_store(&last->time, from_end > report.time ? from_end : report.time);
}

void silence_measure(struct silence *silence, struct song *song, int subsong, bool (*must_stop)(void *context),
                     void *context)
{
    /* The clean model filters out no sound that is too high for the rate, and at full width no two cancel. */
    const struct engine_settings settings = {
        .rate = MEASURING_RATE, .separation = 100, .model = MODEL_CLEAN, .passes = 1};
    const nanoseconds duration = song->subsongs[subsong].duration;
    struct failure failure;
    struct engine *engine =
        duration > PAUSE ? engine_open(song, &settings, &(struct cue){.subsong = subsong}, &failure) : NULL;
    if (engine != NULL && may_end_in_silence(engine, duration)) {
        engine_select_subsong(engine, subsong);
        find_last_sound(engine, &silence->last_sounds[subsong], must_stop, context);
    }
    engine_close(engine);
}

/* ---- In play */

void silence_note_frames(struct engine *engine, const int16_t *frames, int count, const struct report *report)
{
    struct silence *silence = engine->silence;
    if (silence == NULL || count == 0)
        return;
    meter_take(&silence->meter, frames, count);
    silence->is_past_last_sound = false;
    if (report == NULL || report->subsong == NO_SUBSONG || report->spot.position >= engine->song->position_count)
        return;
    const struct last_sound *last = &silence->last_sounds[report->subsong];
    const nanoseconds time = atomic_load(&last->time);
    if (time != NEVER && spots_match(report->spot, last->spot))
        silence->pass_at_spot = engine->passes_done;
    /* A later pass inherits the last speed, so its time alone does not tell how far it has come. */
    const bool has_passed_spot = engine->passes_done == 0 || silence->pass_at_spot == engine->passes_done;
    silence->is_past_last_sound = has_passed_spot && report->time - PAUSE >= time;
}

void silence_note_jump(struct engine *engine)
{
    if (engine->silence == NULL)
        return;
    engine->silence->meter.frames = 0;
    engine->silence->pass_at_spot = 0;
}

/* What is played must be silent too: at another tempo or pitch, the last note rings on for longer than was measured. */
bool silence_ends_subsong(const struct engine *engine)
{
    const struct silence *silence = engine->silence;
    const struct engine_settings *settings = &engine->settings;
    if (silence == NULL || !silence->is_past_last_sound ||
        silence->meter.frames < clock_to_frames(PAUSE, settings->rate))
        return false;
    const int passes = engine_passes(engine);
    return passes != PLAY_FOREVER && engine->passes_done + 1 >= passes && !settings->loop_pattern &&
           !settings->loop.is_on && !engine->is_stepping &&
           engine->frames_rendered - engine->limit_start >= clock_to_frames(settings->min_time, settings->rate);
}
