/* What stands above each channel's cells: its heading, scope and meter. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/screen/graphics.h"

static bool is_soloed(const struct app *app, int channel)
{
    return app->place.solo.active && app->place.solo.channel == channel;
}

static void write_state(const struct app *app, struct pen *pen, int channel)
{
    const bool muted = app_is_muted(app, channel);
    if (!muted && !is_soloed(app, channel))
        return;
    const char *word = muted ? _("muted") : _("solo");
    const int spare = pen_room(pen) - unicode_width(word);
    const char *padding = spare >= 2 ? " " : "";
    if (spare >= 0)
        pen_print(pen, muted ? ROLE_MUTED : ROLE_SOLO, "%s%s%s", padding, word, padding);
    else
        pen_write(pen, muted ? ROLE_MUTED : ROLE_SOLO, muted ? "M" : "S");
}

static void draw_heading(const struct app *app, struct canvas *canvas, struct area area, int channel)
{
    const char side = app_song(app)->sides[channel];
    const char *padding = area.width >= 8 ? " " : "";
    struct pen pen = pen_in(canvas, area);
    const bool has_state = app_is_muted(app, channel) || is_soloed(app, channel);
    const bool has_side = side != 0 && area.width >= 10;
    const int width = (channel >= 9 ? 2 : 1) + 2 * unicode_width(padding) + 2 * has_side;
    /* In the middle, unless a state needs the room. */
    pen.x += has_state ? area.width >= 14 : max_int(0, area.width - width) / 2;
    const int start = pen.x;
    pen_print(&pen, ROLE_TITLE, "%s%d%s", padding, channel + 1, padding);
    if (has_side)
        pen_print(&pen, ROLE_DIM, "%s ", side == 'L' ? _("L") : _("R"));
    if (channel == app->place.channel)
        canvas_band(canvas, (struct area){start, area.y, pen.x - start, area.height}, BAND_CURSOR);
    write_state(app, &pen, channel);
}

static void draw_divider(struct canvas *canvas, const struct pattern_layout *layout, int x)
{
    const int top = layout->headings.y;
    graphics_divider(canvas, (struct area){x, top, 1, layout->rows.y + layout->rows.height - top});
}

static void draw_channel(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout,
                         const struct column *column)
{
    const int channel = column->channel;
    const struct meter *meter = &app->meters.channels[channel];
    struct area whole = layout_column(column, layout->headings);
    struct area scope = layout_column(column, layout->visual);
    struct area bar = layout_column(column, layout->meters);
    if (whole.width >= 12) {
        scope = area_inset(scope);
        bar = area_inset(bar);
    }
    draw_divider(canvas, layout, whole.x - 1);
    draw_heading(app, canvas, whole, channel);
    if (app_visual(app) == VISUAL_SCOPES && scope.height > 0)
        scope_draw(app, canvas, scope, channel);
    if (!app_is_muted(app, channel))
        graphics_meter(canvas, bar, meter->level, meter->peak);
    whole.height = layout->rows.y - whole.y;
    canvas_add_hotspot(canvas, whole, TARGET_CHANNEL, channel);
}

/* Says how many channels have a column, if that leaves the overview a cell for each. */
static void draw_tally(const struct app *app, struct canvas *canvas, struct area *area, int shown)
{
    const int count = app_song(app)->channel_count;
    char text[64];
    const int width = unicode_width(text_format(text, sizeof text, _("%d of %d shown"), count, count)) + 2;
    if (area->width - width < count)
        return;
    struct pen pen = pen_in(canvas, area_inset(area_take_right(area, width)));
    pen_write_at_end(&pen, ROLE_ACCENT, text_format(text, sizeof text, _("%d of %d shown"), shown, count));
}

/* Every channel's number, or every fourth where they would touch. */
static void draw_overview_labels(struct canvas *canvas, const struct pattern_layout *layout, int count, int width)
{
    struct pen pen = pen_in(canvas, layout->overview_labels);
    for (int channel = 0; channel < count; channel += width >= 3 ? 1 : 4) {
        pen.x = layout->overview.x + GUTTER_WIDTH + channel * width;
        pen_print(&pen, channel_is_in(layout->in_sight, channel) ? ROLE_ACCENT : ROLE_DIM, "%d", channel + 1);
    }
}

/* A cell or two for every channel, where not all have a column. */
static void draw_overview(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout)
{
    const int count = app_song(app)->channel_count;
    struct area area = layout->overview;
    struct pen pen = pen_in(canvas, area_take_left(&area, GUTTER_WIDTH));
    pen_print(&pen, ROLE_ACCENT, " %s%s", layout->scroll > 0 ? "◀" : " ", layout->more_to_the_right ? "▶" : " ");
    draw_tally(app, canvas, &area, layout->column_count);
    const int width = max_int(1, area.width / count);
    draw_overview_labels(canvas, layout, count, width);
    const int per_line = max_int(1, area.width / width);
    for (int channel = 0; channel < min_int(count, per_line * area.height); channel++) {
        const struct area cell = {area.x + channel % per_line * width, area.y + channel / per_line,
                                  max_int(1, width - 1), 1};
        const bool has_column = channel_is_in(layout->in_sight, channel);
        canvas_fill(canvas, cell, has_column ? ROLE_ACCENT : ROLE_EMPTY, U'·');
        if (app_is_muted(app, channel))
            canvas_fill(canvas, cell, ROLE_MUTED, 'M');
        else
            graphics_upright_meter(canvas, cell, app->meters.channels[channel].level);
        canvas_add_hotspot(canvas, cell, TARGET_CHANNEL, channel);
    }
}

void headings_draw(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout)
{
    graphics_rule(canvas, layout->headings, NULL);
    draw_overview(app, canvas, layout);
    for (int index = 0; index < layout->column_count; index++)
        draw_channel(app, canvas, layout, &layout->columns[index]);
    const struct area last = layout_column(&layout->columns[layout->column_count - 1], layout->rows);
    if (last.x + last.width + 1 < layout->rows.x + layout->rows.width)
        draw_divider(canvas, layout, last.x + last.width);
    if (app_visual(app) == VISUAL_SPECTRUM) {
        struct area area = layout->visual;
        area_take_left(&area, GUTTER_WIDTH + 1);
        analyser_draw(app, canvas, area);
    }
    struct pen pen = pen_in(canvas, layout->meters);
    if (app->player.report.led_filter)
        pen_write(&pen, ROLE_ERROR, " LED");
}
