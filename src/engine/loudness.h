/* Measures how loud a song is, by EBU R 128, with libebur128. Any thread. */
#ifndef ENGINE_LOUDNESS_H
#define ENGINE_LOUDNESS_H

#include "engine/engine.h"

struct loudness {
    double lufs; /* -INFINITY for silence */
    double peak; /* of full scale */
};

/* What to measure. Mutes in the settings are passed over. */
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

#endif
