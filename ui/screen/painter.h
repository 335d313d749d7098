/* Sends what differs between two canvases, by terminfo. Curses' refresh would compare every cell a second time. */
#ifndef UI_SCREEN_PAINTER_H
#define UI_SCREEN_PAINTER_H

#include "base/bytes.h"
#include "ui/screen/canvas.h"

struct painter;

/* NULL if the terminal that has been set up lacks it. */
const char *terminfo_string(const char *name);
void terminfo_append(struct buffer *output, const char *name, int first, int second);

/* Clears the screen. `reported` is the background that it has told of. The bytes go to `output`. */
struct painter *painter_open(struct buffer *output, int width, int height, const struct appearance *appearance,
                             enum background reported);
/* Takes NULL too. */
void painter_close(struct painter *painter);
/* The canvas must be of the painter's size. It leaves the terminal in its default style. */
void painter_show(struct painter *painter, const struct canvas *canvas);

#endif
