/* Brings songs to one loudness: measures it by EBU R 128, finds the gain, and applies it. Any thread. */
#ifndef ENGINE_LEVEL_H
#define ENGINE_LEVEL_H

#include "engine/engine.h"

struct loudness {
    double lufs; /* -INFINITY for silence */
    double peak; /* of full scale */
};

/* What to measure. Mutes in the settings are ignored. */
struct loudness_job {
    struct song *song;
    struct engine_settings settings;
    struct cue cue;
    bool (*must_stop)(void *context); /* may be NULL */
    void *context;
};

/* Loads the library, or says why there is none. */
bool loudness_check_library(struct failure *failure);
/* Of every frame that the settings and the cue give, which must come to an end. */
bool loudness_measure(const struct loudness_job *job, struct loudness *loudness, struct failure *failure);
/* Of the cue's whole subsong, from excerpts at a low rate. Its cost is bounded, and it may miss the highest peak. */
bool loudness_estimate(const struct loudness_job *job, struct loudness *loudness, struct failure *failure);

/* The gain of each subsong, shared by whoever measures it and whoever plays it. */
struct level;

/* It starts as a guess. */
struct level *level_open(const struct song *song);
/* All three take NULL too. */
struct level *level_retain(struct level *level);
void level_release(struct level *level);
/* Whether anyone but the caller still holds it. */
bool level_is_shared(const struct level *level);

/* Never waits. 0 without libebur128: the song is then to be left as it is. */
float level_gain(const struct level *level, int subsong);
/* Sets the gain of the cue's subsong from loudness_estimate(). */
void level_estimate(struct level *level, const struct loudness_job *job);
/*
 * Sets one gain for all subsongs from loudness_measure(), with `volume` in it as far as the peak allows. Only the first
 * call measures, and the others wait for it.
 */
bool level_measure(struct level *level, const struct loudness_job *job, double volume, struct failure *failure);

/*
 * Glides to a gain that may change, and ducks any peak that would clip. For one thread at a time. All zero before a
 * song's first frame, which then has the wanted gain at once.
 */
struct leveller {
    double gain;
    double wanted;   /* the latest target */
    double step;     /* the factor a frame that takes it there */
    int frames_left; /* of that glide */
};

struct leveller_target {
    double gain;
    double later_gain; /* what the frames will yet be multiplied by, and must leave room for */
    int rate;
};

/* Changes stereo frames in place. */
void leveller_apply(struct leveller *leveller, struct leveller_target target, int16_t *frames, int count);

#endif
