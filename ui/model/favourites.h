/* Which songs are favourites, and the changes that are on their way to the disk. */
#ifndef UI_MODEL_FAVOURITES_H
#define UI_MODEL_FAVOURITES_H

#include "collection/favourites_task.h"

struct app;

struct favourites {
    bool has_asked;                   /* for the playlist to be read */
    struct favourites_task *task;     /* NULL: none */
    struct favourites_task *learning; /* NULL: none */
    struct user_data *learned;        /* by that task; may be NULL */
    struct items waiting;             /* to be toggled, one task each */
    int begun;                        /* of those */
};

bool favourites_include(const struct app *app, const struct item *item);
/* The row under the cursor in a list, and elsewhere the playing song. */
void favourites_toggle(struct app *app);
/* Returns whether a change has yet to reach the disk. */
bool favourites_update(struct app *app);
/* Complains of changes that are lost. */
void favourites_close(struct app *app);

#endif
