/* Shapes made of characters: rules, bars and braille plots. */
#ifndef UI_SCREEN_GRAPHICS_H
#define UI_SCREEN_GRAPHICS_H

#include "ui/screen/canvas.h"

enum { DOTS_ACROSS = 2, DOTS_DOWN = 4 };

/* A line across the area's top, with an optional title in it. */
void graphics_rule(struct canvas *canvas, struct area area, const char *title);
/* A line down the area's left edge, joined to any rules that it meets at, or just below, its ends. */
void graphics_divider(struct canvas *canvas, struct area area);

/* Levels run from 0 to 1, and the colour with them. A `peak` of 0 is not marked. */
void graphics_meter(struct canvas *canvas, struct area area, float level, float peak);
/* The same, over a faint dotted line that shows its length. */
void graphics_dotted_meter(struct canvas *canvas, struct area area, float level, float peak);
/* Fills one column of the area from the bottom. */
void graphics_upright_meter(struct canvas *canvas, struct area area, float level);

/* Sets the dots of one column of a plot, between two values from -128 to 127. */
void graphics_plot(struct canvas *canvas, struct area area, enum role role, int dot_column, int from, int to);

/* Writes text broken at spaces, starting `skipped` lines above the area. Returns how many lines it takes. */
int graphics_paragraph(struct canvas *canvas, struct area area, int skipped, enum role role, const char *text);
/* One line in the middle of an area that has nothing else to show. */
void graphics_placeholder(struct canvas *canvas, struct area area, const char *text);

/*
 * Turns a finished frame's rules and dividers into raised bars, lit from the top left as ProTracker's are. The lines
 * above and below `view` are raised as a whole.
 */
void graphics_raise_panels(struct canvas *canvas, struct area view);

#endif
