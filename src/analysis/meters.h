/* VU meters: each channel's level with its decay, and a peak that is held for a moment. */
#ifndef ANALYSIS_METERS_H
#define ANALYSIS_METERS_H

#include "engine/engine.h"

struct meter {
    float level; /* 0 to 1 */
    float peak;
    nanoseconds peak_at;
};

struct meters {
    struct meter channels[CHANNEL_LIMIT];
    struct meter master[2]; /* left and right */
    nanoseconds updated_at;
};

/* Lets the meters fall until `now`. Returns whether any still shows something. */
bool meters_decay(struct meters *meters, nanoseconds now);
void meters_feed(struct meters *meters, const struct report *report, int channel_count);

#endif
