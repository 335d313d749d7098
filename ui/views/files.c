/* The file browser and the playlist, which are the same table over different lists. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/model/lists.h"
#include "ui/screen/graphics.h"
#include "ui/views/song_table.h"
#include "ui/views/widgets.h"

void files_write_path(struct pen *pen, enum role role, const char *path)
{
    const char *rest = path;
    const int width = unicode_width(path);
    for (int excess = width > pen_room(pen) ? width + 1 - pen_room(pen) : 0; excess > 0 && *rest != '\0';)
        excess -= unicode_character_width(unicode_next_composed(&rest));
    pen_print(pen, role, "%s%s", rest != path ? "…" : "", rest);
}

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
    if (listing->is_incomplete)
        pen_write_at_end(&pen, ROLE_DIM, text_format(text, sizeof text, " %s … ", _("scanning")));
    pen_write(&pen, ROLE_TITLE, " ");
    pen.end -= 2;
    files_write_path(&pen, ROLE_TITLE, title);
    pen.end += 2;
    pen_write(&pen, ROLE_TITLE, " ");
}

static void arrange(struct app *app, struct area area)
{
    struct listing *listing = lists_listing(app);
    area_take_top(&area, 1);
    app->page_height = song_table_page_height(area);
    cursor_reveal(&listing->cursor, listing->shown.count, app->page_height);
}

static void arrange_browser(struct app *app, struct area area)
{
    app->browser.preview.has_room = song_text_width(area) > 0;
    arrange(app, area);
}

static void draw_table(const struct app *app, struct canvas *canvas, struct area area, const struct listing *listing,
                       const char *if_empty)
{
    const bool is_playlist = listing == &app->playlist;
    const struct song_table table = {.items = listing->shown,
                                     .cursor = listing->cursor,
                                     .order = lists_order(app),
                                     .has_folders = is_playlist,
                                     .playlist_indexes = is_playlist ? listing->sources : NULL};
    song_table_draw(app, canvas, area, &table);
    if (listing->shown.count == 0 && listing->is_incomplete)
        graphics_placeholder(canvas, area, _("Still scanning; nothing so far."));
    else if (listing->shown.count == 0)
        graphics_placeholder(canvas, area, listing->filter[0] != '\0' ? _("Nothing matches the filter.") : if_empty);
}

static void draw_browser(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct listing *listing = &app->browser.listing;
    const struct area beside = area_take_right(&area, song_text_width(area));
    draw_heading(canvas, area_take_top(&area, 1), app->browser.location != NULL ? app->browser.location : "", listing);
    song_text_draw(app, canvas, beside, listing_chosen(listing));
    draw_table(app, canvas, area, listing,
               app->browser.folder_task != NULL || !app->browser.has_been_opened
                   ? ""
                   : _("There are no modules in this folder."));
    area_take_top(&area, listing->shown.count + 1);
    if (app->browser.demo != NULL && listing->shown.count > 0 && !browser_has_subfolders(&app->browser))
        graphics_placeholder(canvas, area, _("There are no modules in this folder."));
}

static void draw_playlist(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct listing *listing = &app->playlist;
    char title[256];
    char advice[256];
    text_format(title, sizeof title, "%s · %s", _("Playlist"), clock_format(listing->duration).text);
    if (app_playlist(app)->shuffled)
        text_append(title, sizeof title, " · %s", _("in shuffled order"));
    if (listing->filter[0] != '\0')
        text_append(title, sizeof title, " · %s", _("only these play"));
    text_format(advice, sizeof advice, _("The playlist is empty. In the file browser, %s adds to it."),
                bindings_first_key(&app->display.bindings, "queue").text);
    draw_heading(canvas, area_take_top(&area, 1), title, listing);
    draw_table(app, canvas, area, listing, advice);
}

static void move(struct app *app, int steps)
{
    struct listing *listing = lists_listing(app);
    listing->has_moved = true;
    cursor_move(&listing->cursor, steps, listing->shown.count);
}

const struct view_kind browser_view = {
    .title = N_("Files"),
    .hints = {{"choose", NULL, N_("open")},
              {"queue", NULL, N_("queue")},
              {"search", NULL, N_("filter")},
              {"parent", NULL, N_("up")},
              {"go-to", NULL, N_("go to")},
              {"next-view", NULL, N_("views")}},
    .arrange = arrange_browser,
    .draw = draw_browser,
    .move = move,
    .choose = lists_open_chosen,
    .choose_help = N_("open it, or play it"),
};

static bool has_entries(const struct app *app)
{
    return app_playlist(app)->count > 0;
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
    .choose_help = N_("play the entry"),
};
