/* The folders that the browser has come down through, with what it knew of their files, for the way back up. */
#ifndef UI_MODEL_TRAIL_H
#define UI_MODEL_TRAIL_H

#include "playlist/item.h"

/* NULL is the empty trail. */
struct trail {
    char *location;
    struct items items;
    int top; /* the first row that was in sight */
    struct trail *above;
};

/* Takes over the items. */
void trail_push(struct trail **trail, const char *location, struct items *items, int top);
/* Drops the folders that this location is not inside. NULL drops them all. */
void trail_cut(struct trail **trail, const char *location);
/* NULL if it is not on the trail. */
const struct trail *trail_find(const struct trail *trail, const char *location);

#endif
