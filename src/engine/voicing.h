/* The voices and scopes of a song whose engine reports none, worked out from its study. Any thread. */
#ifndef ENGINE_VOICING_H
#define ENGINE_VOICING_H

#include "engine/engine.h"
#include "engine/study.h"

/* A moment in a transcript. */
struct voicing {
    int tick; /* or NOT_TRANSCRIBED, where all is silent */
    nanoseconds elapsed;
};

/* The moment that a report describes. The study must have a transcript. */
struct voicing voicing_locate(const struct study *study, const struct report *report);
/* `starts` covers all the ticks since `earlier_tick`, if that was only just before. */
struct sounding voicing_sounding(const struct study *study, struct voicing now, int earlier_tick, int channel);
/* As probe_scope() gives it: the channel's own sample, without filters or the notes that an IT leaves ringing. */
void voicing_scope(const struct study *study, struct voicing now, int channel, double pitch_factor,
                   int8_t points[SCOPE_POINTS]);

#endif
