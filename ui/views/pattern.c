/* The Pattern view, as in a tracker: the position list, the channels' headings and the rows. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/model/app.h"
#include "ui/model/loop_marks.h"
#include "ui/screen/graphics.h"
#include "ui/views/widgets.h"

#include <limits.h>
#include <stdlib.h>

/* ---- The position list, with the pattern that each position plays ---- */

static void draw_position(const struct app *app, struct canvas *canvas, struct area area, int position, int digits)
{
    const struct song *song = app_song(app);
    const bool playing = position == app_report(app)->spot.position;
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
        canvas_highlight(canvas, area, HIGHLIGHT_CURSOR);
    canvas_add_hotspot(canvas, area, TARGET_POSITION, position);
}

static void draw_position_labels(struct canvas *canvas, struct area *area)
{
    const char *const labels[] = {_("pos"), _("pat")};
    const struct area left = area_take_left(area, 2 + max_int(unicode_width(labels[0]), unicode_width(labels[1])));
    for (int line = 0; line < COUNT_OF(labels); line++) {
        struct pen pen = pen_in(canvas, area_line(left, line));
        pen_print(&pen, ROLE_DIM, " %s", labels[line]);
    }
}

int pattern_position_digits(const struct app *app)
{
    const struct song *song = app_song(app);
    const int last = max_int(song->position_count, song->pattern_count) - 1;
    return unicode_width(display_number(&app->display, last, 2).text);
}

static int positions_height(struct area room)
{
    return (room.height >= 9) + (room.height >= 16);
}

static void draw_positions(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct song *song = app_song(app);
    const int count = song->position_count + song->unused_count;
    const int digits = pattern_position_digits(app);
    if (area.height > 1)
        draw_position_labels(canvas, &area);
    const int visible = area.height > 0 ? area.width / (digits + 2) : 0;
    const int first = clamp_int(app_spot(app).position - visible / 2, 0, count - visible);
    for (int position = first; position < min_int(first + visible, count); position++)
        draw_position(app, canvas, area_take_left(&area, digits + 2), position, digits);
}

/* ---- Above each channel: its number, scope and meter ---- */

static bool is_soloed(const struct app *app, int channel)
{
    return app->place.solo.active && app->place.solo.channel == channel;
}

static void write_mute_label(const struct app *app, struct pen *pen, int channel)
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
        canvas_highlight(canvas, (struct area){start, area.y, pen.x - start, area.height}, HIGHLIGHT_CURSOR);
    write_mute_label(app, &pen, channel);
}

static void draw_dividers(struct canvas *canvas, const struct pattern_layout *layout, int top, int bottom)
{
    struct area column = {0};
    for (int index = 0; index < layout->column_count; index++) {
        column = layout_column(&layout->columns[index], layout->rows);
        graphics_divider(canvas, (struct area){column.x - 1, top, 1, bottom - top});
    }
    if (column.x + column.width + 1 < layout->rows.x + layout->rows.width)
        graphics_divider(canvas, (struct area){column.x + column.width, top, 1, bottom - top});
}

static void draw_channel_top(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout,
                             const struct pattern_column *column)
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
    draw_heading(app, canvas, whole, channel);
    if (app_visual(app) == VISUAL_SCOPES && scope.height > 0)
        scope_draw(app, canvas, scope, channel);
    if (!app_is_muted(app, channel))
        graphics_meter(canvas, bar, meter->level, meter->peak);
    whole.height = layout->rows.y - whole.y;
    canvas_add_hotspot(canvas, whole, TARGET_CHANNEL, channel);
}

/* Says how many channels have a column, if that leaves the overview a cell for each. */
static void draw_shown_count(const struct app *app, struct canvas *canvas, struct area *area, int shown)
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
    draw_shown_count(app, canvas, &area, layout->column_count);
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

static void draw_headings(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout)
{
    graphics_rule(canvas, layout->headings, NULL);
    draw_overview(app, canvas, layout);
    for (int index = 0; index < layout->column_count; index++)
        draw_channel_top(app, canvas, layout, &layout->columns[index]);
    if (app_visual(app) == VISUAL_SPECTRUM) {
        struct area area = layout->visual;
        area_take_left(&area, GUTTER_WIDTH + 1);
        spectrum_draw(app, canvas, area);
    }
    struct pen pen = pen_in(canvas, layout->meters);
    if (app_report(app)->led_filter)
        pen_write(&pen, ROLE_ERROR, " LED");
}

/* ---- The line that shows the note which each channel is sounding ---- */

static enum shade shade_of(const struct app *app, int channel)
{
    if (channel_is_silenced(app, channel) || app->voices[channel].sounding.volume == 0)
        return SHADE_FAINT;
    return voices_just_struck(&app->voices[channel], app->now) ? SHADE_BRIGHT : SHADE_NORMAL;
}

/* A note that has ended stays, faint and without a volume, so that drums do not make the line flicker. */
static void draw_voice(const struct app *app, struct pen pen, const struct pattern_column *column)
{
    const struct song *song = app_song(app);
    const struct heard_voice *voice = &app->voices[column->channel];
    const struct sounding *sounding = &voice->last;
    /* Without a transcript, libopenmpt tells of a sample but of no note. */
    if (sounding->sound == 0 || sounding->pitch <= 0 || player_has_ended(app->player))
        return;
    const enum role role = app_sound_role(app, sounding->sound, shade_of(app, column->channel));
    const char *name = song_sound_name(song, sounding->sound);
    const int name_x = pen.x + layout_cell_width(column->format) + 2;
    pen_write(&pen, role, song_note_name(song, sounding->note).text);
    if (column->format != CELL_NOTE)
        pen_print(&pen, role, " %02X", sounding->sound);
    if (column->format <= CELL_WHOLE && voice->sounding.sound != 0)
        pen_print(&pen, role, " " VOLUME_FORMAT, sounding->volume);
    pen.x = name_x;
    if (layout_column_is_wide(column) && name != NULL)
        pen_write(&pen, role, name);
}

static void draw_sounding_line(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout)
{
    struct area area = layout->sounding;
    const struct area line = area_take_top(&area, 1);
    struct pen pen = pen_in(canvas, line);
    pen_write(&pen, ROLE_DIM, "  ♪");
    for (int index = 0; index < layout->column_count; index++)
        draw_voice(app, pen_in(canvas, layout_column_text(&layout->columns[index], line)), &layout->columns[index]);
    graphics_rule(canvas, area, NULL);
}

/* ---- The rows, running on into the positions before and after ---- */

enum { ROWS_A_BEAT = 4 };

struct screen_row {
    struct spot spot;
    struct area area;
    bool faded; /* never played, or of another position than the one in the middle */
};

/* On the line beside the row numbers, and without letters, which would read as digits. */
static void draw_loop_mark(const struct app *app, struct canvas *canvas, const struct screen_row *row)
{
    const struct row_loop loop = marks_shown(app);
    if (!loop_holds(&loop, row->spot))
        return;
    const bool is_first = spots_match(row->spot, loop.first);
    const bool is_last = spots_match(row->spot, loop.last);
    const uint32_t later = is_last ? U'▲' : U'┃';
    canvas_put(canvas, row->area.x + GUTTER_WIDTH, row->area.y, ROLE_LOOP, is_first ? U'▼' : later);
}

static void draw_row(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout,
                     const struct screen_row *row)
{
    const struct spot heard = app_report(app)->spot;
    const bool playing = spots_match(heard, row->spot);
    const enum role role = row->spot.row % ROWS_A_BEAT == 0 ? ROLE_BEAT : ROLE_DIM;
    const enum shade shade = playing ? SHADE_BRIGHT : SHADE_NORMAL;
    struct pen pen = pen_in(canvas, row->area);
    pen_print(&pen, row->faded ? ROLE_EMPTY : role, "%s%-3s", playing ? "▶" : " ",
              display_number(&app->display, row->spot.row, 2).text);
    draw_loop_mark(app, canvas, row);
    for (int index = 0; index < layout->column_count; index++) {
        const struct pattern_column *column = &layout->columns[index];
        canvas_fill(canvas, layout_column(column, row->area), ROLE_EMPTY, ' ');
        pattern_cell_draw(app, pen_in(canvas, layout_column_text(column, row->area)), column, row->spot,
                          row->faded || app_is_muted(app, column->channel) ? SHADE_FAINT : shade);
    }
    if (playing)
        canvas_highlight(canvas, row->area, HIGHLIGHT_PLAYING);
}

/* As by a pattern break. Until the song is transcribed, every row counts as played. */
static bool is_skipped(const struct app *app, struct spot spot)
{
    const struct transcript *transcript = app_transcript(app);
    return transcript != NULL && !transcript->is_cut && transcript_find_row(transcript, spot, 0, 0) == NOT_TRANSCRIBED;
}

/* A position that is never played has no skipped rows to tell apart, and shows whole to one who looks for it. */
static bool is_played(const struct app *app, int position)
{
    nanoseconds time = 0;
    return position < app_song(app)->position_count && song_position_time(app_song(app), position, &time);
}

/* Moves to the row above or below, if there is one. Of other positions than the middle one, only played rows count. */
static bool step_row(const struct app *app, struct spot *spot, int direction, bool browsing)
{
    const struct song *song = app_song(app);
    for (struct spot from = *spot;;) {
        const struct spot next =
            song_step(song, from, direction, song->position_count + (browsing ? song->unused_count : 0));
        if (spots_match(next, from))
            return false;
        if (next.position == app_spot(app).position || !is_skipped(app, next) ||
            (browsing && !is_played(app, next.position))) {
            *spot = next;
            return true;
        }
        from = next;
    }
}

/* Of these, only the last `fresh_lines` and the row that far above the middle, which was playing before a scroll. */
static void draw_rows_from_middle(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout,
                                  int direction, int fresh_lines)
{
    const struct spot middle = app_spot(app);
    const bool is_in_song = is_played(app, middle.position);
    struct spot spot = middle;
    for (int line = (layout->rows.height - 1) / 2 + direction; line >= 0 && line < layout->rows.height;
         line += direction) {
        if (!step_row(app, &spot, direction, app->place.browsing || !is_in_song))
            return;
        const bool faded = spot.position != middle.position || (is_in_song && is_skipped(app, spot));
        if (line >= layout->rows.height - fresh_lines || line == (layout->rows.height - 1) / 2 - fresh_lines)
            draw_row(app, canvas, layout, &(struct screen_row){spot, area_line(layout->rows, line), faded});
    }
}

static void draw_rows(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout,
                      int fresh_lines)
{
    if (layout->rows.height == 0)
        return;
    const struct area middle = area_line(layout->rows, (layout->rows.height - 1) / 2);
    draw_row(app, canvas, layout, &(struct screen_row){app_spot(app), middle, false});
    draw_rows_from_middle(app, canvas, layout, -1, fresh_lines);
    draw_rows_from_middle(app, canvas, layout, 1, fresh_lines);
    if (app->place.browsing)
        canvas_highlight(canvas, (struct area){middle.x, middle.y, GUTTER_WIDTH, 1}, HIGHLIGHT_CURSOR);
    for (int index = 0; index < layout->column_count; index++) {
        const struct pattern_column *column = &layout->columns[index];
        canvas_add_hotspot(canvas, layout_column(column, layout->rows), TARGET_CELL, column->channel);
        if (app->place.browsing && column->channel == app->place.channel)
            canvas_highlight(canvas, layout_column(column, middle), HIGHLIGHT_CURSOR);
    }
}

/* ---- The view ---- */

enum { ROWS_A_PAGE = 16, LONGEST_SCROLL = 4 };

channel_set pattern_idle_channels(const struct app *app)
{
    const struct place *place = &app->place;
    return place->pattern_use.empty & ~(place->pattern_use.heard | channel_only(place->channel));
}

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
        .empty = pattern_idle_channels(app),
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

/* A note from an earlier pattern may still sound. The transcript knows that in advance; else it is seen in play. */
void pattern_find_use(struct app *app, int position)
{
    struct pattern_use *use = &app->place.pattern_use;
    pattern_use_update(use, app_song(app), position);
    app_request_analysis(app);
    pattern_use_listen(use, app_transcript(app));
    if (use->is_transcribed || use->position != app_report(app)->spot.position)
        return;
    for (int channel = 0; channel < app_song(app)->channel_count; channel++)
        if (app->voices[channel].sounding.volume > 0)
            use->heard |= channel_only(channel);
}

static void arrange(struct app *app, struct area area)
{
    struct place *place = &app->place;
    const channel_set heard = place->pattern_use.heard;
    const struct spot before = place->shown_spot;
    pattern_find_use(app, app_spot(app).position);
    const struct pattern_layout layout = lay_out(app, area);
    place->channel_scroll = layout.scroll;
    place->has_spare_spectrum = layout.spare_spectrum.height > 0;
    for (int index = 0; index < layout.column_count; index++)
        if (layout_column_is_wide(&layout.columns[index]))
            pattern_cell_find_pitch_ranges(app);
    measure_scroll(place, app_spot(app));
    place->only_rolls_on = !place->browsing && heard == place->pattern_use.heard && place->scrolled_by >= 0 &&
                           place->shown_spot.position == before.position &&
                           place->shown_spot.row == before.row + place->scrolled_by;
}

static void draw_spare_spectrum(const struct app *app, struct canvas *canvas, struct area area)
{
    area_take_left(&area, 1);
    canvas_clear(canvas, area);
    graphics_rule(canvas, area_take_top(&area, 1), _("Spectrum"));
    spectrum_draw(app, canvas, area_inset(area));
}

static void draw(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct pattern_layout layout = lay_out(app, area);
    draw_positions(app, canvas, area_take_top(&area, positions_height(area)));
    sample_panel_draw(app, canvas, layout.samples, layout.samples_beside);
    draw_sounding_line(app, canvas, &layout);
    draw_headings(app, canvas, &layout);
    draw_dividers(canvas, &layout, layout.headings.y, layout.rows.y + layout.rows.height);
    draw_rows(app, canvas, &layout, layout.rows.height);
    graphics_rule(canvas, layout.spare_spectrum, NULL);
    draw_spare_spectrum(app, canvas, layout.spare_spectrum);
    if (layout.samples_beside)
        graphics_divider(canvas, (struct area){layout.samples.x, layout.samples.y, 1, area.height});
    canvas->scrolled = layout.rows;
    canvas->scrolled_by = app->place.scrolled_by;
}

static void roll_rows(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout, int steps)
{
    const struct area rows = layout->rows;
    const int middle = (rows.height - 1) / 2;
    canvas_scroll(canvas, rows, steps);
    for (int line = 0; line < rows.height; line++) {
        if (line == middle || line == middle - steps || line >= rows.height - steps) {
            canvas_clear(canvas, area_line(rows, line));
            draw_dividers(canvas, layout, rows.y + line, rows.y + line + 1);
        }
    }
    draw_rows(app, canvas, layout, steps);
}

static bool redraw(const struct app *app, struct canvas *canvas, struct area area)
{
    if (!app->place.only_rolls_on)
        return false;
    const struct pattern_layout layout = lay_out(app, area);
    const int top = area.y + positions_height(area);
    canvas_clear(canvas, (struct area){area.x, top, layout.rows.width, layout.rows.y - top});
    sample_panel_redraw(app, canvas, layout.samples, layout.samples_beside);
    draw_sounding_line(app, canvas, &layout);
    draw_headings(app, canvas, &layout);
    draw_dividers(canvas, &layout, layout.headings.y, layout.rows.y);
    if (app->place.scrolled_by > 0)
        roll_rows(app, canvas, &layout, app->place.scrolled_by);
    draw_spare_spectrum(app, canvas, layout.spare_spectrum);
    canvas->scrolled_by = app->place.scrolled_by;
    return true;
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
        pen_print(pen, pattern_effect_role(cell.effect_kind), "  %s", cell.effect);
    if (meaning[0] != '\0')
        pen_print(pen, ROLE_TEXT, "  %s", meaning);
    if (meaning[0] != '\0' && pen_room(pen) < 16)
        return;
    if (cell.note[0] != '\0')
        pen_print(pen, ROLE_NOTE, "  %s", cell.note);
    if (name != NULL) {
        pen_print(pen, app_sound_role(app, cell.sample_number, SHADE_NORMAL), "  %s", cell.sample);
        pen_print(pen, ROLE_DIM, " %s", name);
    }
}

/* In play the cell changes too quickly to be read, so the file's name is shown instead. */
static void describe(const struct app *app, struct pen *pen)
{
    if (app->place.browsing || player_is_paused(app->player))
        explain_cell(app, pen);
    else
        pen_write(pen, ROLE_DIM, item_name(player_item(app->player)));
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
    struct spot spot = app_spot(app);
    if (abs(steps) == INT_MAX)
        spot = end_spot(app_song(app), spot, steps / INT_MAX);
    else
        for (int step = 0; step < abs(steps); step++)
            step_row(app, &spot, steps < 0 ? -1 : 1, true);
    app_browse_to(app, spot);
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
              {"solo", NULL, N_("solo")},
              {"piano", NULL, N_("piano")},
              {"mute", NULL, N_("mute")},
              {"previous-position", "next-position", N_("position")},
              {"up", "down", N_("browse")}},
    .arrange = arrange,
    .draw = draw,
    .redraw = redraw,
    .move = move,
    .describe = describe,
    .turn_page = turn_page,
    .choose = choose,
    .choose_help = N_("play from the cursor"),
};
