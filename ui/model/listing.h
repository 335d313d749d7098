/* A cursor in a list that scrolls, and a filtered view of a list of files. */
#ifndef UI_MODEL_LISTING_H
#define UI_MODEL_LISTING_H

#include "collection/item.h"
#include "collection/pace.h"

enum { FILTER_SIZE = 256 };

struct cursor {
    int index;
    int top; /* the first row in sight */
};

void cursor_move(struct cursor *cursor, int steps, int count);
/* Scrolls as little as keeps the cursor, and a few rows around it, within `height` rows. */
void cursor_reveal(struct cursor *cursor, int count, int height);

/* All zero is empty. */
struct listing {
    struct cursor cursor;
    char filter[FILTER_SIZE];
    struct items shown;
    int *sources;         /* where each row's item stands in the whole list */
    nanoseconds duration; /* of the songs shown */
    struct pace pace;
};

void listing_free(struct listing *listing);
/* Lists anew those of the items that pass the filter. The cursor stays on its item where it can. */
void listing_rebuild(struct listing *listing, struct item *const *items, int count, bool hide_other_files);
/* NULL if the list is empty. */
struct item *listing_chosen(const struct listing *listing);

#endif
