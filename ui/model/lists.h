/* The browser and the playlist together: keeping them up to date, choosing and queueing. */
#ifndef UI_MODEL_LISTS_H
#define UI_MODEL_LISTS_H

#include "ui/model/app.h"

/* The list that the present view shows; NULL in the other views. */
struct listing *lists_listing(struct app *app);
void lists_set_filter(struct app *app, const char *filter);
/* Takes in what the tasks have found. Returns whether more is to come. */
bool lists_update(struct app *app);
/* Has the files examined, those in sight first. Call after each frame. */
void lists_scan(struct app *app);
void lists_close(struct app *app);

/* These act on the row under the cursor. */
void lists_open_chosen(struct app *app);
void lists_queue_chosen(struct app *app);
void lists_play_chosen_entry(struct app *app);
void lists_remove_chosen_entry(struct app *app);
/* Has it play next, from any list. */
void lists_play_chosen_next(struct app *app);
/* These need the Collection view to show results. */
void lists_play_found(struct app *app);
void lists_queue_found(struct app *app);
void lists_queue_all_found(struct app *app);
/* Plays them, as opening their file would. Those that the playlist has already move to its end. */
void lists_play_favourites(struct app *app);
void lists_clear_playlist(struct app *app);
void lists_undo(struct app *app);
/* Says that the playlist was replaced, and how to have it back. */
void lists_tell_of_replacement(struct app *app);
/* Gives up on the song or the folder that was asked for. Returns false if there was none to give up. */
bool lists_stop_waiting(struct app *app);

/* These are for the list that the present view shows. */
struct sort_order lists_order(const struct app *app);
void lists_sort(struct app *app, struct sort_order order);
/* As a click on its heading does: a second time reverses it. */
void lists_sort_by(struct app *app, enum sort_key key);

/* Past the row below (1) or above (-1). */
void lists_move_chosen_entry(struct app *app, int direction);
/* Puts the cursor on the playing song: in the present list, or from any other view in the playlist. */
void lists_show_playing(struct app *app);

#endif
