/* A look as curses takes it: attributes and colour pairs, of which a terminal has only so many. */
#ifndef UI_SCREEN_INKS_H
#define UI_SCREEN_INKS_H

#include "ui/screen/canvas.h"

enum { MOST_PAIRS = 2048 };

struct ink {
    struct style style;
    short pair;
};

struct inks {
    struct ink plain[BAND_COUNT][ROLE_COUNT];
    short two_coloured[BAND_COUNT][ROLE_COUNT][ROLE_COUNT]; /* by role and backdrop; 0 until it is first drawn */
    struct style pairs[MOST_PAIRS];
    int pair_count;
    bool on_console; /* Linux's, with its small font */
};

/* Gives out the pairs anew, so the whole screen must be drawn again. `reported` is what the terminal has said. */
void inks_mix(struct inks *inks, const struct look *look, enum background reported);
void inks_draw(struct inks *inks, int x, int y, struct glyph glyph);

#endif
