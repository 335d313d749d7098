/* Which songs are favourites, and the changes that are on their way to the disk. */
#ifndef UI_MODEL_STARRING_H
#define UI_MODEL_STARRING_H

#include "collection/favourites.h"

struct app;

struct starring {
    struct hash_set songs;
    bool has_asked;               /* for the playlist to be read */
    struct favourites_task *task; /* NULL: none */
    struct items waiting;         /* to be toggled, one task each */
    int begun;                    /* of those */
};

bool starring_holds(const struct app *app, const struct item *item);
/* The row under the cursor in a list, and elsewhere the playing song. */
void starring_toggle(struct app *app);
void starring_update(struct app *app);
/* Waits a moment for the changes, and complains of those that are lost. */
void starring_close(struct app *app);

#endif
