/* One row of a list of files, and the titles of its columns. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/path.h"

enum { WIDTH_FOR_TITLE = 50, WIDTH_FOR_FORMAT = 70, WIDTH_FOR_ALL = 96 };
enum { WIDEST_NAME = 50, WIDEST_TITLE = 40, WIDEST_FOLDER = 50 };

struct file_row {
    const char *mark;
    char name[512];
    char title[FAILURE_MESSAGE_SIZE];
    bool title_runs_on; /* over the empty columns after it */
    const char *folder; /* NULL: the list has no such column */
    const char *format;
    char channels[16];
    char time[32];
    enum role role;
    enum role title_role;
};

struct columns {
    int name;
    int title;
    int folder;
    bool has_format;
};

/* Where there is room for only one of them, the folder says more than the format. */
static struct columns share_out(int width, bool with_folder)
{
    struct columns columns = {.has_format = width >= (with_folder ? WIDTH_FOR_ALL : WIDTH_FOR_FORMAT)};
    int room = width - 2 - 8 - (columns.has_format ? 18 : 0);
    columns.folder = with_folder && width >= WIDTH_FOR_FORMAT ? min_int(room * 3 / 10, WIDEST_FOLDER) : 0;
    room -= columns.folder;
    columns.name = width >= WIDTH_FOR_TITLE ? min_int(room * 11 / 20, WIDEST_NAME) : max_int(2, room);
    columns.title = min_int(room - columns.name, WIDEST_TITLE);
    return columns;
}

static void write_row(struct pen *pen, const struct file_row *row)
{
    const struct columns columns = share_out(pen_room(pen), row->folder != NULL);
    pen_column(pen, row->role, 2, row->mark);
    pen_column(pen, row->role, columns.name - 1, row->name);
    pen->x++;
    if (row->title_runs_on && row->title[0] != '\0') {
        pen_write(pen, row->title_role, row->title);
        return;
    }
    if (columns.title > 0)
        pen_column(pen, row->title_role, columns.title, row->title);
    if (columns.folder > 0) {
        pen->x++;
        pen_column(pen, ROLE_DIM, columns.folder - 1, row->folder);
    }
    if (columns.has_format) {
        pen->x++;
        pen_column(pen, ROLE_DIM, 13, row->format);
        pen_column(pen, ROLE_DIM, -4, row->channels);
    }
    pen_column(pen, ROLE_DIM, -8, row->time);
}

void file_row_draw_titles(const struct app *app, struct canvas *canvas, struct area area, const struct listing *listing)
{
    struct file_row row = {.mark = "", .format = _("format"), .role = ROLE_DIM, .title_role = ROLE_DIM};
    row.folder = listing != &app->browser.listing ? _("folder") : NULL;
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

void file_row_draw(const struct app *app, struct canvas *canvas, struct area area, const struct listing *listing,
                   int index)
{
    struct file_row row = row_of(listing->shown.at[index]);
    const struct entry *entry =
        listing == &app->playlist ? &app->player.playlist.entries[listing->sources[index]] : NULL;
    row.folder = listing != &app->browser.listing ? listing->shown.at[index]->folder : NULL;
    if (row.mark[0] == '\0' && starring_holds(app, listing->shown.at[index]))
        row.mark = "♥";
    if (entry != NULL && entry->queued) {
        row.mark = "+";
        row.role = ROLE_ACCENT;
    }
    if (entry != NULL && entry->failed) {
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
        canvas_highlight(canvas, area, HIGHLIGHT_CURSOR);
}
