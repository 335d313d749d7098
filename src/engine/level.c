#include "engine/level.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/plugin.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>

#if HAVE_LIBEBUR128

#include <ebur128.h>

enum { ESTIMATE_RATE = 16000, EXCERPT_COUNT = 32 };
#define EXCERPT_LENGTH (1500 * MILLISECOND)

struct ebur128 {
    __typeof__(ebur128_init) *init;
    __typeof__(ebur128_destroy) *destroy;
    __typeof__(ebur128_add_frames_short) *add_frames_short;
    __typeof__(ebur128_loudness_global) *loudness_global;
};

struct loudness_meter {
    const struct loudness_job *job;
    struct ebur128 library;
    ebur128_state *state;
    struct engine *engine;
    int peak;
};

static bool load_library(struct ebur128 *library, struct failure *failure)
{
#define LOCATE(name)                                                                                                   \
    {                                                                                                                  \
        "ebur128_" #name, offsetof(struct ebur128, name)                                                               \
    }
    static const struct plugin_symbol symbols[] = {LOCATE(init), LOCATE(destroy), LOCATE(add_frames_short),
                                                   LOCATE(loudness_global)};
    return plugin_load("ebur128", 1, symbols, COUNT_OF(symbols), library) ||
           fail(failure, _("--level needs libebur128, which is not installed"));
}

bool loudness_check_library(struct failure *failure)
{
    struct ebur128 library;
    return load_library(&library, failure);
}

/* Up to that many frames, or the end. False if it was cut short. */
static bool measure_frames(struct loudness_meter *meter, int64_t frames_left)
{
    int16_t frames[2 * ENGINE_FRAME_LIMIT];
    for (int count = 1; count > 0 && frames_left > 0; frames_left -= count) {
        if (meter->job->must_stop != NULL && meter->job->must_stop(meter->job->context))
            return false;
        count = engine_render(meter->engine, frames, (int)clock_earlier(frames_left, ENGINE_FRAME_LIMIT), NULL);
        for (int index = 0; index < 2 * count; index++)
            meter->peak = max_int(meter->peak, abs(frames[index]));
        if (meter->library.add_frames_short(meter->state, frames, (size_t)count) != EBUR128_SUCCESS)
            return false;
    }
    return true;
}

static bool measure_all(struct loudness_meter *meter)
{
    return measure_frames(meter, INT64_MAX);
}

/* The excerpts are unevenly spaced, or all might fall on the same beat of a pattern. */
static bool measure_excerpts(struct loudness_meter *meter)
{
    const nanoseconds share = meter->job->song->subsongs[meter->job->cue.subsong].duration / EXCERPT_COUNT;
    if (share <= EXCERPT_LENGTH)
        return measure_frames(meter, clock_to_frames(EXCERPT_COUNT * EXCERPT_LENGTH, ESTIMATE_RATE));
    for (int index = 0; index < EXCERPT_COUNT; index++) {
        const int scattered = index * 13 % EXCERPT_COUNT;
        engine_seek_time(meter->engine, index * share + (share - EXCERPT_LENGTH) / EXCERPT_COUNT * scattered);
        if (!measure_frames(meter, clock_to_frames(EXCERPT_LENGTH, ESTIMATE_RATE)))
            return false;
    }
    return true;
}

static bool run_meter(const struct loudness_job *job, bool (*measure)(struct loudness_meter *meter),
                      struct loudness *loudness, struct failure *failure)
{
    struct loudness_meter meter = {.job = job};
    struct engine_settings settings = job->settings;
    settings.muted = 0;
    settings.muted_sounds = (struct sound_set){0};
    if (!load_library(&meter.library, failure))
        return false;
    meter.engine = engine_open(job->song, &settings, &job->cue, failure);
    if (meter.engine == NULL)
        return false;
    meter.state = meter.library.init(2, (unsigned long)settings.rate, EBUR128_MODE_I);
    const bool is_whole = meter.state != NULL && measure(&meter) &&
                          meter.library.loudness_global(meter.state, &loudness->lufs) == EBUR128_SUCCESS;
    loudness->peak = (double)meter.peak / INT16_MAX;
    if (meter.state != NULL)
        meter.library.destroy(&meter.state);
    engine_close(meter.engine);
    return is_whole || fail(failure, _("interrupted"));
}

bool loudness_measure(const struct loudness_job *job, struct loudness *loudness, struct failure *failure)
{
    return run_meter(job, measure_all, loudness, failure);
}

bool loudness_estimate(const struct loudness_job *job, struct loudness *loudness, struct failure *failure)
{
    struct loudness_job quick = *job;
    quick.settings = (struct engine_settings){
        .rate = ESTIMATE_RATE, .separation = job->settings.separation, .model = job->settings.model, .passes = 1};
    quick.cue = (struct cue){.subsong = job->cue.subsong};
    return run_meter(&quick, measure_excerpts, loudness, failure);
}

#else

bool loudness_check_library(struct failure *failure)
{
    return fail(failure, _("--level needs libebur128, and this build was made without it"));
}

bool loudness_measure(const struct loudness_job *job, struct loudness *loudness, struct failure *failure)
{
    (void)job;
    (void)loudness;
    return loudness_check_library(failure);
}

bool loudness_estimate(const struct loudness_job *job, struct loudness *loudness, struct failure *failure)
{
    return loudness_measure(job, loudness, failure);
}

#endif

#define TARGET_LUFS (-18.0)
#define HIGHEST_PEAK 0.89 /* -1 dBFS */
#define GREATEST_BOOST_DB 24.0

struct level {
    atomic_int references;
    pthread_mutex_t lock; /* over `is_measured` */
    bool is_measured;
    int subsong_count;
    _Atomic float gains[];
};

static double from_decibels(double decibels)
{
    return pow(10, decibels / 20);
}

/* A plain MOD's first sound does not wait for the library to load. */
static double guess_gain(const struct song *song)
{
    struct failure failure;
    if (song->usual_gain == 0)
        return 1;
    return loudness_check_library(&failure) ? from_decibels(song->usual_gain) : 0;
}

static void set_all_gains(struct level *level, double gain)
{
    for (int subsong = 0; subsong < level->subsong_count; subsong++)
        atomic_store(&level->gains[subsong], (float)gain);
}

struct level *level_open(const struct song *song)
{
    struct level *level = memory_allocate(1, sizeof *level + (size_t)song->subsong_count * sizeof *level->gains);
    atomic_init(&level->references, 1);
    level->subsong_count = song->subsong_count;
    set_all_gains(level, guess_gain(song));
    pthread_mutex_init(&level->lock, NULL);
    return level;
}

struct level *level_retain(struct level *level)
{
    if (level != NULL)
        atomic_fetch_add(&level->references, 1);
    return level;
}

void level_release(struct level *level)
{
    if (level == NULL || atomic_fetch_sub(&level->references, 1) > 1)
        return;
    pthread_mutex_destroy(&level->lock);
    free(level);
}

bool level_is_shared(const struct level *level)
{
    return level != NULL && atomic_load(&level->references) > 1;
}

float level_gain(const struct level *level, int subsong)
{
    return atomic_load(&level->gains[subsong]);
}

/* What is too short or too faint to have a loudness keeps its own. */
static double gain_for(struct loudness loudness, double volume)
{
    const double decibels = isfinite(loudness.lufs) ? fmin(TARGET_LUFS - loudness.lufs, GREATEST_BOOST_DB) : 0;
    const double room = loudness.peak > 0 ? HIGHEST_PEAK / loudness.peak : 1;
    return fmin(fmin(from_decibels(decibels), room) * volume, room);
}

void level_estimate(struct level *level, const struct loudness_job *job)
{
    struct failure failure;
    struct loudness loudness = {0};
    if (!loudness_check_library(&failure))
        set_all_gains(level, 0);
    else if (loudness_estimate(job, &loudness, &failure))
        atomic_store(&level->gains[job->cue.subsong], (float)gain_for(loudness, 1));
}

bool level_measure(struct level *level, const struct loudness_job *job, double volume, struct failure *failure)
{
    struct loudness loudness = {0};
    pthread_mutex_lock(&level->lock);
    if (!level->is_measured && loudness_measure(job, &loudness, failure)) {
        set_all_gains(level, gain_for(loudness, volume));
        level->is_measured = true;
    }
    const bool is_measured = level->is_measured;
    pthread_mutex_unlock(&level->lock);
    return is_measured;
}

enum { BLOCK_FRAMES = 1024 };

/* Short of full scale by a step of the volume, which reaches frames that are already queued. */
#define CEILING (0.94 * INT16_MAX)
/* A new gain is reached while the song is still beginning. After a peak it returns slowly, or the music would pump. */
#define GLIDE (400 * MILLISECOND)
#define RELEASE_DB_A_SECOND 1.0
#define DUCK_DB_A_SECOND 1000.0

static double factor_a_frame(double decibels_a_second, int rate)
{
    return pow(10, decibels_a_second / 20 / rate);
}

/* The most gain that each frame may have, sloping down ahead of a peak. */
static void find_limits(struct leveller_target target, const int16_t *frames, int count, double *limits)
{
    const double ceiling = CEILING / fmax(target.later_gain, 1);
    const double slope = factor_a_frame(DUCK_DB_A_SECOND, target.rate);
    double limit = ceiling;
    for (ptrdiff_t frame = count - 1; frame >= 0; frame--) {
        const int peak = max_int(abs(frames[2 * frame]), abs(frames[2 * frame + 1]));
        limit *= slope;
        if (limit * peak > ceiling)
            limit = ceiling / peak;
        limits[frame] = limit;
    }
}

static void apply_to_block(struct leveller *leveller, struct leveller_target target, int16_t *frames, int count)
{
    const double release = factor_a_frame(RELEASE_DB_A_SECOND, target.rate);
    double limits[BLOCK_FRAMES];
    double gain = leveller->gain;
    find_limits(target, frames, count, limits);
    for (ptrdiff_t frame = 0; frame < count; frame++) {
        const double glide = leveller->frames_left > 0 ? leveller->step : release;
        leveller->frames_left -= leveller->frames_left > 0;
        if (gain != target.gain)
            gain = gain < target.gain ? fmin(gain * glide, target.gain) : fmax(gain / glide, target.gain);
        if (gain > limits[frame])
            gain = limits[frame];
        for (int side = 0; side < 2; side++)
            frames[2 * frame + side] = (int16_t)lrint(frames[2 * frame + side] * gain);
    }
    leveller->gain = gain;
}

void leveller_apply(struct leveller *leveller, struct leveller_target target, int16_t *frames, int count)
{
    if (leveller->gain == 0) {
        leveller->gain = target.gain;
    } else if (leveller->wanted != target.gain) {
        leveller->frames_left = (int)clock_to_frames(GLIDE, target.rate);
        leveller->step = exp(fabs(log(target.gain / leveller->gain)) / leveller->frames_left);
    }
    leveller->wanted = target.gain;
    for (int done = 0; done < count; done += BLOCK_FRAMES)
        apply_to_block(leveller, target, frames + (ptrdiff_t)2 * done, min_int(count - done, BLOCK_FRAMES));
}
