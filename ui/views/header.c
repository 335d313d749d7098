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
    if (song->packer == NULL && strstr(song->tracker_name, song->format) != NULL)
        text_format(text, sizeof text, "%s%s", song->tracker_name, details + strlen(song->format));
    else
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

/* ---- The modes that are on. Those that the second line has no room for get a third ---- */

enum { MODE_LIMIT = 13, PLACE_WIDTH = 18, LONGEST_MUTE_LIST = 14, FEWEST_LINES_FOR_THREE = 12 };

struct modes {
    int count;
    struct {
        enum role role;
        char text[96];
    } at[MODE_LIMIT];
};

__attribute__((format(printf, 3, 4))) static void add_mode(struct modes *modes, enum role role, const char *format, ...)
{
    if (modes->count == MODE_LIMIT)
        return;
    va_list arguments;
    va_start(arguments, format);
    text_format_list(modes->at[modes->count].text, sizeof modes->at[0].text, format, arguments);
    va_end(arguments);
    modes->at[modes->count++].role = role;
}

static bool channel_number_is_muted(const struct app *app, int number)
{
    return app_is_muted(app, number - 1);
}

static bool sound_is_muted_singly(const struct app *app, int sound)
{
    return sound_is_in(&app->place.sound_mutes.muted, sound);
}

/* As in "mute 1 3-6", which ends in "+4" if four more have no room. */
static void add_mute_list(struct modes *modes, const struct app *app, const char *label, int count, bool of_sounds)
{
    bool (*const is_muted)(const struct app *, int) = of_sounds ? sound_is_muted_singly : channel_number_is_muted;
    char list[32] = "";
    int unlisted = 0;
    for (int number = 1; number <= count; number++) {
        if (!is_muted(app, number))
            continue;
        if (strlen(list) >= LONGEST_MUTE_LIST) {
            unlisted++;
            continue;
        }
        const int first = number;
        while (number < count && is_muted(app, number + 1))
            number++;
        text_append(list, sizeof list, of_sounds ? " %02X" : " %d", first);
        if (number > first)
            text_append(list, sizeof list, of_sounds ? "%c%02X" : "%c%d", number > first + 1 ? '-' : ' ', number);
    }
    if (unlisted > 0)
        text_append(list, sizeof list, " +%d", unlisted);
    if (list[0] != '\0')
        add_mode(modes, ROLE_MUTED, " %s%s ", label, list);
}

static void add_mutes(struct modes *modes, const struct app *app)
{
    const struct song *song = app_song(app);
    const bool has_instruments = song->instrument_count > 0;
    const struct sound_mutes *mutes = &app->place.sound_mutes;
    char roles[64];
    if (app->place.solo.active)
        add_mode(modes, ROLE_SOLO, " %s %d ", _("solo"), app->place.solo.channel + 1);
    else
        add_mute_list(modes, app, _("mute"), song->channel_count, false);
    if (mutes->muted_roles != 0 && !sound_mutes_have_solo(mutes))
        add_mode(modes, ROLE_MUTED, " %s %s ", _("mute"),
                 sound_mutes_name_roles(mutes->muted_roles, roles, sizeof roles));
    if (mutes->soloed_roles != 0)
        add_mode(modes, ROLE_SOLO, " %s %s ", _("solo"),
                 sound_mutes_name_roles(mutes->soloed_roles, roles, sizeof roles));
    else if (mutes->soloed != 0)
        add_mode(modes, ROLE_SOLO, " %s %02X ", has_instruments ? _("solo instrument") : _("solo sample"),
                 mutes->soloed);
    else
        add_mute_list(modes, app, has_instruments ? _("mute instrument") : _("mute sample"),
                      has_instruments ? song->instrument_count : song->sample_count, true);
}

static struct modes modes_of(const struct app *app)
{
    const struct player *player = app->player;
    const struct playlist *playlist = player_playlist(player);
    const struct engine_settings *settings = player_settings(player);
    const int subsong_count = app_song(app)->subsong_count;
    struct modes modes = {0};
    char filter[24];
    add_mutes(&modes, app);
    text_copy(filter, sizeof filter, playlist->filter);
    if (filter[0] != '\0')
        add_mode(&modes, ROLE_BADGE, " %s %s%s ", _("plays only:"), filter,
                 strcmp(filter, playlist->filter) != 0 ? "…" : "");
    if (settings->loop_pattern)
        add_mode(&modes, ROLE_BADGE, " %s ", _("LOOP"));
    if (settings->transpose != 0)
        add_mode(&modes, ROLE_ACCENT, _("pitch %+d"), settings->transpose);
    if (engine_tempo(settings) != NORMAL_TEMPO)
        add_mode(&modes, ROLE_ACCENT, _("tempo %d%%"), settings->tempo);
    if (marks_shown(app).is_on)
        add_mode(&modes, ROLE_BADGE, " A-%s ", settings->loop.is_on ? "B" : "");
    if (player_repeat(player) != REPEAT_OFF)
        add_mode(&modes, ROLE_ACCENT, "%s", player_repeat(player) == REPEAT_SONG ? _("repeat song") : _("repeat list"));
    if (player_stops_after(player))
        add_mode(&modes, ROLE_ACCENT, "%s", _("stop after"));
    if (player_sleep_left(player) > 0)
        add_mode(&modes, ROLE_ACCENT, _("sleep %d min"), (int)((player_sleep_left(player) - 1) / (60 * SECOND)) + 1);
    if (playlist->shuffled)
        add_mode(&modes, ROLE_ACCENT, "%s", _("shuffle"));
    if (subsong_count > 1 && player_report(player)->subsong != NO_SUBSONG)
        add_mode(&modes, ROLE_TEXT, _("subsong %d/%d"), player_report(player)->subsong + 1, subsong_count);
    return modes;
}

/* How many of them fit beside the position and the row, on a line of that width. */
static int count_fitting(const struct modes *modes, int width)
{
    int count = 0;
    for (width -= PLACE_WIDTH; count < modes->count && unicode_width(modes->at[count].text) + 2 <= width; count++)
        width -= unicode_width(modes->at[count].text) + 2;
    return count;
}

static void draw_modes(const struct app *app, struct pen *pen, struct area third_line)
{
    const struct modes modes = modes_of(app);
    const int fitting = count_fitting(&modes, pen_room(pen));
    struct pen below = pen_in(pen->canvas, third_line);
    for (int index = 0; index < modes.count; index++) {
        const bool goes_below = index >= fitting && third_line.height > 0;
        write_flag(goes_below ? &below : pen, goes_below ? -2 : PLACE_WIDTH, modes.at[index].role,
                   modes.at[index].text);
    }
    draw_file_count(app, pen, 3 * PLACE_WIDTH + SHORTEST_BAR);
}

/* ---- Where play stands, and the whole header ---- */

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
    const struct area line = area_take_top(&area, 1);
    struct pen pen = pen_in(canvas, line);
    draw_modes(app, &pen, area);
    draw_figures(app, &pen);
    const struct area bar = {pen.x, line.y, pen_room(&pen), line.height};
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

enum { LABEL_WIDTH = 2, MARGINS = 2 };

static int master_meters_width(int header_width)
{
    enum { NARROWEST_HEADER = 80, COLUMNS_A_CELL = 14, WIDEST_MASTER = 20 };
    return header_width < NARROWEST_HEADER
               ? 0
               : MARGINS + LABEL_WIDTH + min_int(header_width / COLUMNS_A_CELL, WIDEST_MASTER);
}

/* Left over right. It cuts its area off the right end of the header, if there is room. */
static void draw_master_meters(const struct app *app, struct canvas *canvas, struct area *header)
{
    if (master_meters_width(header->width) == 0 || header->height < 2 || app_song(app) == NULL)
        return;
    const struct area area = area_take_right(header, master_meters_width(header->width));
    for (int side = 0; side < 2; side++) {
        struct area line = area_inset(area_line(area, side));
        struct pen pen = pen_in(canvas, area_take_left(&line, LABEL_WIDTH));
        pen_write(&pen, ROLE_DIM, side == 0 ? _("L") : _("R"));
        graphics_dotted_meter(canvas, line, app->meters.master[side].level, app->meters.master[side].peak);
    }
}

int header_height(const struct app *app, const struct canvas *canvas)
{
    if (app_song(app) == NULL || canvas->height < 6)
        return 1;
    const struct modes modes = modes_of(app);
    const int width = canvas->width - master_meters_width(canvas->width) - MARGINS;
    return count_fitting(&modes, width) < modes.count && canvas->height >= FEWEST_LINES_FOR_THREE ? 3 : 2;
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
