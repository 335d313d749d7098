/* The top of every screen: the song, where play stands, and the modes that are on. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/model/loop_marks.h"
#include "ui/screen/graphics.h"

#include <string.h>

enum { SHORTEST_TITLE = 12, SHORTEST_FOLDER = 8, SHORTEST_BAR = 10, TAG_WIDTH = 4 };

/* Keeps `reserved` columns free for what is still to come at the left. */
static void write_flag(struct pen *pen, int reserved, enum role role, const char *text)
{
    if (unicode_width(text) + 2 + reserved > pen_room(pen))
        return;
    pen_write_at_end(pen, role, text);
    pen->end -= 2;
}

static void draw_state(const struct app *app, struct pen *pen)
{
    const struct player *player = app->player;
    char text[128];
    write_flag(pen, 44, ROLE_DIM, text_format(text, sizeof text, _("vol %d%%"), player_volume(player)));
    text_format(text, sizeof text, " %s / %s", clock_format(player_report(player)->time).text,
                clock_format(player_report(player)->duration).text);
    if (pen_room(pen) >= 24)
        pen_write_at_end(pen, ROLE_TEXT, text);
    const int end = pen->end;
    if (player_is_paused(player) || player_has_ended(player))
        write_flag(pen, -2, ROLE_BADGE,
                   text_format(text, sizeof text, " %s ", player_has_ended(player) ? _("ENDED") : _("PAUSED")));
    else
        write_flag(pen, 0, ROLE_LIT, "▶");
    view_add_command_hotspot(app, pen->canvas, (struct area){pen->end + 1, pen->y, end - pen->end, 1}, "pause");
}

static void draw_description(const struct app *app, struct pen *pen, int title_width, int folder_width)
{
    static const char *const models[] = {[MODEL_A500] = "A500", [MODEL_A1200] = "A1200", [MODEL_CLEAN] = N_("clean")};
    const struct song *song = app_song(app);
    char details[160];
    char text[2 * sizeof details];
    text_format(details, sizeof details, "%s · ", song->packer != NULL ? song->packer : song->format);
    text_append(details, sizeof details, _("%d ch"), song->channel_count);
    if (song->timing == TIMING_VBLANK)
        text_append(details, sizeof details, " · VBlank");
    if (song->abilities.models)
        text_append(details, sizeof details, " · %s", _(models[engine_model(song, app_settings(app)->model)]));
    const bool apart = song->packer != NULL || unicode_width(song->format) > TAG_WIDTH;
    text_format(text, sizeof text, "%s%s%s", song->tracker_name, apart ? " · " : " ", details);
    write_flag(pen, title_width, ROLE_DIM,
               unicode_width(text) + 2 + title_width + folder_width <= pen_room(pen) ? text : details);
}

const char *header_song_name(const struct app *app)
{
    const struct item *item = player_item(app->player);
    return text_is_blank(item->title) ? item_name(item) : item->title;
}

static void draw_title_line(const struct app *app, struct pen pen)
{
    const char *title = header_song_name(app);
    const struct item *item = player_item(app->player);
    const bool is_demo = app->options->demo_path != NULL && strcmp(item->path, app->options->demo_path) == 0;
    const int folder_width = item->folder[0] != '\0' && !is_demo ? 3 + unicode_width(item->folder) : 0;
    draw_state(app, &pen);
    draw_description(app, &pen, max_int(SHORTEST_TITLE, unicode_width(title)), folder_width);
    pen_write(&pen, ROLE_ACCENT, title);
    if (favourites_include(app, player_item(app->player)))
        pen_write(&pen, ROLE_ACCENT, " ♥");
    if (folder_width > 0 && pen_room(&pen) >= min_int(folder_width, SHORTEST_FOLDER))
        pen_print(&pen, ROLE_DIM, " · %s", item->folder);
}

/* Under a filter only what passes it counts, as only that plays. */
static void draw_file_count(const struct app *app, struct pen *pen, int reserved)
{
    const struct playlist *playlist = app_playlist(app);
    const bool is_filtered = playlist->filter[0] != '\0';
    const bool is_growing = playlist->filling || playlist->examining;
    const int count = is_filtered ? app->playlist.shown.count : playlist->count;
    const int index =
        is_filtered ? listing_row_of(&app->playlist, playlist_current(playlist)) : playlist_current(playlist);
    char text[64];
    if (index == NO_ENTRY || (count == 1 && !is_growing))
        return;
    text_format(text, sizeof text, _("file %d/%d"), index + 1, count);
    text_append(text, sizeof text, "%s", is_growing ? "…" : "");
    write_flag(pen, reserved, ROLE_DIM, text);
}

static void draw_filter(const struct app *app, struct pen *pen, int reserved)
{
    char filter[24];
    char text[64];
    text_copy(filter, sizeof filter, app_playlist(app)->filter);
    if (filter[0] != '\0')
        write_flag(pen, reserved, ROLE_BADGE,
                   text_format(text, sizeof text, " %s %s%s ", _("plays only:"), filter,
                               strcmp(filter, app_playlist(app)->filter) != 0 ? "…" : ""));
}

static void draw_modes(const struct app *app, struct pen *pen)
{
    enum { RESERVED = 18 };
    const struct player *player = app->player;
    const struct playlist *playlist = player_playlist(player);
    const int subsong_count = app_song(app)->subsong_count;
    char text[64];
    draw_filter(app, pen, RESERVED);
    if (player_settings(player)->loop_pattern)
        write_flag(pen, RESERVED, ROLE_BADGE, text_format(text, sizeof text, " %s ", _("LOOP")));
    if (player_settings(player)->transpose != 0)
        write_flag(pen, RESERVED, ROLE_ACCENT,
                   text_format(text, sizeof text, _("pitch %+d"), player_settings(player)->transpose));
    if (engine_tempo(player_settings(player)) != NORMAL_TEMPO)
        write_flag(pen, RESERVED, ROLE_ACCENT,
                   text_format(text, sizeof text, _("tempo %d%%"), player_settings(player)->tempo));
    if (marks_shown(app).is_on)
        write_flag(pen, RESERVED, ROLE_BADGE, player_settings(player)->loop.is_on ? " A-B " : " A- ");
    if (player_repeat(player) != REPEAT_OFF)
        write_flag(pen, RESERVED, ROLE_ACCENT,
                   player_repeat(player) == REPEAT_SONG ? _("repeat song") : _("repeat list"));
    if (playlist->shuffled)
        write_flag(pen, RESERVED, ROLE_ACCENT, _("shuffle"));
    if (subsong_count > 1 && player_report(player)->subsong != NO_SUBSONG)
        write_flag(
            pen, RESERVED, ROLE_TEXT,
            text_format(text, sizeof text, _("subsong %d/%d"), player_report(player)->subsong + 1, subsong_count));
    draw_file_count(app, pen, 3 * RESERVED + SHORTEST_BAR);
}

/* Leaves out a figure that would crowd out the time bar. */
static void write_figure(struct pen *pen, int reserved, const char *label, const char *value, const char *unit)
{
    if (unicode_width(label) + unicode_width(value) + unicode_width(unit) + 1 + reserved > pen_room(pen))
        return;
    pen_print(pen, ROLE_DIM, "%s%s", label, label[0] != '\0' ? " " : "");
    pen_write(pen, ROLE_TEXT, value);
    pen_write(pen, ROLE_DIM, unit);
    pen->x += 2;
}

static void draw_figures(const struct app *app, struct pen *pen)
{
    const struct song *song = app_song(app);
    const struct report *report = app_report(app);
    const struct display_options *display = &app->display;
    const int pattern = max_int(0, song->positions[report->spot.position].pattern);
    const int digits = pattern_position_digits(app);
    char value[32];
    text_format(value, sizeof value, "%s/%s", display_number(display, report->spot.position, digits).text,
                display_number(display, song->position_count, digits).text);
    write_figure(pen, 0, _("pos"), report->spot.position < song->position_count ? value : "--", "");
    write_figure(pen, 8, _("pat"), display_number(display, pattern, digits).text, "");
    write_figure(pen, 0, _("row"), display_number(display, report->spot.row, 2).text, "");
    if (player_has_stepped(app->player))
        write_figure(pen, 0, _("tick"), text_format(value, sizeof value, "%d", voices_tick(app)), "");
    write_figure(pen, SHORTEST_BAR, _("speed"), text_format(value, sizeof value, "%d", report->speed), "");
    write_figure(pen, SHORTEST_BAR, "", text_format(value, sizeof value, "%d", report->bpm), " BPM");
}

static void draw_time_bar(const struct report *report, struct canvas *canvas, struct area area)
{
    if (area.width < 4 || area.height == 0)
        return;
    const int halves = report->duration > 0
                           ? (int)(clock_earlier(report->time, report->duration) * 2 * area.width / report->duration)
                           : 0;
    canvas_add_hotspot(canvas, area, TARGET_TIME_BAR, 0);
    canvas_fill(canvas, area_take_left(&area, halves / 2), ROLE_ACCENT, U'━');
    canvas_fill(canvas, area_take_left(&area, halves % 2), ROLE_ACCENT, U'╸');
    canvas_fill(canvas, area, ROLE_FRAME, U'─');
}

static void draw_marks(const struct app *app, struct canvas *canvas, struct area bar)
{
    const nanoseconds duration = app_report(app)->duration;
    nanoseconds start = 0;
    nanoseconds end = 0;
    if (bar.width < 4 || bar.height == 0 || duration <= 0 || !marks_find_times(app, &start, &end))
        return;
    const int left = min_int((int)(start * bar.width / duration), bar.width - 2);
    const int right = clamp_int((int)(end * bar.width / duration), left + 1, bar.width - 1);
    canvas_put(canvas, bar.x + left, bar.y, ROLE_LOOP, '[');
    if (app_settings(app)->loop.is_on)
        canvas_put(canvas, bar.x + right, bar.y, ROLE_LOOP, ']');
}

static void draw_place_line(const struct app *app, struct canvas *canvas, struct area area)
{
    struct pen pen = pen_in(canvas, area);
    draw_modes(app, &pen);
    draw_figures(app, &pen);
    const struct area bar = {pen.x, area.y, pen_room(&pen), area.height};
    draw_time_bar(app_report(app), canvas, bar);
    draw_marks(app, canvas, bar);
}

static void draw_welcome(const struct app *app, struct pen pen)
{
    const struct state *offer = app_resume_offer(app);
    const struct key_label key = bindings_first_key(&app->display.bindings, "resume");
    pen_print(&pen, ROLE_ACCENT, "%s  ", PACKAGE);
    if (offer == NULL || key.text[0] == '\0') {
        pen_write(&pen, ROLE_DIM, _("a tracker-style player for Amiga modules"));
        return;
    }
    const int start = pen.x;
    pen_print(&pen, ROLE_TITLE, "%s ", key.text);
    pen_print(&pen, ROLE_TEXT, _("resumes %s at %s"), offer->title,
              clock_format(offer->milliseconds * MILLISECOND).text);
    view_add_command_hotspot(app, pen.canvas, (struct area){start, pen.y, pen.x - start, 1}, "resume");
}

/* Left over right. It cuts its area off the right end of the header, if there is room. */
static void draw_master_meters(const struct app *app, struct canvas *canvas, struct area *header)
{
    enum { NARROWEST_HEADER = 80, COLUMNS_A_CELL = 14, WIDEST_MASTER = 20, LABEL_WIDTH = 2, MARGINS = 2 };
    if (header->width < NARROWEST_HEADER || header->height < 2 || app_song(app) == NULL)
        return;
    const struct area area =
        area_take_right(header, MARGINS + LABEL_WIDTH + min_int(header->width / COLUMNS_A_CELL, WIDEST_MASTER));
    for (int side = 0; side < 2; side++) {
        struct area line = area_inset(area_line(area, side));
        struct pen pen = pen_in(canvas, area_take_left(&line, LABEL_WIDTH));
        pen_write(&pen, ROLE_DIM, side == 0 ? _("L") : _("R"));
        graphics_dotted_meter(canvas, line, app->meters.master[side].level, app->meters.master[side].peak);
    }
}

int header_height(const struct app *app, const struct canvas *canvas)
{
    return app_song(app) != NULL && canvas->height >= 6 ? 2 : 1;
}

void header_draw(const struct app *app, struct canvas *canvas, struct area area)
{
    draw_master_meters(app, canvas, &area);
    struct pen pen = pen_in(canvas, area_inset(area_take_top(&area, 1)));
    if (app_song(app) == NULL) {
        draw_welcome(app, pen);
        return;
    }
    draw_title_line(app, pen);
    draw_place_line(app, canvas, area_inset(area));
}
