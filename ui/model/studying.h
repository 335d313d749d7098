/* Has the song that is playing studied in the background, once something needs that, and keeps `app->study`. */
#ifndef UI_MODEL_STUDYING_H
#define UI_MODEL_STUDYING_H

#include "ui/model/app.h"

/* Asking again costs nothing, so a view asks each time that it is arranged. */
void studying_ask(struct app *app);
/* The same, and once there is a transcript it fills in `app->place.survey`. */
void studying_survey(struct app *app);
/* Takes in a study that is done. */
void studying_update(struct app *app);
/* When the song changes, and on the way out. */
void studying_forget(struct app *app);
/* NULL while it is being made, and where there is none to be had. */
const struct transcript *studying_transcript(const struct app *app);

#endif
