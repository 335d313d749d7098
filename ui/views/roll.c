/* The song as a piano roll: pitch upward and time across, from what sounds rather than what is written. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "ui/model/roll.h"
#include "ui/model/studying.h"
#include "ui/screen/graphics.h"
#include "ui/views/roll_notes.h"
#include "ui/views/widgets.h"

#include <stdlib.h>

enum { ROWS_A_PAGE = 16, KEYS_WIDTH = 9, NAMES_WIDTH = 6, NARROWEST_WITH_KEYS = 60, LINES_A_LEGEND_LINE = 11 };

static void arrange(struct app *app, struct area area)
{
    (void)area;
    analysis_request_stats(app);
}

/* They show the mutes, and take clicks as the pattern's headings do. */
static void draw_channels(const struct app *app, struct canvas *canvas, struct area area)
{
    const int count = app_song(app)->channel_count;
    const bool numbered = 3 * count <= area.width;
    struct pen pen = pen_in(canvas, area);
    if (count + 2 > area.width)
        return;
    pen.x = pen.end - 1 - (numbered ? 2 * count + max_int(0, count - 9) : count + 1);
    for (int channel = 0; channel < count; channel++) {
        const enum role unmuted = channel == app->place.channel ? ROLE_ACCENT : ROLE_DIM;
        const enum role role = app_is_muted(app, channel) ? ROLE_MUTED : unmuted;
        if (numbered || channel == 0)
            pen_write(&pen, ROLE_DIM, " ");
        const int x = pen.x;
        if (numbered)
            pen_print(&pen, role, "%d", channel + 1);
        else if (app_is_muted(app, channel))
            pen_write(&pen, role, "×");
        else
            pen_write(&pen, role, channel == app->place.channel ? "●" : "·");
        canvas_add_hotspot(canvas, (struct area){x, area.y, pen.x - x, 1}, TARGET_CHANNEL, channel);
    }
    pen_write(&pen, ROLE_DIM, " ");
}

static struct area column_of(const struct roll_field *field, int x)
{
    return (struct area){field->area.x + x, field->area.y, 1, field->area.height};
}

static void draw_field(const struct app *app, struct canvas *canvas, struct area area, int row)
{
    const struct area ruler = area_take_bottom(&area, 1);
    const struct area keys = area_take_left(&area, area.width >= NARROWEST_WITH_KEYS ? KEYS_WIDTH : NAMES_WIDTH);
    if (area.width == 0 || area.height == 0)
        return;
    const struct roll_field field = roll_field_around(app, area, row);
    roll_axes_draw(app, canvas, &field, keys, ruler);
    if (field.heard_column >= 0)
        canvas_fill(canvas, column_of(&field, field.heard_column), ROLE_ACCENT, U'┃');
    roll_notes_draw(app, canvas, &field);
    if (field.cursor_column >= 0)
        canvas_band(canvas, column_of(&field, field.cursor_column), BAND_CURSOR);
    for (int x = 0; x < area.width; x++)
        if (field.columns[x].row != NOT_TRANSCRIBED)
            canvas_add_hotspot(canvas, (struct area){area.x + x, area.y, 1, area.height + 1}, TARGET_ROW,
                               field.columns[x].row - row);
    free(field.columns);
}

static const char *reason_for_no_roll(const struct app *app)
{
    const struct transcript *transcript = app_transcript(app);
    if (app->analysis == NULL)
        return _("Reading the notes…");
    if (transcript == NULL)
        return _("The notes of this song cannot be followed.");
    return transcript->is_cut ? _("The roll does not reach this far into so long a song.")
                              : _("The song never comes to this row by itself.");
}

static void draw(const struct app *app, struct canvas *canvas, struct area area)
{
    struct area title = area_take_top(&area, 1);
    graphics_rule(canvas, title, _("Roll"));
    area_take_left(&title, 2 * NAMES_WIDTH);
    if (title.height > 0)
        draw_channels(app, canvas, area_inset(title));
    const int row = app_transcript(app) != NULL ? roll_shown_row(app) : NOT_TRANSCRIBED;
    if (row == NOT_TRANSCRIBED) {
        graphics_placeholder(canvas, area, reason_for_no_roll(app));
        return;
    }
    const struct area room = {.width = area.width, .height = area.height / LINES_A_LEGEND_LINE};
    legend_draw(app, canvas, area_take_bottom(&area, legend_height(app->place.song_stats, room)));
    draw_field(app, canvas, area, row);
}

/* Only what stands still can be read, so it waits for the cursor or a pause. */
static void describe(const struct app *app, struct pen *pen)
{
    const struct transcript *transcript = app_transcript(app);
    const int index = transcript != NULL ? roll_shown_row(app) : NOT_TRANSCRIBED;
    if (index == NOT_TRANSCRIBED || !(app->place.browsing || app->player.paused))
        return;
    const struct transcript_row *row = &transcript->rows[index];
    const int tick = app->place.browsing ? row->first_tick : roll_heard_tick(app);
    pen_print(pen, ROLE_TEXT, "%s:%s", display_number(&app->display, row->spot.position, 2).text,
              display_number(&app->display, row->spot.row, 2).text);
    pen_print(pen, ROLE_DIM, "  %s ", clock_format(transcript->ticks[tick].time).text);
    for (int channel = 0; channel < transcript->channel_count; channel++) {
        const struct sounding *sounding = transcript_sounding(transcript, tick, channel);
        if (sounding->sound != 0 && !app_is_muted(app, channel) && !sound_is_muted(app, sounding->sound))
            pen_print(pen, theme_sample_role(sounding->sound, GLOW_RINGING), " %s %02X ",
                      song_note_name(app_song(app), (int)(sounding->pitch + 0.5F)).text, (unsigned)sounding->sound);
    }
}

static void turn_page(struct app *app, int direction)
{
    roll_browse(app, direction * ROWS_A_PAGE);
}

const struct view_kind roll_view = {
    .title = N_("Roll"),
    .needs_song = true,
    .hints = {{"pause", NULL, N_("pause")},
              {"next-view", NULL, N_("views")},
              {"previous-position", "next-position", N_("position")},
              {"up", "down", N_("browse")},
              {"mute", "solo", N_("mute, solo")}},
    .arrange = arrange,
    .draw = draw,
    .move = roll_browse,
    .describe = describe,
    .turn_page = turn_page,
    .choose = roll_play_from_cursor,
};
