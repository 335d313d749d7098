#include "engine/loudness.h"

#include "base/i18n.h"

#if HAVE_LIBEBUR128

#include "base/numbers.h"
#include "base/plugin.h"

#include <ebur128.h>
#include <stdlib.h>

enum { ESTIMATE_RATE = 16000, EXCERPT_COUNT = 32 };
#define EXCERPT_LENGTH (1500 * MILLISECOND)

struct ebur128 {
    __typeof__(ebur128_init) *init;
    __typeof__(ebur128_destroy) *destroy;
    __typeof__(ebur128_add_frames_short) *add_frames_short;
    __typeof__(ebur128_loudness_global) *loudness_global;
};

struct meter {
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
static bool listen_to(struct meter *meter, int64_t frames_left)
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

static bool listen_to_all(struct meter *meter)
{
    return listen_to(meter, INT64_MAX);
}

/* Each lies elsewhere in its share of the song, or all might fall on the same beat of a pattern. */
static bool listen_to_excerpts(struct meter *meter)
{
    const nanoseconds share = meter->job->song->subsongs[meter->job->cue.subsong].duration / EXCERPT_COUNT;
    if (share <= EXCERPT_LENGTH)
        return listen_to(meter, clock_to_frames(EXCERPT_COUNT * EXCERPT_LENGTH, ESTIMATE_RATE));
    for (int index = 0; index < EXCERPT_COUNT; index++) {
        const int scattered = index * 13 % EXCERPT_COUNT;
        engine_seek_time(meter->engine, index * share + (share - EXCERPT_LENGTH) / EXCERPT_COUNT * scattered);
        if (!listen_to(meter, clock_to_frames(EXCERPT_LENGTH, ESTIMATE_RATE)))
            return false;
    }
    return true;
}

static bool run_meter(const struct loudness_job *job, bool (*listen)(struct meter *meter), struct loudness *loudness,
                      struct failure *failure)
{
    struct meter meter = {.job = job};
    struct engine_settings settings = job->settings;
    settings.muted = 0;
    settings.muted_sounds = (struct sound_set){0};
    if (!load_library(&meter.library, failure))
        return false;
    meter.engine = engine_open(job->song, &settings, &job->cue, failure);
    if (meter.engine == NULL)
        return false;
    meter.state = meter.library.init(2, (unsigned long)settings.rate, EBUR128_MODE_I);
    const bool is_whole = meter.state != NULL && listen(&meter) &&
                          meter.library.loudness_global(meter.state, &loudness->lufs) == EBUR128_SUCCESS;
    loudness->peak = (double)meter.peak / INT16_MAX;
    if (meter.state != NULL)
        meter.library.destroy(&meter.state);
    engine_close(meter.engine);
    return is_whole || fail(failure, _("interrupted"));
}

bool loudness_measure(const struct loudness_job *job, struct loudness *loudness, struct failure *failure)
{
    return run_meter(job, listen_to_all, loudness, failure);
}

bool loudness_estimate(const struct loudness_job *job, struct loudness *loudness, struct failure *failure)
{
    struct loudness_job quick = *job;
    quick.settings = (struct engine_settings){
        .rate = ESTIMATE_RATE, .separation = job->settings.separation, .model = job->settings.model, .passes = 1};
    quick.cue = (struct cue){.subsong = job->cue.subsong};
    return run_meter(&quick, listen_to_excerpts, loudness, failure);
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
