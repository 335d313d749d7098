/* An engine that sounds several auditions at once, and ends with the last of them. It is used like any engine. */
#ifndef ENGINE_POLYPHONY_H
#define ENGINE_POLYPHONY_H

#include "engine/engine.h"

/* Its reports have a channel for each, the newest first. */
enum { POLYPHONY_LIMIT = 12 };

/* A silent one, for the audition's song and settings. */
struct engine *polyphony_open(const struct engine *audition);
/* Whether the engine, which may be NULL, is one. */
bool polyphony_is(const struct engine *engine);
/* Takes over the audition, which ends any other of the same note. The note is on the scale of struct sounding. */
void polyphony_strike(struct engine *engine, struct engine *audition, int note);
/* The keys of the latest chord are still down: their loops go on a little longer. */
void polyphony_hold(struct engine *engine);

#endif
