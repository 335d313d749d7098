#include "ui/model/lists.h"

#include "base/numbers.h"
#include "base/text.h"

#include <string.h>

static void list_playlist(struct app *app)
{
    const struct playlist *playlist = &app->player.playlist;
    listing_mirror(&app->playlist, playlist);
    app->playlist.throttle = (struct throttle){app->player.news, app->now};
    app->listed_version = playlist->version;
}

static void update_playlist(struct app *app)
{
    struct listing *listing = &app->playlist;
    if (app->listed_version != app->player.playlist.version)
        list_playlist(app);
    const int row = listing_row_of(listing, playlist_current(&app->player.playlist));
    if (!listing->has_moved && row != NO_ENTRY && row != listing->cursor.index)
        listing_point_at(listing, row, app->page_height);
}

/* The browser first opens where the song lies, and so waits to learn which that is. */
static void open_first_folder(struct app *app)
{
    const struct item *playing =
        app->player.current.item != NULL ? app->player.current.item : player_awaited(&app->player);
    if (app->player.current.item == NULL && app->player.pending.is_open && !app_waits_noticeably(app))
        return;
    if (playing != NULL && (app->browser.demo_path == NULL || strcmp(playing->path, app->browser.demo_path) != 0))
        browser_open_beside(&app->browser, playing->path);
    else
        browser_open_beside(&app->browser, ".");
}

struct listing *lists_listing(struct app *app)
{
    if (app->view == VIEW_PLAYLIST) {
        update_playlist(app);
        return &app->playlist;
    }
    if (app->view != VIEW_BROWSER)
        return NULL;
    if (!app->browser.has_been_opened)
        open_first_folder(app);
    return &app->browser.listing;
}

void lists_set_filter(struct app *app, const char *filter)
{
    struct listing *listing = lists_listing(app);
    if (listing == NULL || strcmp(listing->filter, filter) == 0)
        return;
    text_copy(listing->filter, sizeof listing->filter, filter);
    if (app->view == VIEW_BROWSER)
        browser_refresh(&app->browser);
    else if (app->view == VIEW_PLAYLIST)
        playlist_set_filter(&app->player.playlist, filter);
}

static void arrive_in_folder(struct app *app)
{
    struct failure failure;
    if (!browser_arrive(&app->browser, &failure))
        app_toast(app, ROLE_ERROR, "%s", failure.message);
    app->scan.is_stale = true;
}

bool lists_update(struct app *app)
{
    struct browser *browser = &app->browser;
    const uint32_t news = app->player.news;
    browser->has_playlist = app->player.playlist.count > 0;
    if (browser->folder_task != NULL && task_is_done(&browser->folder_task->task))
        arrive_in_folder(app);
    lists_follow_up(app);
    /* The header counts what passes the filter, in every view. */
    if (app->player.playlist.filter[0] != '\0')
        update_playlist(app);
    struct listing *listing = lists_listing(app);
    if (app->view == VIEW_BROWSER && throttle_allows(&listing->throttle, news, browser->items.count, app->now))
        browser_refresh(browser);
    if (app->view == VIEW_PLAYLIST && throttle_allows(&listing->throttle, news, app->player.playlist.count, app->now))
        list_playlist(app);
    return (listing != NULL && listing->throttle.news != news) || scanner_is_busy(&app->scan.in_sight) ||
           scanner_is_busy(&app->scan.the_rest);
}

static void consider_rows(struct items *batch, const struct items *items, int first, int count)
{
    const int end = min_int(first + count, items->count);
    for (int index = first; index < end && scanner_consider(batch, items->at[index]); index++)
        continue;
}

static void scan_rows_in_sight(struct app *app, const struct listing *listing)
{
    struct scanner *scanner = &app->scan.in_sight;
    struct items batch = {0};
    if (scanner_is_busy(scanner) && !scanner_needs_batch(scanner, app->now) && listing != NULL &&
        listing->cursor.top == app->scan.top)
        return;
    if (listing != NULL) {
        consider_rows(&batch, &listing->shown, listing->cursor.top, 2 * app->page_height);
        app->scan.top = listing->cursor.top;
    }
    scanner_request(scanner, app->options->tasks, &batch, app->now);
}

static void scan_the_rest(struct app *app)
{
    const struct playlist *playlist = &app->player.playlist;
    struct items batch = {0};
    if (app->view == VIEW_BROWSER)
        consider_rows(&batch, &app->browser.items, 0, app->browser.items.count);
    for (int index = 0; index < playlist->count; index++) {
        /* A file that was named may be a pipe, which can be read only once; it waits until its row is looked at. */
        const struct entry *entry = &playlist->entries[index];
        const bool is_ours =
            entry->id != app->player.prefetch.entry_id && (entry->searched || app->view == VIEW_PLAYLIST);
        if (is_ours && !scanner_consider(&batch, entry->item))
            break;
    }
    scanner_request(&app->scan.the_rest, app->options->tasks, &batch, app->now);
    app->scan.version = playlist->version;
    app->scan.is_stale = false;
}

void lists_scan(struct app *app)
{
    struct scan *scan = &app->scan;
    struct browser *browser = &app->browser;
    const bool previews = app->view == VIEW_BROWSER && browser->preview.has_room;
    preview_ask(&browser->preview, browser->tasks, previews ? listing_chosen(&browser->listing) : NULL);
    scan_rows_in_sight(app, lists_listing(app));
    if (scan->is_stale || scanner_needs_batch(&scan->the_rest, app->now) ||
        (!scanner_is_busy(&scan->the_rest) && scan->version != app->player.playlist.version))
        scan_the_rest(app);
}

void lists_close(struct app *app)
{
    scanner_stop(&app->scan.in_sight);
    scanner_stop(&app->scan.the_rest);
    item_release(app->chosen);
    item_release(app->queued);
    browser_close(&app->browser);
    listing_free(&app->playlist);
}
