/* The gain that brings one song to the common loudness, shared by whoever measures it and whoever plays it. Any thread.
 */
#ifndef ENGINE_LEVEL_H
#define ENGINE_LEVEL_H

#include "engine/loudness.h"

struct level;

/* It starts as a guess. */
struct level *level_open(const struct song *song);
/* Both take NULL too. */
struct level *level_retain(struct level *level);
void level_release(struct level *level);
/* Whether anyone but the caller still holds it. */
bool level_is_shared(const struct level *level);

/* Never waits. 0 if it has turned out that there is no measuring, and the song is to be left as it is. */
float level_gain(const struct level *level, int subsong);
/* Sets the gain of the cue's subsong from loudness_estimate(). */
void level_estimate(struct level *level, const struct loudness_job *job);
/*
 * Sets one gain for all subsongs from loudness_measure(), with `volume` in it as far as the peak allows. Only the first
 * call measures, and the others wait for it.
 */
bool level_measure(struct level *level, const struct loudness_job *job, double volume, struct failure *failure);

#endif
