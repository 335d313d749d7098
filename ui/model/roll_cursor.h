/* Where play and the cursor stand in the transcript, and which of its rows lie around them. */
#ifndef UI_MODEL_ROLL_CURSOR_H
#define UI_MODEL_ROLL_CURSOR_H

#include "ui/model/app.h"

/* These need the transcript, and return an index into it, or NOT_TRANSCRIBED. */
int roll_heard_tick(const struct app *app);
/* The cursor's, or else the one that is heard. On a row that play skips, the cursor shows the nearest that it plays. */
int roll_shown_row(const struct app *app);
/* The row that is heard before or after another, which depends on whether the pattern is looped. */
int roll_neighbour(const struct app *app, int row, int direction);

/* Moves the cursor in playing order, through every turn of a loop. `steps` is as for a view. */
void roll_browse(struct app *app, int steps);
/* Plays from the very turn of a loop that the cursor is in. */
void roll_play_from_cursor(struct app *app);

#endif
