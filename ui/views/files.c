/* The file browser and the playlist, which are the same table over different lists. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/path.h"
#include "ui/model/lists.h"
#include "ui/screen/graphics.h"

enum { WIDTH_FOR_TITLE = 50, WIDTH_FOR_FORMAT = 70, WIDEST_NAME = 50, WIDEST_TITLE = 40 };

struct file_row {
    const char *mark;
    char name[512];
    char title[FAILURE_MESSAGE_SIZE];
    bool title_runs_on; /* over the empty columns after it */
    const char *format;
    char channels[16];
    char time[32];
    enum role role;
    enum role title_role;
};

static void write_row(struct pen *pen, const struct file_row *row)
{
    const int width = pen_room(pen);
    const int room = width - 2 - 8 - (width >= WIDTH_FOR_FORMAT ? 18 : 0);
    const int name = width >= WIDTH_FOR_TITLE ? min_int(room * 11 / 20, WIDEST_NAME) : max_int(2, room);
    const int title = min_int(room - name, WIDEST_TITLE);
    pen_column(pen, row->role, 2, row->mark);
    pen_column(pen, row->role, name - 1, row->name);
    pen->x++;
    if (row->title_runs_on) {
        pen_write(pen, row->title_role, row->title);
        return;
    }
    if (title > 0)
        pen_column(pen, row->title_role, title, row->title);
    if (width >= WIDTH_FOR_FORMAT) {
        pen->x++;
        pen_column(pen, ROLE_DIM, 13, row->format);
        pen_column(pen, ROLE_DIM, -4, row->channels);
    }
    pen_column(pen, ROLE_DIM, -8, row->time);
}

static void draw_titles(struct canvas *canvas, struct area area)
{
    struct file_row row = {.mark = "", .format = _("format"), .role = ROLE_DIM, .title_role = ROLE_DIM};
    text_copy(row.name, sizeof row.name, _("name"));
    text_copy(row.title, sizeof row.title, _("title"));
    text_copy(row.channels, sizeof row.channels, _("ch"));
    text_copy(row.time, sizeof row.time, _("time"));
    struct pen pen = pen_in(canvas, area_inset(area));
    write_row(&pen, &row);
}

static struct file_row row_of(const struct item *item)
{
    const enum item_kind kind = item_kind(item);
    struct file_row row = {
        .mark = "", .format = "", .title_runs_on = kind != ITEM_SONG, .role = ROLE_FOLDER, .title_role = ROLE_DIM};
    text_format(row.name, sizeof row.name, "%s%s", item_name(item),
                kind == ITEM_FOLDER || kind == ITEM_ARCHIVE ? "/" : "");
    if (kind == ITEM_SONG) {
        row.role = ROLE_TEXT;
        row.title_role = ROLE_SAMPLE;
        row.format = item->format;
        text_copy(row.title, sizeof row.title, item->title);
        text_format(row.channels, sizeof row.channels, "%d", item->channel_count);
        text_copy(row.time, sizeof row.time, clock_format(item->duration).text);
    } else if (kind == ITEM_ARCHIVE) {
        const int count = atomic_load(&item->member_count);
        text_format(row.title, sizeof row.title, PLURAL("archive of %d module", "archive of %d modules", count), count);
        text_append(row.title, sizeof row.title, "%s", atomic_load(&item->has_all_members) ? "" : " …");
    } else if (kind == ITEM_NAMED) {
        text_copy(row.title, sizeof row.title, "…");
    } else if (kind == ITEM_PLAYLIST) {
        text_copy(row.title, sizeof row.title, _("playlist"));
    } else if (kind == ITEM_UNEXAMINED) {
        row.role = ROLE_DIM;
    } else if (kind != ITEM_FOLDER) {
        row.mark = "×";
        row.role = ROLE_ERROR;
        text_copy(row.title, sizeof row.title, item->problem);
    }
    return row;
}

static bool is_playing(const struct app *app, const struct listing *listing, int index)
{
    const struct item *current = app->player.current.item;
    if (listing == &app->playlist)
        return listing->sources[index] == playlist_current(&app->player.playlist);
    return current != NULL && path_leads_to(current->path, listing->shown.at[index]->path);
}

static void draw_row(const struct app *app, struct canvas *canvas, struct area area, const struct listing *listing,
                     int index)
{
    struct file_row row = row_of(listing->shown.at[index]);
    if (row.mark[0] == '\0' && starring_holds(app, listing->shown.at[index]))
        row.mark = "♥";
    if (listing == &app->playlist && app->player.playlist.entries[listing->sources[index]].failed) {
        row.mark = "×";
        row.role = ROLE_ERROR;
    }
    if (app_waits_noticeably(app) && listing->shown.at[index] == player_awaited(&app->player)) {
        row.mark = "…";
        row.role = ROLE_ACCENT;
    }
    if (is_playing(app, listing, index)) {
        row.mark = "▶";
        row.role = ROLE_LIT;
    }
    if (listing != &app->playlist && listing->shown.at[index] == app->browser.demo)
        text_copy(row.name, sizeof row.name, _("Play the demo song"));
    struct pen pen = pen_in(canvas, area_inset(area));
    write_row(&pen, &row);
    canvas_add_hotspot(canvas, area, TARGET_ROW, index - listing->cursor.index);
    if (index == listing->cursor.index)
        canvas_band(canvas, area, BAND_CURSOR);
}

/* Of a long path, the end matters most. */
static void draw_heading(struct canvas *canvas, struct area area, const char *title, const struct listing *listing)
{
    char text[FILTER_SIZE + 64];
    graphics_rule(canvas, area, NULL);
    struct pen pen = pen_in(canvas, area_inset(area));
    if (listing->shown.count > 0)
        pen_write_at_end(&pen, ROLE_DIM,
                         text_format(text, sizeof text, " %d/%d ", listing->cursor.index + 1, listing->shown.count));
    if (listing->filter[0] != '\0')
        pen_write_at_end(&pen, ROLE_BADGE, text_format(text, sizeof text, " %s %s ", _("Filter:"), listing->filter));
    const char *rest = title;
    for (int excess = unicode_width(title) + 4 - pen_room(&pen); excess > 0 && *rest != '\0';)
        excess -= unicode_character_width(unicode_next_composed(&rest));
    pen_print(&pen, ROLE_TITLE, " %s%s ", rest != title ? "…" : "", rest);
}

static int titles_height(const struct listing *listing, struct area table)
{
    return table.height > 6 && listing->shown.count > 0;
}

static void arrange(struct app *app, struct area area)
{
    struct listing *listing = lists_listing(app);
    area_take_top(&area, 1);
    app->page_height = area.height - titles_height(listing, area);
    cursor_reveal(&listing->cursor, listing->shown.count, app->page_height);
}

static void draw_table(const struct app *app, struct canvas *canvas, struct area area, const struct listing *listing,
                       const char *if_empty)
{
    draw_titles(canvas, area_take_top(&area, titles_height(listing, area)));
    for (int line = 0; line < min_int(area.height, listing->shown.count - listing->cursor.top); line++)
        draw_row(app, canvas, area_line(area, line), listing, listing->cursor.top + line);
    if (listing->shown.count == 0)
        graphics_placeholder(canvas, area, listing->filter[0] != '\0' ? _("Nothing matches the filter.") : if_empty);
}

static void draw_browser(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct listing *listing = &app->browser.listing;
    draw_heading(canvas, area_take_top(&area, 1), app->browser.location != NULL ? app->browser.location : "", listing);
    draw_table(
        app, canvas, area, listing,
        app->browser.lister != NULL || !app->browser.has_been_opened ? "" : _("There are no modules in this folder."));
    area_take_top(&area, listing->shown.count + 1);
    if (app->browser.demo != NULL && listing->shown.count > 0 && !browser_has_subfolders(&app->browser))
        graphics_placeholder(canvas, area, _("There are no modules in this folder."));
}

static void draw_playlist(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct listing *listing = &app->playlist;
    char title[128];
    char advice[256];
    text_format(title, sizeof title, "%s · %s", _("Playlist"), clock_format(listing->duration).text);
    text_format(advice, sizeof advice, _("The playlist is empty. In the file browser, %s adds to it."),
                bindings_first_key(&app->display.bindings, "queue").text);
    draw_heading(canvas, area_take_top(&area, 1), title, listing);
    draw_table(app, canvas, area, listing, advice);
}

static void move(struct app *app, int steps)
{
    struct listing *listing = lists_listing(app);
    cursor_move(&listing->cursor, steps, listing->shown.count);
}

const struct view_kind browser_view = {
    .title = N_("Files"),
    .hints = {{"choose", NULL, N_("open")},
              {"queue", NULL, N_("queue")},
              {"search", NULL, N_("filter")},
              {"parent", NULL, N_("up")},
              {"next-view", NULL, N_("views")}},
    .arrange = arrange,
    .draw = draw_browser,
    .move = move,
    .choose = lists_open_chosen,
};

static bool has_entries(const struct app *app)
{
    return app->player.playlist.count > 0;
}

const struct view_kind playlist_view = {
    .title = N_("Playlist"),
    .hints = {{"choose", NULL, N_("play"), has_entries},
              {"remove", NULL, N_("remove"), has_entries},
              {"shuffle", NULL, N_("shuffle")},
              {"repeat", NULL, N_("repeat")},
              {"save-playlist", NULL, N_("save")},
              {"search", NULL, N_("filter")}},
    .arrange = arrange,
    .draw = draw_playlist,
    .move = move,
    .choose = lists_play_chosen_entry,
};
