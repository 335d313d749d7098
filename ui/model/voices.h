/* What each channel was last heard to play. */
#ifndef UI_MODEL_VOICES_H
#define UI_MODEL_VOICES_H

#include "engine/engine.h"

struct heard_voice {
    struct sounding sounding; /* of a muted channel too */
    struct sounding last;     /* the latest that was not silent; all zero if there was none */
    nanoseconds struck_at;    /* so that no start is missed between two frames */
};

void voices_feed(struct heard_voice *voices, const struct report *report, int channel_count, nanoseconds now);
/* Whether its note began only a moment ago. */
bool voices_just_struck(const struct heard_voice *voice, nanoseconds now);

#endif
