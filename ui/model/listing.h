/* A cursor in a list that scrolls, and a filtered view of a list of files. */
#ifndef UI_MODEL_LISTING_H
#define UI_MODEL_LISTING_H

#include "base/throttle.h"
#include "playlist/item.h"
#include "playlist/playlist.h"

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
    const struct user_data *user_data; /* for the filter; borrowed, and may be NULL */
    struct items shown;
    int *sources;         /* where each row's item stands in the whole list */
    nanoseconds duration; /* of the songs shown */
    bool is_incomplete;   /* some files have yet to be found or examined */
    bool has_moved;       /* the user has taken the cursor, which then no longer follows the playing song */
    struct throttle throttle;
};

void listing_free(struct listing *listing);
/* Lists anew the items that pass the filter, without files that are no modules. The cursor stays on its item where it
 * can. */
void listing_rebuild(struct listing *listing, struct item *const *items, int count);
/* The same for a playlist, which has a filter of its own, in the order of play. */
void listing_mirror(struct listing *listing, const struct playlist *playlist);
/* The row that shows this index of the whole list, or NO_ENTRY. */
int listing_row_of(const struct listing *listing, int source);
/* Puts the cursor there, and the row in the middle if it is out of sight. */
void listing_point_at(struct listing *listing, int row, int height);
/* NULL if the list is empty. */
struct item *listing_chosen(const struct listing *listing);

#endif
