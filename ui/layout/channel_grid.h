/* How the Channels view shares out its room: a card for each channel, or else a line. */
#ifndef UI_LAYOUT_CHANNEL_GRID_H
#define UI_LAYOUT_CHANNEL_GRID_H

#include "ui/screen/canvas.h"

enum { CARD_TEXT_LINES = 3 };

/* Cards run across and then down. Lines run down and then across, under a rule. */
struct channel_grid {
    struct area room;
    bool has_cards;
    int columns;
    int rows;
};

/* It has fewer places than `count` only where not even the shortest lines fit. */
struct channel_grid channel_grid_fit(struct area room, int count, bool wants_cards);
/* Without the dividing line at its left. All are equally wide, so that they all show the same fields. */
struct area channel_grid_column(const struct channel_grid *grid, int column);
struct area channel_grid_place(const struct channel_grid *grid, int index);

#endif
