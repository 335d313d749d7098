/* The strip of positions above the pattern, with the pattern that each plays. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/unicode.h"

static void draw_position(const struct app *app, struct canvas *canvas, struct area area, int position, int digits)
{
    const struct song *song = app_song(app);
    const bool playing = position == app->player.report.spot.position;
    const int pattern = song->positions[position].pattern;
    const struct number_text pattern_text = display_number(&app->display, max_int(0, pattern), digits);
    struct pen pen = pen_in(canvas, area);
    struct pen below = pen_in(canvas, (struct area){area.x, area.y + 1, area.width, area.height - 1});
    if (song->positions[position].row_count == 0) {
        pen_print(&pen, ROLE_EMPTY, " %.*s ", digits, "-----");
    } else if (position >= song->position_count) {
        pen_print(area.height > 1 ? &below : &pen, playing ? ROLE_ACCENT : ROLE_EMPTY, "(%s)", pattern_text.text);
    } else {
        /* The pattern in sight is marked wherever else the song plays it. */
        const bool same = pattern == song->positions[app_spot(app).position].pattern;
        pen_print(&pen, playing ? ROLE_ACCENT : ROLE_DIM, playing ? "[%s]" : " %s ",
                  display_number(&app->display, position, digits).text);
        pen_print(&below, same ? ROLE_ACCENT : ROLE_TEXT, playing ? "[%s]" : " %s ", pattern_text.text);
    }
    if (app->place.browsing && position == app->place.cursor.position)
        canvas_band(canvas, area, BAND_CURSOR);
    canvas_add_hotspot(canvas, area, TARGET_POSITION, position);
}

static void draw_labels(struct canvas *canvas, struct area *area)
{
    const char *const labels[] = {_("pos"), _("pat")};
    const struct area left = area_take_left(area, 2 + max_int(unicode_width(labels[0]), unicode_width(labels[1])));
    for (int line = 0; line < COUNT_OF(labels); line++) {
        struct pen pen = pen_in(canvas, area_line(left, line));
        pen_print(&pen, ROLE_DIM, " %s", labels[line]);
    }
}

int positions_digits(const struct app *app)
{
    const struct song *song = app_song(app);
    const int last = max_int(song->position_count, song->pattern_count) - 1;
    return unicode_width(display_number(&app->display, last, 2).text);
}

int positions_height(struct area room)
{
    return (room.height >= 9) + (room.height >= 16);
}

void positions_draw(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct song *song = app_song(app);
    const int count = song->position_count + song->unused_count;
    const int digits = positions_digits(app);
    if (area.height > 1)
        draw_labels(canvas, &area);
    const int visible = area.height > 0 ? area.width / (digits + 2) : 0;
    const int first = clamp_int(app_spot(app).position - visible / 2, 0, count - visible);
    for (int position = first; position < min_int(first + visible, count); position++)
        draw_position(app, canvas, area_take_left(&area, digits + 2), position, digits);
}
