/* Has the song that is playing analysed in the background, once something needs that, and keeps `app->analysis`. */
#ifndef UI_MODEL_STUDYING_H
#define UI_MODEL_STUDYING_H

#include "ui/model/app.h"

/* Asking again costs nothing, so a view asks each time that it is arranged. */
void analysis_request(struct app *app);
/* The same, and once there is a transcript it fills in `app->place.song_stats`. */
void analysis_request_stats(struct app *app);
/* Takes in a analysis that is done. */
void analysis_update(struct app *app);
/* When the song changes, and on the way out. */
void analysis_forget(struct app *app);
/* NULL while it is being made, and where there is none to be had. */
const struct transcript *app_transcript(const struct app *app);

#endif
