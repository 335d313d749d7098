#include "engine/song_end.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "engine/backend.h"

#include <math.h>
#include <stdlib.h>

/* A change of repeat mode or tempo moves the end, and the gain takes up to this long to follow. */
#define GLIDE (250 * MILLISECOND)
#define SHORTEST_PASS MILLISECOND

enum { PASS_LIMIT = 1000000 };

/* Times are the song's own. */
struct song_end {
    int subsong; /* the latest that play was in */
    int passes;
    int passes_seen;
    bool is_unused_pattern; /* such a pattern loops for ever */
    nanoseconds skipped;    /* how much of the first pass the cue left out */
    nanoseconds duration;
    nanoseconds repeat;    /* how long a later pass is */
    nanoseconds pass_left; /* counted down, as reports move by whole ticks and know only the first pass */
    struct glide glide;
    nanoseconds repeats[]; /* by subsong; 0: not measured */
};

static bool plays_all_subsongs(const struct engine *engine)
{
    return engine->settings.all_subsongs && engine->song->subsong_count > 1;
}

static int passes_asked(const struct engine *engine)
{
    const struct engine_settings *settings = &engine->settings;
    return settings->passes == PLAY_FOREVER && plays_all_subsongs(engine) ? max_int(1, settings->passes_a_turn)
                                                                          : settings->passes;
}

static int64_t count_frames_from_near_end(struct engine *muted, int subsong, int passes)
{
    struct engine_settings settings = muted->settings;
    int16_t frames[2 * ENGINE_FRAME_LIMIT];
    settings.passes = passes;
    engine_configure(muted, &settings);
    engine_select_subsong(muted, subsong);
    engine_seek_time(muted, muted->song->subsongs[subsong].duration - SECOND);
    const int64_t start = muted->frames_rendered;
    while (engine_render(muted, frames, ENGINE_FRAME_LIMIT, NULL) > 0)
        continue;
    return muted->frames_rendered - start;
}

static nanoseconds in_song_time(nanoseconds heard, int tempo)
{
    return heard / NORMAL_TEMPO * tempo;
}

/* Whether the end or the fade depends on the length of a later pass, at any tempo that may yet be set. */
static bool needs_repeat(const struct engine *engine, int subsong)
{
    const struct engine_settings *settings = &engine->settings;
    const int tempo = settings->is_offline ? engine_tempo(settings) : FASTEST_TEMPO;
    const nanoseconds first_pass = engine->song->subsongs[subsong].duration - engine->song_end->skipped;
    return first_pass < in_song_time(settings->min_time, tempo) ||
           (settings->fade > 0 && max_int(settings->passes, settings->passes_a_turn) > 1);
}

/*
 * A later pass leaves out the introduction and inherits the last speed, so only playing one tells its length. A muted
 * second engine does that, which is too slow for the thread that feeds the sound device.
 */
static void measure_repeats(struct engine *engine, int first, int end)
{
    const struct engine_settings silent = {
        .rate = engine->settings.rate, .model = MODEL_CLEAN, .muted = ~(channel_set)0, .passes = 1};
    struct failure failure;
    struct engine *muted = NULL;
    for (int subsong = first; subsong < end; subsong++) {
        if (engine->song_end->repeats[subsong] != 0 || !needs_repeat(engine, subsong))
            continue;
        if (muted == NULL && (muted = engine_open(engine->song, &silent, &(struct cue){0}, &failure)) == NULL)
            return;
        const int64_t once = count_frames_from_near_end(muted, subsong, 1);
        const int64_t twice = count_frames_from_near_end(muted, subsong, 2);
        engine->song_end->repeats[subsong] = clock_from_frames(twice - once, silent.rate);
    }
    engine_close(muted);
}

static nanoseconds repeat_of(struct engine *engine, int subsong)
{
    if (engine->settings.is_offline)
        measure_repeats(engine, subsong, subsong + 1);
    const nanoseconds repeat = engine->song_end->repeats[subsong];
    return repeat > 0 ? repeat : engine->song->subsongs[subsong].duration;
}

static int count_passes(const struct engine *engine)
{
    const struct song_end *song_end = engine->song_end;
    const int asked = passes_asked(engine);
    const nanoseconds lacking = in_song_time(engine->settings.min_time, engine_tempo(&engine->settings)) -
                                (song_end->duration - song_end->skipped);
    if (asked == PLAY_FOREVER || lacking <= 0 || song_end->repeat < SHORTEST_PASS)
        return asked;
    return max_int(asked, 1 + (int)fmin(ceil((double)lacking / (double)song_end->repeat), PASS_LIMIT));
}

static void plan_passes(struct engine *engine, bool has_moved)
{
    struct song_end *song_end = engine->song_end;
    struct report report;
    engine_report(engine, &report);
    if (report.subsong != NO_SUBSONG)
        song_end->subsong = report.subsong;
    song_end->is_unused_pattern = report.spot.position >= engine->song->position_count;
    song_end->duration = report.duration;
    song_end->repeat = report.subsong != NO_SUBSONG ? repeat_of(engine, report.subsong) : report.duration;
    song_end->passes = count_passes(engine);
    if (has_moved) {
        song_end->pass_left = report.duration - report.time;
        song_end->passes_seen = engine->passes_done;
    }
    engine->operations->configure(engine, &engine->settings);
}

int engine_passes(const struct engine *engine)
{
    return engine->song_end != NULL ? engine->song_end->passes : engine->settings.passes;
}

void song_end_open(struct engine *engine)
{
    if (engine->settings.min_time == 0 && engine->settings.fade == 0 && !plays_all_subsongs(engine))
        return;
    const int count = engine->song->subsong_count;
    struct report report;
    engine_report(engine, &report);
    engine->song_end = memory_allocate(1, sizeof *engine->song_end + (size_t)count * sizeof(nanoseconds));
    engine->song_end->skipped = report.time;
    if (!engine->settings.is_offline)
        measure_repeats(engine, 0, count);
    song_end_note_jump(engine);
}

struct song_end *song_end_copy(const struct engine *engine)
{
    const size_t size = sizeof *engine->song_end + (size_t)engine->song->subsong_count * sizeof(nanoseconds);
    return engine->song_end != NULL ? memory_copy(engine->song_end, size) : NULL;
}

void song_end_close(struct engine *engine)
{
    free(engine->song_end);
}

void song_end_note_subsong(struct engine *engine)
{
    if (plays_all_subsongs(engine))
        engine->limit_start = engine->frames_rendered;
    if (engine->song_end != NULL)
        engine->song_end->skipped = 0;
    song_end_note_jump(engine);
}

void song_end_note_jump(struct engine *engine)
{
    if (engine->song_end == NULL)
        return;
    engine->song_end->glide.gain = -1;
    plan_passes(engine, true);
}

static bool loops(const struct engine_settings *settings)
{
    return settings->loop_pattern || settings->loop.is_on;
}

void song_end_note_settings(struct engine *engine, const struct engine_settings *before)
{
    if (engine->song_end != NULL)
        plan_passes(engine, loops(before) || passes_asked(engine) == PLAY_FOREVER || before->passes == PLAY_FOREVER);
}

/* How many frames are heard of `first` and that many later passes. */
static double frames_with_repeats(const struct engine *engine, nanoseconds first, int repeats)
{
    const struct song_end *song_end = engine->song_end;
    if (song_end->passes == PLAY_FOREVER || loops(&engine->settings) || song_end->is_unused_pattern)
        return INFINITY;
    const double seconds = clock_to_seconds(first) + clock_to_seconds(song_end->repeat) * max_int(0, repeats);
    return seconds * engine->settings.rate * NORMAL_TEMPO / engine_tempo(&engine->settings);
}

/* In frames. A song that is shorter than the fade still starts at its full volume. */
static double fade_length(const struct engine *engine)
{
    const struct song_end *song_end = engine->song_end;
    const nanoseconds fade =
        engine->length_limit > 0 ? clock_earlier(engine->settings.fade, engine->length_limit) : engine->settings.fade;
    const double whole = frames_with_repeats(engine, song_end->duration - song_end->skipped, song_end->passes - 1);
    return fmax(1, fmin(whole, (double)clock_to_frames(fade, engine->settings.rate)));
}

void song_end_fade(struct engine *engine, int16_t *frames, int count, int64_t frames_allowed)
{
    struct song_end *song_end = engine->song_end;
    if (song_end == NULL || engine->settings.fade == 0)
        return;
    if (song_end->passes_seen != engine->passes_done) {
        song_end->passes_seen = engine->passes_done;
        song_end->pass_left = song_end->repeat;
    }
    /* Play that began on a row which the song never reaches can outlast the count. */
    if (song_end->pass_left < -GLIDE)
        plan_passes(engine, true);
    const double left = frames_with_repeats(engine, song_end->pass_left, song_end->passes - 1 - engine->passes_done);
    const double length = fade_length(engine);
    song_end->glide.step = 1 / fmin(length, (double)clock_to_frames(GLIDE, engine->settings.rate));
    engine_fade_gliding(frames, count, fmin(left, (double)frames_allowed), length, &song_end->glide);
    song_end->pass_left -= engine_song_time(&engine->settings, count);
}

bool song_end_next_subsong(struct engine *engine)
{
    if (engine->song_end == NULL || !plays_all_subsongs(engine))
        return false;
    const int next = (engine->song_end->subsong + 1) % engine->song->subsong_count;
    if (next == 0 && engine->settings.passes != PLAY_FOREVER)
        return false;
    engine_select_subsong(engine, next);
    return true;
}
