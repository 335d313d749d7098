/* What each channel was last heard to play: from the engine's report, or from the analysis where that lacks it. */
#ifndef UI_MODEL_VOICES_H
#define UI_MODEL_VOICES_H

#include "engine/engine.h"

struct app;

struct heard_voice {
    struct sounding sounding; /* of a muted channel too */
    struct sounding last;     /* the latest that was not silent; all zero if there was none */
    nanoseconds struck_at;    /* so that no start is missed between two frames */
};

void voices_feed(struct heard_voice *voices, const struct report *report, int channel_count, nanoseconds now);
/* Whether its note began only a moment ago. */
bool voices_just_struck(const struct heard_voice *voice, nanoseconds now);

/* Feeds `app->voices` from the player's report, and from the analysis where that lacks them. */
void voices_update(struct app *app);
/* The tick of the row that is heard. */
int voices_tick(const struct app *app);
/* True as well while the analysis is still being made, so that the screen need not be laid out twice. */
bool voices_have_scopes(const struct app *app);
/* Returns the channel's scope, which may lie in `room`. */
const int8_t *voices_scope(const struct app *app, int channel, int8_t room[SCOPE_POINTS]);
#endif
