/* A grid of characters that views draw on. It knows no terminal, so views can be tested without one. */
#ifndef UI_SCREEN_CANVAS_H
#define UI_SCREEN_CANVAS_H

#include "ui/screen/theme.h"

#include <stddef.h>

struct area {
    int x;
    int y;
    int width;
    int height;
};

struct glyph {
    uint32_t character : 24; /* 0: the right half of a wide one */
    uint32_t backdrop : 8;   /* a role whose foreground is this cell's background, or 0 */
    uint16_t accent;         /* a combining character, or 0 */
    uint8_t role;
    uint8_t highlight;
};

/* What a click or a wheel lands on. */
enum target {
    TARGET_NONE,
    TARGET_CHANNEL,
    TARGET_POSITION,
    TARGET_TIME_BAR,
    TARGET_VIEW,
    TARGET_COMMAND, /* the value is its place among the bindings */
    TARGET_SAMPLE,
    TARGET_HELP_PAGE,
    TARGET_PANE,    /* of the Collection view; the value counts rows from its cursor */
    TARGET_HEADING, /* of a list's column; the value is its enum sort_key */
    TARGET_ROW,     /* of the view's own list */
    TARGET_CELL,    /* a channel of the pattern; the value is the channel */
};

struct hotspot {
    struct area area;
    enum target target;
    int value;
};

enum { WINDOW_TITLE_SIZE = 128 };

struct canvas {
    int width;
    int height;
    bool ascii;                    /* draw stand-ins for every other character */
    char title[WINDOW_TITLE_SIZE]; /* for the window */
    struct glyph *glyphs;
    struct hotspot *hotspots;
    int hotspot_count;
    int hotspot_capacity;
    /* A hint that these lines are mostly the last frame's, moved up by so many. It saves sending them again. */
    struct area scrolled;
    int scrolled_by;
    int header_height; /* in the last whole frame */
    int kept_lines;    /* at the bottom, which are as in the last frame */
};

/* Writes along one line, and stops at its end. */
struct pen {
    struct canvas *canvas;
    int x;
    int y;
    int end;
};

/* All zero is a canvas of no size. */
void canvas_begin_frame(struct canvas *canvas, int width, int height);
void canvas_free(struct canvas *canvas);
/* NULL outside the canvas, where all drawing is dropped. */
struct glyph *canvas_at(const struct canvas *canvas, int x, int y);

/* For characters of one column. */
void canvas_put(struct canvas *canvas, int x, int y, enum role role, uint32_t character);
/* Two dots, one over the other, each in the colour of its role; 0 leaves that half empty. */
void canvas_put_halves(struct canvas *canvas, int x, int y, enum role upper, enum role lower);
void canvas_fill(struct canvas *canvas, struct area area, enum role role, uint32_t character);
/* These two take an area that lies within the canvas. */
void canvas_clear(struct canvas *canvas, struct area area);
/* Up, or down for a negative count. The lines that this uncovers stay as they were. */
void canvas_scroll(struct canvas *canvas, struct area area, int count);
void canvas_highlight(struct canvas *canvas, struct area area, enum highlight highlight);

void canvas_add_hotspot(struct canvas *canvas, struct area area, enum target target, int value);
struct hotspot canvas_hotspot_at(const struct canvas *canvas, int x, int y);

static inline struct area area_line(struct area area, int line)
{
    return (struct area){area.x, area.y + line, area.width, 1};
}

/* These cut a part off an area, as far as it has that much, and return the part. */
struct area area_take_top(struct area *area, int height);
struct area area_take_bottom(struct area *area, int height);
struct area area_take_left(struct area *area, int width);
struct area area_take_right(struct area *area, int width);
/* Without a column on each side. */
struct area area_inset(struct area area);

/* On the area's first line. */
struct pen pen_in(struct canvas *canvas, struct area area);
int pen_room(const struct pen *pen);
/* Control codes are drawn as '?', and text that does not fit ends in an ellipsis. */
void pen_write(struct pen *pen, enum role role, const char *text);
void pen_print(struct pen *pen, enum role role, const char *format, ...) __attribute__((format(printf, 3, 4)));
/* Writes at the right end, and moves `end` to before the text. Draws nothing unless it all fits. */
bool pen_write_at_end(struct pen *pen, enum role role, const char *text);
/* Writes within so many columns, and moves past them all. A negative width aligns to the right. */
void pen_column(struct pen *pen, enum role role, int width, const char *text);

#endif
