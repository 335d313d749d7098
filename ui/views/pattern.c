/* The tracker screen: the position list, and the pattern with its channels and samples. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "ui/model/studying.h"
#include "ui/screen/graphics.h"
#include "ui/views/widgets.h"

#include <limits.h>
#include <stdlib.h>

enum { ROWS_A_PAGE = 16, LONGEST_SCROLL = 4 };

static struct pattern_layout lay_out(const struct app *app, struct area area)
{
    const struct song *song = app_song(app);
    const struct place *place = &app->place;
    struct layout_needs needs = {
        .channel_count = song->channel_count,
        .sample_count = sample_panel_count(song),
        .volume_column = song->abilities.volume_column,
        .visual = app_visual(app),
        .format = app->display.cell_format,
        .empty = place->pattern_use.empty,
        .volume_meets_effect = place->pattern_use.volume_meets_effect,
        .hide_empty = app->display.hide_empty,
        .scroll = place->channel_scroll,
        .selected = place->channel,
    };
    /* The selected channel must stay in sight. */
    if (needs.hide_empty)
        needs.empty = ~(place->pattern_use.heard | channel_only(place->channel));
    area_take_top(&area, positions_height(area));
    return layout_pattern(area, &needs);
}

/* The terminal can scroll a few rows for less than it costs to write them again. */
static void measure_scroll(struct place *place, struct spot spot)
{
    const int steps = spot.row - place->shown_spot.row;
    place->scrolled_by = spot.position == place->shown_spot.position && abs(steps) <= LONGEST_SCROLL ? steps : 0;
    place->shown_spot = spot;
}

/* The transcript knows beforehand what rings on into a pattern. Without one, the voices tell as it plays. */
static void find_heard_channels(struct app *app)
{
    struct pattern_use *use = &app->place.pattern_use;
    analysis_request(app);
    pattern_use_listen(use, app_transcript(app));
    if (use->is_transcribed || use->position != app->player.report.spot.position)
        return;
    for (int channel = 0; channel < app_song(app)->channel_count; channel++)
        if (app->voices[channel].sounding.volume > 0)
            use->heard |= channel_only(channel);
}

static void arrange(struct app *app, struct area area)
{
    struct place *place = &app->place;
    pattern_use_update(&place->pattern_use, app_song(app), app_spot(app).position);
    if (app->display.hide_empty)
        find_heard_channels(app);
    const struct pattern_layout layout = lay_out(app, area);
    place->channel_scroll = layout.scroll;
    place->has_spare_spectrum = layout.spare_spectrum.height > 0;
    for (int index = 0; index < layout.column_count; index++)
        if (layout_has_remarks(&layout.columns[index]))
            lane_arrange(app);
    measure_scroll(place, app_spot(app));
}

static void draw_spare_spectrum(const struct app *app, struct canvas *canvas, struct area area)
{
    graphics_rule(canvas, area, NULL);
    area_take_left(&area, 1);
    graphics_rule(canvas, area_take_top(&area, 1), _("Spectrum"));
    analyser_draw(app, canvas, area_inset(area));
}

static void draw(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct pattern_layout layout = lay_out(app, area);
    positions_draw(app, canvas, area_take_top(&area, positions_height(area)));
    sample_panel_draw(app, canvas, layout.samples, layout.samples_beside);
    sounding_line_draw(app, canvas, &layout);
    headings_draw(app, canvas, &layout);
    rows_draw(app, canvas, &layout);
    draw_spare_spectrum(app, canvas, layout.spare_spectrum);
    if (layout.samples_beside)
        graphics_divider(canvas, (struct area){layout.samples.x, layout.samples.y, 1, area.height});
    canvas->scrolled = layout.rows;
    canvas->scrolled_by = app->place.scrolled_by;
}

static void explain_cell(const struct app *app, struct pen *pen)
{
    const struct song *song = app_song(app);
    const struct spot spot = app_spot(app);
    const struct cell_text cell = song_cell(song, spot, app->place.channel);
    const char *name = song_sound_name(song, cell.sample_number);
    char meaning[256];
    song_explain(song, spot, app->place.channel, meaning, sizeof meaning);

    if (spot.position >= song->position_count)
        pen_print(pen, ROLE_WARNING, "%s  ", _("unused"));
    pen_print(pen, ROLE_DIM, _("ch %d"), app->place.channel + 1);
    if (cell.effect[0] != '\0')
        pen_print(pen, rows_effect_role(cell.effect_kind), "  %s", cell.effect);
    if (meaning[0] != '\0')
        pen_print(pen, ROLE_TEXT, "  %s", meaning);
    if (meaning[0] != '\0' && pen_room(pen) < 16)
        return;
    if (cell.note[0] != '\0')
        pen_print(pen, ROLE_NOTE, "  %s", cell.note);
    if (name != NULL) {
        pen_print(pen, theme_sample_role(cell.sample_number, GLOW_RINGING), "  %s", cell.sample);
        pen_print(pen, ROLE_DIM, " %s", name);
    }
}

/* Nobody can read a line that changes with every row. */
static void describe(const struct app *app, struct pen *pen)
{
    if (app->place.browsing || app->player.paused)
        explain_cell(app, pen);
    else
        pen_write(pen, ROLE_DIM, item_name(app->player.current.item));
}

/* First to that end of the pattern, and from there to that end of the song. */
static struct spot end_spot(const struct song *song, struct spot spot, int direction)
{
    const int row = direction < 0 ? 0 : max_int(0, song->positions[spot.position].row_count - 1);
    if (spot.row != row)
        return (struct spot){spot.position, row};
    const struct spot beyond = {direction < 0 ? -1 : song->position_count, -1};
    const struct spot end = song_step(song, beyond, -direction, song->position_count);
    return end.position == beyond.position ? spot : end;
}

static void move(struct app *app, int steps)
{
    const struct song *song = app_song(app);
    if (abs(steps) == INT_MAX)
        app_browse_to(app, end_spot(song, app_spot(app), steps / INT_MAX));
    else
        app_browse_to(app, song_step(song, app_spot(app), steps, song->position_count + song->unused_count));
}

static void turn_page(struct app *app, int direction)
{
    move(app, direction * ROWS_A_PAGE);
}

static void choose(struct app *app)
{
    const struct song *song = app_song(app);
    if (app_spot(app).position >= song->position_count && !song->abilities.unused_patterns_play)
        app_toast(app, ROLE_TEXT, "%s", _("unused patterns of this format cannot be played"));
    else
        app_play_from(app, app_spot(app));
}

const struct hint pattern_browsing_hints[HINT_LIMIT] = {
    {"choose", NULL, N_("play")},
    {"follow", NULL, N_("follow")},
    {"previous-position", "next-position", N_("position")},
    {"previous-channel", "next-channel", N_("channel")},
    {"search", NULL, N_("find")},
    {"mark-loop", NULL, N_("mark")},
};

const struct view_kind pattern_view = {
    .title = N_("Pattern"),
    .needs_song = true,
    .hints = {{"pause", NULL, N_("pause")},
              {"next-view", NULL, N_("views")},
              {"previous-position", "next-position", N_("position")},
              {"up", "down", N_("browse")},
              {"mute", "solo", N_("mute, solo")}},
    .arrange = arrange,
    .draw = draw,
    .move = move,
    .describe = describe,
    .turn_page = turn_page,
    .choose = choose,
};
