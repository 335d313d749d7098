/* Finds the silence in which a song ends, and tells the engine in play when nothing else is left. */
#ifndef ENGINE_SILENCE_H
#define ENGINE_SILENCE_H

#include "engine/engine.h"

/* Where each subsong falls silent, shared by one thread that measures and one engine. */
struct silence;

/* Until it is measured, every subsong sounds to its end. */
struct silence *silence_open(const struct song *song);
/* All three take NULL too. */
struct silence *silence_retain(struct silence *silence);
void silence_release(struct silence *silence);
/* Whether anyone but the caller still holds it. */
bool silence_is_shared(const struct silence *silence);

/* Slow, and once at most for each subsong. Gives up once `must_stop`, which may be NULL, says so. */
void silence_measure(struct silence *silence, struct song *song, int subsong, bool (*must_stop)(void *context),
                     void *context);

/* For the engine. Without a `silence` of its own, these do nothing. */
void silence_note_frames(struct engine *engine, const int16_t *frames, int count, const struct report *report);
void silence_note_jump(struct engine *engine);
bool silence_ends_subsong(const struct engine *engine);

#endif
