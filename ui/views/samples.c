/* Every sample with its figures, and the chosen one's waveform. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "module/periods.h"
#include "ui/model/audition.h"
#include "ui/model/following.h"
#include "ui/screen/graphics.h"
#include "ui/views/widgets.h"

enum { NARROWEST_WAVE = 46, INSTRUMENTS_WIDTH = 30, HEIGHT_FOR_GALLERY = 44, LOWEST_TOP = 20 };

/* Any but the table may have no size. */
struct samples_layout {
    struct area table;
    struct area instruments;
    struct area wave;
    struct area gallery;
    struct area piano;
};

/* The instruments go beside the wave if that leaves it room, and otherwise below it. */
static void lay_out_across(const struct song *song, struct area area, struct samples_layout *layout)
{
    layout->table = area_take_left(&area, sample_table_width(song));
    if (song->instrument_count > 0 && area.width >= INSTRUMENTS_WIDTH + 2 * NARROWEST_WAVE) {
        layout->instruments = area_take_left(&area, INSTRUMENTS_WIDTH + 4);
    } else if (song->instrument_count > 0) {
        layout->instruments = area_take_bottom(&area, min_int(song->instrument_count + 1, area.height / 2));
    }
    layout->wave = area;
}

static void lay_out_down(const struct song *song, struct area area, struct samples_layout *layout)
{
    const int list_height = max_int(song->sample_count + 2, song->instrument_count + 1);
    if (area.height >= 6)
        layout->wave = area_take_bottom(&area, max_int(area.height * 2 / 5, area.height - list_height));
    if (song->instrument_count > 0)
        layout->instruments = area_take_right(&area, min_int(INSTRUMENTS_WIDTH, area.width * 3 / 8));
    layout->table = area;
}

static struct samples_layout lay_out(const struct app *app, struct area area)
{
    const struct song *song = app_song(app);
    struct samples_layout layout = {0};
    layout.piano = area_take_bottom(&area, piano_keys_height(app, area));
    if (area.height >= HEIGHT_FOR_GALLERY && following_samples(app) != NULL) {
        const int top = clamp_int(song->sample_count + 2, LOWEST_TOP, area.height * 3 / 5);
        layout.gallery = area_take_bottom(&area, area.height - top);
    }
    if (area.width >= sample_table_width(song) + NARROWEST_WAVE)
        lay_out_across(song, area, &layout);
    else
        lay_out_down(song, area, &layout);
    return layout;
}

static void arrange(struct app *app, struct area area)
{
    app->page_height = sample_table_page(app, lay_out(app, area).table);
    cursor_reveal(&app->place.sample, app_song(app)->sample_count, app->page_height);
}

static void draw_wave(const struct app *app, struct canvas *canvas, struct area area)
{
    if (following_samples(app) != NULL && app_song(app)->sample_count > 0) {
        waveform_draw(app, canvas, area, app->place.sample.index);
        return;
    }
    graphics_rule(canvas, area_take_top(&area, 1), NULL);
    area_take_top(&area, area.height / 3);
    if (following_samples(app) == NULL)
        graphics_paragraph(canvas, area_inset(area_inset(area)), 0, ROLE_DIM, following_reason(app));
}

/* Leaves a column for the line that parts it from whatever lies to its left. */
static void draw_pane(const struct app *app, struct canvas *canvas, struct area area,
                      void (*draw_inside)(const struct app *, struct canvas *, struct area))
{
    if (area.width == 0 || area.height == 0)
        return;
    graphics_rule(canvas, area, NULL);
    area_take_left(&area, area.x > 0);
    draw_inside(app, canvas, area);
}

static void draw_dividers(struct canvas *canvas, struct samples_layout layout)
{
    if (layout.instruments.x == layout.wave.x)
        layout.wave.height += layout.instruments.height;
    else if (layout.instruments.width > 0)
        graphics_divider(canvas, layout.instruments);
    if (layout.wave.x > 0)
        graphics_divider(canvas, layout.wave);
}

static void draw(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct samples_layout layout = lay_out(app, area);
    piano_keys_draw(app, canvas, layout.piano);
    sample_gallery_draw(app, canvas, layout.gallery);
    sample_table_draw(app, canvas, layout.table);
    draw_pane(app, canvas, layout.wave, draw_wave);
    draw_pane(app, canvas, layout.instruments, sample_table_draw_instruments);
    draw_dividers(canvas, layout);
}

/* On the scale of struct sounding. */
static int audition_note(const struct app *app)
{
    return app->audition_note - NOTE_C2 + SOUNDING_MIDDLE_NOTE;
}

static void describe(const struct app *app, struct pen *pen)
{
    if (following_samples(app) != NULL)
        pen_print(pen, ROLE_TEXT, _("auditions at %s"), song_note_name(app_song(app), audition_note(app)).text);
}

static void move(struct app *app, int steps)
{
    cursor_move(&app->place.sample, steps, app_song(app)->sample_count);
}

static void choose(struct app *app)
{
    struct engine *engine = audition_open(app, audition_note(app));
    if (engine != NULL)
        player_audition(&app->player, engine);
}

static bool has_sample_data(const struct app *app)
{
    return app_song(app) != NULL && following_samples(app) != NULL;
}

static bool can_mute(const struct app *app)
{
    return app_song(app) != NULL && sound_mutes_sound_of(app, app->place.sample.index) != 0;
}

const struct view_kind samples_view = {
    .title = N_("Samples"),
    .needs_song = true,
    .hints = {{"choose", NULL, N_("audition"), has_sample_data},
              {"find-sample", NULL, N_("other songs"), has_sample_data},
              {"piano", NULL, N_("piano"), has_sample_data},
              {"note-down", "note-up", N_("note"), has_sample_data},
              {"mute", "solo", N_("mute, solo"), can_mute},
              {"next-view", NULL, N_("views")}},
    .arrange = arrange,
    .draw = draw,
    .move = move,
    .describe = describe,
    .choose = choose,
};
