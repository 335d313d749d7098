/* The pattern's rows, running on into the positions before and after. */
#include "ui/views/widgets.h"

#include "ui/model/marks.h"

enum { ROWS_A_BEAT = 4 };

struct row {
    struct spot spot;
    struct area area;
    bool faded; /* of another position than the one in the middle */
};

enum role rows_effect_role(enum effect_kind kind)
{
    static const enum role roles[] = {
        [EFFECT_KIND_NONE] = ROLE_DIM,
        [EFFECT_KIND_PITCH] = ROLE_PITCH_EFFECT,
        [EFFECT_KIND_VOLUME] = ROLE_VOLUME_EFFECT,
        [EFFECT_KIND_PAN] = ROLE_PAN_EFFECT,
        [EFFECT_KIND_FLOW] = ROLE_FLOW_EFFECT,
        [EFFECT_KIND_OTHER] = ROLE_OTHER_EFFECT,
    };
    return roles[kind];
}

/* A bracket down the side of the marked rows. */
static void draw_mark(const struct app *app, struct canvas *canvas, const struct row *row)
{
    const struct row_loop loop = marks_shown(app);
    if (!loop_holds(&loop, row->spot))
        return;
    const bool is_first = row->spot.position == loop.first.position && row->spot.row == loop.first.row;
    const bool is_last = row->spot.position == loop.last.position && row->spot.row == loop.last.row;
    const uint32_t later = is_last ? 'B' : U'┃';
    canvas_put(canvas, row->area.x + GUTTER_WIDTH - 1, row->area.y, ROLE_LOOP, is_first ? 'A' : later);
}

static void draw_row(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout,
                     const struct row *row)
{
    const struct spot heard = app->player.report.spot;
    const bool playing = heard.position == row->spot.position && heard.row == row->spot.row;
    const enum role role = row->spot.row % ROWS_A_BEAT == 0 ? ROLE_BEAT : ROLE_DIM;
    const enum glow glow = playing ? GLOW_STRUCK : GLOW_RINGING;
    struct pen pen = pen_in(canvas, row->area);
    pen_print(&pen, row->faded ? ROLE_EMPTY : role, "%s%-3s", playing ? "▶" : " ",
              display_number(&app->display, row->spot.row, 2).text);
    draw_mark(app, canvas, row);
    for (int index = 0; index < layout->column_count; index++) {
        const struct column *column = &layout->columns[index];
        canvas_fill(canvas, layout_column(column, row->area), ROLE_EMPTY, ' ');
        cells_draw(app, pen_in(canvas, layout_column_text(column, row->area)), column, row->spot,
                   row->faded || app_is_muted(app, column->channel) ? GLOW_FAINT : glow);
    }
    if (playing)
        canvas_band(canvas, row->area, BAND_PLAYING);
}

static void draw_rows_from_middle(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout,
                                  int direction)
{
    const struct song *song = app_song(app);
    const struct spot middle = app_spot(app);
    const bool shows_unused = app->place.browsing || middle.position >= song->position_count;
    struct spot spot = middle;
    for (int line = (layout->rows.height - 1) / 2 + direction; line >= 0 && line < layout->rows.height;
         line += direction) {
        const struct spot next =
            song_step(song, spot, direction, song->position_count + (shows_unused ? song->unused_count : 0));
        if (next.position == spot.position && next.row == spot.row)
            return;
        spot = next;
        draw_row(app, canvas, layout,
                 &(struct row){spot, area_line(layout->rows, line), spot.position != middle.position});
    }
}

void rows_draw(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout)
{
    if (layout->rows.height == 0)
        return;
    const struct area middle = area_line(layout->rows, (layout->rows.height - 1) / 2);
    draw_row(app, canvas, layout, &(struct row){app_spot(app), middle, false});
    draw_rows_from_middle(app, canvas, layout, -1);
    draw_rows_from_middle(app, canvas, layout, 1);
    if (app->place.browsing)
        canvas_band(canvas, (struct area){middle.x, middle.y, GUTTER_WIDTH, 1}, BAND_CURSOR);
    for (int index = 0; index < layout->column_count; index++) {
        const struct column *column = &layout->columns[index];
        canvas_add_hotspot(canvas, layout_column(column, layout->rows), TARGET_CELL, column->channel);
        if (app->place.browsing && column->channel == app->place.channel)
            canvas_band(canvas, layout_column(column, middle), BAND_CURSOR);
    }
}
