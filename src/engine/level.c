#include "engine/level.h"

#include "base/memory.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>

#define TARGET_LUFS (-18.0)
#define HIGHEST_PEAK 0.89 /* -1 dBFS */
#define GREATEST_BOOST_DB 24.0
/* The median of what songs need that libopenmpt plays. Those of our own engine lie about the target. */
#define LIBOPENMPT_GUESS_DB 4.0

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
    if (song->abilities.models)
        return 1;
    return loudness_check_library(&failure) ? from_decibels(LIBOPENMPT_GUESS_DB) : 0;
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
    return atomic_load(&level->references) > 1;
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
    struct loudness loudness;
    if (!loudness_check_library(&failure))
        set_all_gains(level, 0);
    else if (loudness_estimate(job, &loudness, &failure))
        atomic_store(&level->gains[job->cue.subsong], (float)gain_for(loudness, 1));
}

bool level_measure(struct level *level, const struct loudness_job *job, double volume, struct failure *failure)
{
    struct loudness loudness;
    pthread_mutex_lock(&level->lock);
    if (!level->is_measured && loudness_measure(job, &loudness, failure)) {
        set_all_gains(level, gain_for(loudness, volume));
        level->is_measured = true;
    }
    const bool is_measured = level->is_measured;
    pthread_mutex_unlock(&level->lock);
    return is_measured;
}
