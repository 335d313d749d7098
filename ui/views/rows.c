/* The pattern's rows, running on into the positions before and after. */
#include "ui/views/widgets.h"

#include "base/numbers.h"
#include "base/unicode.h"

enum { ROWS_A_BEAT = 4, SHORTEST_REMARK = 18 };

struct row {
    struct spot spot;
    struct area area;
    bool faded; /* of another position than the one in the middle */
};

struct cell_pen {
    struct pen pen;
    bool faded;
    bool spaced;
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

/* The space after a field takes its colour, as each change of colour is a dozen bytes to the terminal. */
static void write_field(struct cell_pen *cell_pen, enum role role, const char *text, int width)
{
    struct pen *pen = &cell_pen->pen;
    const bool empty = text[0] == '\0';
    role = empty || cell_pen->faded ? ROLE_EMPTY : role;
    for (int index = 0; index < width + cell_pen->spaced && pen->x < pen->end; index++) {
        const uint32_t blank = empty && index < width ? U'·' : ' ';
        canvas_put(pen->canvas, pen->x++, pen->y, role, *text != '\0' ? (uint8_t)*text++ : blank);
    }
}

static void write_cell(struct cell_pen *pen, const struct cell_text *cell, enum cell_format format, bool volume_column)
{
    const bool whole = format == CELL_SPACED || format == CELL_PACKED;
    const bool has_effect = cell->effect[0] != '\0';
    const bool volume_stands_in = !whole && !has_effect && cell->volume[0] != '\0';
    const bool shows_note = format != CELL_SINGLE || cell->note[0] != '\0' || !(has_effect || volume_stands_in);
    if (shows_note)
        write_field(pen, ROLE_NOTE, cell->note, 3);
    if (format == CELL_SINGLE && shows_note)
        return;
    if (whole)
        write_field(pen, ROLE_SAMPLE, cell->sample, 2);
    if ((whole && volume_column) || volume_stands_in)
        write_field(pen, rows_effect_role(cell->volume_kind), cell->volume, 3);
    if (!volume_stands_in)
        write_field(pen, rows_effect_role(cell->effect_kind), cell->effect, 3);
}

/* In a wide column, what the effect does if that fits, or else the sample's name. */
static void write_remark(const struct song *song, struct pen *pen, struct spot spot, int channel, int sample)
{
    const char *name = song_sound_name(song, sample);
    char meaning[256];
    song_explain(song, spot, channel, meaning, sizeof meaning);
    pen->x++;
    if (meaning[0] != '\0' && unicode_width(meaning) <= pen_room(pen))
        pen_write(pen, ROLE_EMPTY, meaning);
    else if (name != NULL)
        pen_write(pen, ROLE_EMPTY, name);
}

static void draw_cell(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout,
                      const struct row *row, int column)
{
    const struct song *song = app_song(app);
    const int channel = app->place.first_channel + column;
    const struct cell_text cell = song_cell(song, row->spot, channel);
    struct area area = layout_column(layout, row->area, column);
    const int spare = layout->column_width - 1 - layout->text_width;
    const bool has_remark = spare > SHORTEST_REMARK + 2;
    canvas_fill(canvas, area, ROLE_EMPTY, ' ');
    area_take_left(&area, has_remark ? 1 : (spare + 1) / 2);

    struct cell_pen pen = {pen_in(canvas, area), row->faded || app_is_muted(app, channel),
                           layout->format == CELL_SPACED};
    write_cell(&pen, &cell, layout->format, song->abilities.volume_column);
    if (has_remark && !pen.faded)
        write_remark(song, &pen.pen, row->spot, channel, cell.sample_number);
}

static void draw_row(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout,
                     const struct row *row)
{
    const struct spot heard = app->player.report.spot;
    const bool playing = heard.position == row->spot.position && heard.row == row->spot.row;
    const enum role role = row->spot.row % ROWS_A_BEAT == 0 ? ROLE_BEAT : ROLE_DIM;
    struct pen pen = pen_in(canvas, row->area);
    pen_print(&pen, row->faded ? ROLE_EMPTY : role, "%s%-3.2d", playing ? "▶" : " ", row->spot.row);
    for (int column = 0; column < layout->visible_channels; column++)
        draw_cell(app, canvas, layout, row, column);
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
    for (int column = 0; column < layout->visible_channels; column++)
        canvas_add_hotspot(canvas, layout_column(layout, layout->rows, column), TARGET_CELL,
                           app->place.first_channel + column);
    if (app->place.browsing) {
        canvas_band(canvas, (struct area){middle.x, middle.y, GUTTER_WIDTH, 1}, BAND_CURSOR);
        canvas_band(canvas, layout_column(layout, middle, app->place.channel - app->place.first_channel), BAND_CURSOR);
    }
}
