/* The voices and scopes of a song whose engine reports none, worked out from its analysis. Any thread. */
#ifndef ANALYSIS_VOICE_LOOKUP_H
#define ANALYSIS_VOICE_LOOKUP_H

#include "engine/analysis.h"
#include "engine/engine.h"

/* A moment in a transcript. */
struct voice_lookup {
    int tick; /* or NOT_TRANSCRIBED, where all is silent */
    nanoseconds elapsed;
};

/* The moment that a report describes. The analysis must have a transcript. */
struct voice_lookup voice_lookup_locate(const struct analysis *analysis, const struct report *report);
/* `starts` covers all the ticks since `earlier_tick`, if that was only just before. */
struct sounding voice_lookup_sounding(const struct analysis *analysis, struct voice_lookup now, int earlier_tick,
                                      int channel);
/* As scope_fill() gives it: the channel's own sample, without filters or the notes that an IT leaves ringing. */
void voice_lookup_scope(const struct analysis *analysis, struct voice_lookup now, int channel, double pitch_factor,
                        int8_t points[SCOPE_POINTS]);

#endif
