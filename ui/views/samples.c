/* Every sample with its figures, and the chosen one's waveform. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "module/periods.h"
#include "ui/screen/graphics.h"
#include "ui/views/widgets.h"

enum { TABLE_WIDTH = 62, WIDTH_FOR_SIDE_BY_SIDE = 108, NAME_WIDTH = 22, FIGURE_COUNT = 4 };

struct figures {
    char at[FIGURE_COUNT][32];
};

static int row_count(const struct song *song)
{
    return max_int(song->sample_count, song->instrument_count);
}

/* After the name, as many as fit. */
static void write_figures(struct pen *pen, enum role role, const struct figures *figures)
{
    static const int widths[FIGURE_COUNT] = {9, 5, 5, 14};
    for (int index = 0; index < FIGURE_COUNT && widths[index] <= pen_room(pen); index++)
        pen_column(pen, role, -widths[index], figures->at[index]);
}

static struct figures figures_of(const struct song_sample *sample)
{
    struct figures figures = {0};
    text_format(figures.at[0], sizeof figures.at[0], "%u", sample->length);
    text_format(figures.at[1], sizeof figures.at[1], "%d", sample->volume);
    text_format(figures.at[2], sizeof figures.at[2], sample->finetune != 0 ? "%+d" : "%d", sample->finetune);
    if (sample->loop_length > 0)
        text_format(figures.at[3], sizeof figures.at[3], "%u-%u", sample->loop_start,
                    sample->loop_start + sample->loop_length);
    return figures;
}

static void draw_titles(struct canvas *canvas, struct area area)
{
    const char *const titles[FIGURE_COUNT] = {_("length"), _("vol"), _("fine"), _("loop")};
    struct figures figures = {0};
    for (int index = 0; index < FIGURE_COUNT; index++)
        text_copy(figures.at[index], sizeof figures.at[index], titles[index]);
    struct pen pen = pen_in(canvas, area_inset(area));
    pen.x += 5;
    pen_column(&pen, ROLE_DIM, NAME_WIDTH, _("name"));
    write_figures(&pen, ROLE_DIM, &figures);
}

static void draw_entry(const struct song *song, struct pen pen, const struct song_sample *sample, int number, bool lit)
{
    const bool has_figures = song->abilities.sample_data;
    pen_write(&pen, ROLE_LIT, lit ? "● " : "  ");
    pen_print(&pen, has_figures && sample->length == 0 ? ROLE_EMPTY : ROLE_SAMPLE, "%02X ", number);
    pen_column(&pen, lit ? ROLE_LIT : ROLE_TEXT, has_figures ? NAME_WIDTH : max_int(1, pen_room(&pen)), sample->name);
    const struct figures figures = figures_of(sample);
    if (sample->length > 0)
        write_figures(&pen, ROLE_DIM, &figures);
}

static int titles_height(const struct song *song, struct area list)
{
    return song->abilities.sample_data && list.height > 4;
}

static void draw_list(const struct app *app, struct canvas *canvas, struct area area, bool instruments)
{
    const struct song *song = app_song(app);
    const struct song_sample *samples = instruments ? song->instruments : song->samples;
    const int count = instruments ? song->instrument_count : song->sample_count;
    const bool named_by_cells = instruments || song->instrument_count == 0;
    const struct cursor *cursor = &app->place.sample;
    graphics_rule(canvas, area_take_top(&area, 1), instruments ? _("Instruments") : _("Samples"));
    if (song->abilities.sample_data)
        draw_titles(canvas, area_take_top(&area, titles_height(song, area)));
    for (int index = cursor->top; index < min_int(cursor->top + area.height, count); index++) {
        const struct area line = area_line(area, index - cursor->top);
        const bool lit = named_by_cells && sample_panel_is_heard(app, index + 1);
        draw_entry(song, pen_in(canvas, area_inset(line)), &samples[index], index + 1, lit);
        canvas_add_hotspot(canvas, line, TARGET_ROW, index - cursor->index);
        if (index == cursor->index)
            canvas_band(canvas, line, BAND_CURSOR);
    }
}

static bool has_waveform(const struct song *song)
{
    return song->abilities.sample_data && song->sample_count > 0;
}

/* The waveform goes beside the list or below it. A song with instruments lists its samples beside them. */
struct samples_layout {
    struct area list;
    struct area beside;
    struct area below;
};

static struct samples_layout lay_out(const struct song *song, struct area area)
{
    struct samples_layout layout = {0};
    if (song->instrument_count > 0)
        layout.beside = area_take_right(&area, area.width / 2);
    else if (has_waveform(song) && area.width >= WIDTH_FOR_SIDE_BY_SIDE)
        layout.beside = area_take_right(&area, area.width - TABLE_WIDTH);
    else if (has_waveform(song) && area.height >= 6)
        layout.below = area_take_bottom(&area, max_int(area.height * 2 / 5, area.height - song->sample_count - 2));
    layout.list = area;
    return layout;
}

static void arrange(struct app *app, struct area area)
{
    const struct song *song = app_song(app);
    struct area list = lay_out(song, area).list;
    area_take_top(&list, 1);
    app->page_height = list.height - titles_height(song, list);
    cursor_reveal(&app->place.sample, row_count(song), app->page_height);
}

static void draw(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct song *song = app_song(app);
    struct samples_layout layout = lay_out(song, area);
    draw_list(app, canvas, layout.list, song->instrument_count > 0);
    graphics_rule(canvas, layout.beside, NULL);
    const struct area divider = area_take_left(&layout.beside, 1);
    if (song->instrument_count > 0)
        draw_list(app, canvas, layout.beside, false);
    else if (has_waveform(song))
        waveform_draw(app, canvas, layout.beside.height > 0 ? layout.beside : layout.below, app->place.sample.index);
    graphics_divider(canvas, divider);
}

static void describe(const struct app *app, struct pen *pen)
{
    if (app_song(app)->abilities.sample_data)
        pen_print(pen, ROLE_TEXT, _("auditions at %s"), periods_note_name(app->audition_note).text);
}

static void move(struct app *app, int steps)
{
    cursor_move(&app->place.sample, steps, row_count(app_song(app)));
}

static void choose(struct app *app)
{
    const struct song *song = app_song(app);
    const int index = app->place.sample.index;
    if (!song->abilities.sample_data)
        app_toast(app, ROLE_TEXT, "%s", _("samples of this format cannot be auditioned"));
    else if (index >= song->sample_count || song->samples[index].length == 0)
        app_toast(app, ROLE_TEXT, "%s", _("This sample is empty."));
    else
        player_audition(&app->player, index + 1, app->audition_note);
}

const struct view_kind samples_view = {
    .title = N_("Samples"),
    .needs_song = true,
    .hints = {{"choose", NULL, N_("audition")},
              {"note-down", "note-up", N_("note")},
              {"pause", NULL, N_("pause")},
              {"next-view", NULL, N_("views")}},
    .arrange = arrange,
    .draw = draw,
    .move = move,
    .describe = describe,
    .choose = choose,
};
