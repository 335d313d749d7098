/* Moving the playlist's entries, and finding the playing song in a list. */
#include "ui/model/lists.h"

#include "base/i18n.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

void lists_move_chosen_entry(struct app *app, int direction)
{
    struct listing *listing = lists_listing(app);
    const int row = listing->cursor.index + direction;
    if (row < 0 || row >= listing->shown.count)
        return;
    playlist_move(&app->player.playlist, listing->sources[listing->cursor.index], listing->sources[row]);
    playlist_review_queue(&app->player.playlist);
    app->playlist_is_automatic = false;
    listing->has_moved = true;
    lists_listing(app)->cursor.index = row;
}

static bool point_at_path(struct listing *listing, const char *path, int height)
{
    char *absolute = path_absolute(path);
    int row = 0;
    while (row < listing->shown.count && strcmp(listing->shown.at[row]->path, absolute) != 0)
        row++;
    free(absolute);
    if (row < listing->shown.count)
        listing_point_at(listing, row, height);
    return row < listing->shown.count;
}

static void show_in_playlist(struct app *app)
{
    app_show_view(app, VIEW_PLAYLIST);
    app->playlist.has_moved = false;
    if (listing_row_of(lists_listing(app), playlist_current(&app->player.playlist)) == NO_ENTRY)
        app_toast(app, ROLE_TEXT, "%s", _("the playing song is not in this list"));
}

void lists_show_playing(struct app *app)
{
    const char *path = app->player.current.item->path;
    struct listing *listing = app->view != VIEW_PLAYLIST ? lists_listing(app) : NULL;
    if (listing != NULL && point_at_path(listing, path, app->page_height))
        return;
    if (app->view == VIEW_BROWSER)
        browser_open_beside(&app->browser, path);
    else
        show_in_playlist(app);
}
