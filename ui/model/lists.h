/* The browser and the playlist together: choosing, queueing, and finding out about files in the background. */
#ifndef UI_MODEL_LISTS_H
#define UI_MODEL_LISTS_H

#include "ui/model/app.h"

/* The list that the present view shows, brought up to date; NULL in the other views. */
struct listing *lists_listing(struct app *app);
void lists_set_filter(struct app *app, const char *filter);
/* Takes in what the scanner has found, and tells it what to look at next. Call after each frame. */
void lists_scan(struct app *app);

/* These act on the row under the cursor. */
void lists_open_chosen(struct app *app);
void lists_queue_chosen(struct app *app);
void lists_play_chosen_entry(struct app *app);
void lists_remove_chosen_entry(struct app *app);
void lists_go_up(struct app *app);

#endif
