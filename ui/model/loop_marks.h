/* The two marks between which the song loops. */
#ifndef UI_MODEL_LOOP_MARKS_H
#define UI_MODEL_LOOP_MARKS_H

#include "ui/model/app.h"

/* Marks the start, then the end, then clears both. */
void marks_advance(struct app *app);
void marks_clear(struct app *app);
/* The marked rows: only the first while the end is still to come. */
struct row_loop marks_shown(const struct app *app);
/* When they begin and end in the subsong that is playing. False if they do not, or if that is not known yet. */
bool marks_find_times(const struct app *app, nanoseconds *start, nanoseconds *end);

#endif
