/* Fills in from `app->analysis` what the engine of an XM, IT or S3M cannot tell: voices, scopes and samples. */
#ifndef UI_MODEL_FOLLOWING_H
#define UI_MODEL_FOLLOWING_H

#include "ui/model/app.h"

/* Feeds `app->voices` from the player's report, and from the analysis where that lacks them. */
void following_feed(struct app *app);
/* True as well while the analysis is still being made, so that the screen need not be laid out twice. */
bool following_has_scopes(const struct app *app);
/* Returns the channel's scope, which may lie in `room`. */
const int8_t *following_scope(const struct app *app, int channel, int8_t room[SCOPE_POINTS]);
/* The song's samples with their data; NULL while they are being read, and where they cannot be. */
const struct song_sample *following_samples(const struct app *app);
/* The index of the sample that `sound` is first heard with, or else of its first; if not known, of the chosen one. */
int following_sample_of(const struct app *app, int sound);
/* Why these or the scopes are missing, translated. */
const char *following_reason(const struct app *app);

#endif
