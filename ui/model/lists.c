#include "ui/model/lists.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

static void list_playlist(struct app *app)
{
    const struct playlist *playlist = &app->player.playlist;
    struct item **items = memory_allocate((size_t)playlist->count, sizeof(struct item *));
    for (int index = 0; index < playlist->count; index++)
        items[index] = playlist->entries[index].item;
    listing_rebuild(&app->playlist, items, playlist->count, false);
    free(items);
}

static void open_folder(struct app *app, const char *path)
{
    struct failure failure;
    if (!browser_open_folder(&app->browser, path, &failure))
        app_toast(app, ROLE_ERROR, "%s: %s", path_name(path), failure.message);
}

/* The browser first opens where the song lies. */
static void open_first_folder(struct app *app)
{
    const struct item *playing = app->player.current.item;
    const bool at_song =
        playing != NULL && (app->browser.demo_path == NULL || strcmp(playing->path, app->browser.demo_path) != 0);
    const char *member = NULL;
    char *file = path_split_member(at_song ? playing->path : "", &member);
    char *folder = path_folder(file);
    open_folder(app, folder);
    if (app->browser.location == NULL)
        open_folder(app, "/");
    char *absolute = path_absolute(file);
    browser_point_at(&app->browser, absolute);
    free(absolute);
    free(folder);
    free(file);
}

struct listing *lists_listing(struct app *app)
{
    if (app->view == VIEW_PLAYLIST) {
        list_playlist(app);
        return &app->playlist;
    }
    if (app->view != VIEW_BROWSER)
        return NULL;
    if (app->browser.location == NULL)
        open_first_folder(app);
    return &app->browser.listing;
}

void lists_set_filter(struct app *app, const char *filter)
{
    struct listing *listing = lists_listing(app);
    if (listing == NULL)
        return;
    text_copy(listing->filter, sizeof listing->filter, filter);
    if (app->view == VIEW_BROWSER)
        browser_refresh(&app->browser);
}

static void consider_rows(struct items *batch, const struct items *items, int first, int count)
{
    const int end = min_int(first + count, items->count);
    for (int index = first; index < end && scanner_consider(batch, items->at[index]); index++)
        continue;
}

static struct items most_urgent_items(struct app *app)
{
    struct items batch = {0};
    const struct listing *listing = lists_listing(app);
    if (listing != NULL)
        consider_rows(&batch, &listing->shown, listing->cursor.top, 2 * app->page_height);
    if (app->view == VIEW_BROWSER)
        consider_rows(&batch, &app->browser.items, 0, app->browser.items.count);
    /* A file that was named may be a pipe, which can be read only once; it waits until its row is looked at. */
    const struct playlist *playlist = &app->player.playlist;
    for (int index = 0; index < playlist->count; index++)
        if ((playlist->entries[index].searched || app->view == VIEW_PLAYLIST) &&
            !scanner_consider(&batch, playlist->entries[index].item))
            break;
    return batch;
}

void lists_scan(struct app *app)
{
    if (app->scanner != NULL && scanner_made_progress(app->scanner)) {
        playlist_settle(&app->player.playlist);
        if (app->browser.location != NULL)
            browser_refresh(&app->browser);
        app->scan_is_stale = true;
    }
    if (!app->scan_is_stale)
        return;
    app->scan_is_stale = false;
    struct items batch = most_urgent_items(app);
    if (app->scanner == NULL && batch.count > 0)
        app->scanner = scanner_open(app->options->reader, &app->player.pipeline.queues->interface_waker);
    if (app->scanner != NULL)
        scanner_request(app->scanner, &batch);
}

static void play_entry(struct app *app, int index)
{
    if (player_play_entry(&app->player, index))
        player_set_paused(&app->player, false);
}

/* So that play goes on through the folder. Returns the index of the chosen song. */
static int mirror_browser(struct app *app, const struct item *chosen)
{
    struct playlist *playlist = &app->player.playlist;
    const struct items *shown = &app->browser.listing.shown;
    int place = 0;
    playlist_clear(playlist);
    for (int index = 0; index < shown->count; index++) {
        struct item *item = shown->at[index];
        const enum item_kind kind = item_kind(item);
        if (item == chosen)
            place = playlist->count;
        if (item == chosen || kind == ITEM_SONG || kind == ITEM_UNEXAMINED)
            playlist_insert(playlist, playlist->count, item_retain(item), item != chosen);
    }
    return place;
}

static void play_song(struct app *app, struct item *item)
{
    struct playlist *playlist = &app->player.playlist;
    int index = app->playlist_is_automatic ? mirror_browser(app, item) : playlist_find_path(playlist, item->path);
    if (index == NO_ENTRY) {
        index = playlist->current + playlist->has_current;
        playlist_insert(playlist, index, item_retain(item), false);
    }
    play_entry(app, index);
}

/* An automatic list gives way to the user's own, all but the song that is playing. */
static void take_over_playlist(struct app *app)
{
    struct playlist *playlist = &app->player.playlist;
    for (int index = playlist->count - 1; index >= 0 && app->playlist_is_automatic; index--)
        if (index != playlist_current(playlist))
            playlist_remove(playlist, index);
    app->playlist_is_automatic = false;
}

/* Returns the index of the first entry that it adds, or NO_ENTRY. */
static int append(struct app *app, struct item *item)
{
    struct playlist *playlist = &app->player.playlist;
    take_over_playlist(app);
    const int first = playlist->count;
    if (item_kind(item) == ITEM_FOLDER || item_kind(item) == ITEM_PLAYLIST) {
        playlist_add_path(playlist, item->path);
    } else {
        playlist_insert(playlist, first, item_retain(item), false);
        playlist_settle_entry(playlist, first);
    }
    player_apply_settings(&app->player);
    if (playlist->count > first)
        return first;
    app_toast(app, ROLE_ERROR, "%s: %s", item_name(item), _("no modules in it"));
    return NO_ENTRY;
}

static void play_from_entry(struct app *app, int index)
{
    if (index == NO_ENTRY)
        return;
    if (player_play_entry(&app->player, index) || player_skip(&app->player, 1))
        player_set_paused(&app->player, false);
}

void lists_open_chosen(struct app *app)
{
    struct item *item = listing_chosen(lists_listing(app));
    if (item == NULL)
        return;
    item_retain(item);
    song_release(item_examine(item, app->options->reader, NULL));
    const enum item_kind kind = item_kind(item);
    if (browser_is_way_up(item))
        lists_go_up(app);
    else if (kind == ITEM_FOLDER)
        open_folder(app, item->path);
    else if (kind == ITEM_ARCHIVE)
        browser_open_archive(&app->browser, item);
    else if (kind == ITEM_PLAYLIST)
        play_from_entry(app, append(app, item));
    else if (kind == ITEM_BAD || kind == ITEM_OTHER)
        app_toast(app, ROLE_ERROR, "%s: %s", item_name(item), item->problem);
    else
        play_song(app, item);
    if (item == app->browser.demo)
        app_show_view(app, VIEW_PATTERN);
    item_release(item);
}

void lists_queue_chosen(struct app *app)
{
    struct listing *listing = lists_listing(app);
    struct item *item = listing_chosen(listing);
    const int first = item != NULL && !browser_is_way_up(item) ? append(app, item) : NO_ENTRY;
    if (first == NO_ENTRY)
        return;
    app_toast(app, ROLE_TEXT, _("added to the playlist: %s"), item_name(item));
    cursor_move(&listing->cursor, 1, listing->shown.count);
    if (app->player.finished)
        play_from_entry(app, first);
}

static int chosen_entry(struct app *app)
{
    const struct listing *listing = lists_listing(app);
    return listing_chosen(listing) != NULL ? listing->sources[listing->cursor.index] : NO_ENTRY;
}

void lists_play_chosen_entry(struct app *app)
{
    const int index = chosen_entry(app);
    if (index != NO_ENTRY)
        play_entry(app, index);
}

void lists_remove_chosen_entry(struct app *app)
{
    const int index = chosen_entry(app);
    if (index == NO_ENTRY)
        return;
    playlist_remove(&app->player.playlist, index);
    app->playlist_is_automatic = app->player.playlist.count == 0;
    player_apply_settings(&app->player);
}

void lists_go_up(struct app *app)
{
    struct failure failure;
    lists_listing(app);
    if (app->browser.location != NULL && !browser_go_up(&app->browser, &failure))
        app_toast(app, ROLE_ERROR, "%s", failure.message);
}
