/* Rewrites a module's effects as ProTracker's, where possible. compare_play() tells whether it still plays alike. */
#ifndef REPLAY_TRANSLATE_H
#define REPLAY_TRANSLATE_H

#include "replay/timeline.h"

/*
 * The copy is only for writing. It shares the original's sample memory; free() its cells.
 * `idle` is the three digits that replace an effect which the song's tracker ignored.
 */
struct module translate_module(const struct module *original, const struct timeline *timeline, int idle);

#endif
