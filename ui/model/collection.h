/* The browser and the playlist together: choosing, queueing, and finding out about files in the background. */
#ifndef UI_MODEL_COLLECTION_H
#define UI_MODEL_COLLECTION_H

#include "ui/model/app.h"

/* The list that the present view shows, brought up to date; NULL in the other views. */
struct listing *collection_listing(struct app *app);
void collection_set_filter(struct app *app, const char *filter);
/* Takes in what the scanner has found, and tells it what to look at next. Call after each frame. */
void collection_scan(struct app *app);

/* These act on the row under the cursor. */
void collection_open_chosen(struct app *app);
void collection_queue_chosen(struct app *app);
void collection_play_chosen_entry(struct app *app);
void collection_remove_chosen_entry(struct app *app);
void collection_go_up(struct app *app);

#endif
