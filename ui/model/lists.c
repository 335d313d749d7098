#include "ui/model/lists.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

static void list_playlist(struct app *app)
{
    const struct playlist *playlist = app_playlist(app);
    listing_mirror(&app->playlist, playlist);
    app->playlist.throttle = (struct throttle){player_change_count(app->player), app->now};
    app->listed_version = playlist->version;
}

static void update_playlist(struct app *app)
{
    struct listing *listing = &app->playlist;
    if (app->listed_version != app_playlist(app)->version)
        list_playlist(app);
    const int row = listing_row_of(listing, playlist_current(app_playlist(app)));
    if (!listing->has_moved && row != NO_ENTRY && row != listing->cursor.index)
        listing_point_at(listing, row, app->page_height);
}

/* The browser first opens where the song lies, and so waits to learn which that is. */
static void open_first_folder(struct app *app)
{
    const struct item *playing =
        player_item(app->player) != NULL ? player_item(app->player) : player_awaited(app->player);
    if (player_item(app->player) == NULL && player_is_loading(app->player) && !app_waits_noticeably(app))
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
        player_set_filter(app->player, filter);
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
    const uint32_t changes = player_change_count(app->player);
    browser->has_playlist = app_playlist(app)->count > 0;
    if (browser->folder_task != NULL && task_is_done(&browser->folder_task->task))
        arrive_in_folder(app);
    lists_follow_up(app);
    /* The header counts what passes the filter, in every view. */
    if (app_playlist(app)->filter[0] != '\0')
        update_playlist(app);
    struct listing *listing = lists_listing(app);
    if (app->view == VIEW_BROWSER && throttle_allows(&listing->throttle, changes, browser->items.count, app->now))
        browser_refresh(browser);
    if (app->view == VIEW_PLAYLIST && throttle_allows(&listing->throttle, changes, app_playlist(app)->count, app->now))
        list_playlist(app);
    return (listing != NULL && listing->throttle.changes != changes) || scanner_is_busy(&app->scan.in_sight) ||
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
    const struct playlist *playlist = app_playlist(app);
    struct items batch = {0};
    if (app->view == VIEW_BROWSER)
        consider_rows(&batch, &app->browser.items, 0, app->browser.items.count);
    for (int index = 0; index < playlist->count; index++) {
        /* A file that was named may be a pipe, which can be read only once; it waits until its row is looked at. */
        const struct entry *entry = &playlist->entries[index];
        const bool is_ours = !player_is_reading(app->player, entry) && (entry->searched || app->view == VIEW_PLAYLIST);
        if (is_ours && !scanner_consider(&batch, entry->item))
            break;
    }
    scanner_request(&app->scan.the_rest, app->options->tasks, &batch, app->now);
    app->scan.version = playlist->version;
    app->scan.is_stale = false;
}

void lists_scan(struct app *app)
{
    struct list_scan *scan = &app->scan;
    struct browser *browser = &app->browser;
    const bool previews = app->view == VIEW_BROWSER && browser->preview.has_room;
    preview_ask(&browser->preview, browser->tasks, previews ? listing_chosen(&browser->listing) : NULL);
    scan_rows_in_sight(app, lists_listing(app));
    if (scan->is_stale || scanner_needs_batch(&scan->the_rest, app->now) ||
        (!scanner_is_busy(&scan->the_rest) && scan->version != app_playlist(app)->version))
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

/* ---- Opening, queueing and removing a row */

/* So that play goes on through the folder. Returns the index of the chosen song. */
static int mirror_browser(struct app *app, const struct item *chosen)
{
    const struct browser *browser = &app->browser;
    const struct items *shown = &browser->listing.shown;
    struct playlist list = {.is_automatic = true};
    int place = NO_ENTRY;
    for (int index = 0; index < shown->count; index++) {
        struct item *item = shown->at[index];
        const enum item_kind kind = item_kind(item);
        if (item == chosen)
            place = list.count;
        if (item == chosen || kind == ITEM_SONG || kind == ITEM_UNEXAMINED)
            playlist_insert(&list, list.count, item_retain(item), item != chosen);
    }
    /* An archive that is still being listed goes on filling the playlist. */
    if (browser->archive != NULL && browser->listing.filter[0] == '\0') {
        playlist_insert(&list, list.count, item_retain(browser->archive), false);
        list.entries[list.count - 1].last_member = browser->last_member;
    }
    player_replace_list(app->player, &list);
    return place;
}

static void play_song(struct app *app, struct item *item)
{
    const struct playlist *playlist = app_playlist(app);
    int index = playlist->is_automatic ? mirror_browser(app, item) : playlist_find_path(playlist, item->path);
    if (index == NO_ENTRY) {
        index = playlist->current.index + playlist->current.on_entry;
        player_insert(app->player, index, item);
    }
    player_play_entry(app->player, index, 0);
    player_settle_list(app->player);
}

/* An automatic list gives way to the user's own, all but the song that is playing or about to. */
static void take_over_playlist(struct app *app)
{
    const struct mark kept = player_mark(app->player);
    if (!app_playlist(app)->is_automatic)
        return;
    for (int index = app_playlist(app)->count - 1; index >= 0; index--)
        if (index != kept.index || !kept.on_entry)
            player_remove(app->player, index);
}

static void replace_item(struct item **place, struct item *item)
{
    item_release(*place);
    *place = item != NULL ? item_retain(item) : NULL;
}

/* Returns its index. */
static int add_entry(struct app *app, struct item *item)
{
    const struct playlist *playlist = app_playlist(app);
    const int index = playlist->count;
    if (item_kind(item) == ITEM_FOLDER || item_kind(item) == ITEM_PLAYLIST) {
        player_add_paths(app->player, (const char *const[]){item->path}, 1);
        replace_item(&app->queued, playlist->entries[index].item);
    } else {
        player_insert(app->player, index, item);
    }
    return index;
}

static void append(struct app *app, struct item *item, bool plays)
{
    take_over_playlist(app);
    const int index = add_entry(app, item);
    if (plays)
        player_play_entry(app->player, index, 1);
    if (item_has_members(item))
        player_settle_list(app->player);
}

static void open_item(struct app *app, struct item *item)
{
    const enum item_kind kind = item_kind(item);
    if (browser_is_way_up(item))
        browser_go_up(&app->browser);
    else if (kind == ITEM_FOLDER)
        browser_open_folder(&app->browser, item->path);
    else if (kind == ITEM_ARCHIVE)
        browser_open_archive(&app->browser, item);
    else if (kind == ITEM_PLAYLIST)
        append(app, item, true);
    else if (item_has_problem(item))
        app_toast(app, ROLE_ERROR, "%s: %s", item_name(item), item->problem);
    else
        play_song(app, item);
    if (item == app->browser.demo)
        app_show_view(app, view_is_list(app->display.view) ? VIEW_PATTERN : app->display.view);
}

void lists_follow_up(struct app *app)
{
    struct item *chosen = app->chosen;
    if (chosen != NULL && (item_kind(chosen) != ITEM_UNEXAMINED || app->browser.folder_task != NULL)) {
        app->chosen = NULL;
        if (item_kind(chosen) != ITEM_UNEXAMINED)
            open_item(app, chosen);
        item_release(chosen);
    }
    if (app->queued != NULL && atomic_load(&app->queued->has_all_members)) {
        if (atomic_load(&app->queued->member_count) == 0)
            app_toast(app, ROLE_ERROR, "%s: %s", item_name(app->queued), _("no modules in it"));
        replace_item(&app->queued, NULL);
    }
}

bool lists_stop_waiting(struct app *app)
{
    const bool leaves_song = player_is_loading(app->player) && app_song(app) != NULL;
    const bool leaves_folder = app->browser.folder_task != NULL && app->browser.location != NULL;
    const bool leaves_file = app->chosen != NULL;
    if (leaves_song)
        player_cancel_loading(app->player);
    if (leaves_folder)
        browser_stay(&app->browser);
    replace_item(&app->chosen, NULL);
    return leaves_song || leaves_folder || leaves_file;
}

void lists_open_chosen(struct app *app)
{
    struct item *item = listing_chosen(lists_listing(app));
    if (item == NULL)
        return;
    browser_stay(&app->browser);
    replace_item(&app->chosen, item);
    if (!atomic_load(&item->claimed)) {
        struct items batch = {0};
        items_add(&batch, item_retain(item));
        task_detach(examine_task_start(app->options->tasks, &batch, EXAMINE_UNTIL_PLAYABLE));
    }
    lists_follow_up(app);
}

void lists_queue_chosen(struct app *app)
{
    struct listing *listing = lists_listing(app);
    struct item *item = listing_chosen(listing);
    if (item == NULL || browser_is_way_up(item))
        return;
    app_toast(app, ROLE_TEXT, _("added to the playlist: %s"), item_name(item));
    append(app, item, player_is_idle(app->player));
    cursor_move(&listing->cursor, 1, listing->shown.count);
}

void lists_play_found(struct app *app)
{
    if (!app_playlist(app)->is_automatic) {
        play_song(app, collection_view_chosen(&app->collection));
        app_toast(app, ROLE_TEXT, _("only this song joins your playlist; %s adds all results"),
                  bindings_first_key(&app->display.bindings, "queue-found").text);
        app->toast.is_for_next_song = true;
        return;
    }
    struct playlist found = {.is_automatic = true};
    search_task_add_all(app->collection.answer, &found);
    player_replace_list(app->player, &found);
    player_play_entry(app->player, app->collection.cursor.index, 0);
}

void lists_play_favourites(struct app *app)
{
    char *path = app->options->uses_stored_files ? favourites_path() : NULL;
    if (path == NULL || app->favourites.songs.count == 0) {
        app_toast(app, ROLE_TEXT, _("no favourites yet; %s makes a song one"),
                  bindings_first_key(&app->display.bindings, "favourite").text);
    } else {
        struct item *list = item_create(path, ITEM_PLAYLIST);
        app_toast(app, ROLE_TEXT, "%s", _("playing the favourites"));
        app->toast.is_for_next_song = true;
        append(app, list, true);
        item_release(list);
    }
    free(path);
}

void lists_queue_found(struct app *app)
{
    struct item *item = collection_view_chosen(&app->collection);
    app_toast(app, ROLE_TEXT, _("added to the playlist: %s"), item_name(item));
    append(app, item, player_is_idle(app->player));
    collection_view_move(app, 1);
}

void lists_queue_all_found(struct app *app)
{
    take_over_playlist(app);
    const int first = app_playlist(app)->count;
    const int count = collection_view_count(&app->collection);
    /* The rest are still to be fetched, so their number is not known. */
    if (app->collection.answer->found.has_more)
        app_toast(app, ROLE_TEXT, _("added to the playlist: all results, more than %d"), count);
    else
        app_toast(app, ROLE_TEXT, PLURAL("added to the playlist: %d song", "added to the playlist: %d songs", count),
                  count);
    app->toast.is_for_next_song = true;
    struct playlist found = {0};
    search_task_add_all(app->collection.answer, &found);
    player_append_list(app->player, &found);
    if (player_is_idle(app->player))
        player_play_entry(app->player, first, 1);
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
        player_play_entry(app->player, index, 0);
}

void lists_remove_chosen_entry(struct app *app)
{
    const int index = chosen_entry(app);
    if (index == NO_ENTRY)
        return;
    app->playlist.has_moved = true;
    player_remove(app->player, index);
}

/* A song that the playlist has already is not added again, unless it is the one that plays. */
static int entry_to_queue(struct app *app, struct item *item, int playing)
{
    if (app->view == VIEW_PLAYLIST)
        return chosen_entry(app);
    const int index = item_kind(item) == ITEM_SONG ? playlist_find_path(app_playlist(app), item->path) : NO_ENTRY;
    return index != NO_ENTRY && index != playing ? index : add_entry(app, item);
}

/* The Collection view has no listing. */
static void step_down(struct app *app, struct listing *listing)
{
    if (listing == NULL) {
        collection_view_move(app, 1);
        return;
    }
    listing->has_moved = true;
    cursor_move(&listing->cursor, 1, listing->shown.count);
}

void lists_play_chosen_next(struct app *app)
{
    struct player *player = app->player;
    struct listing *listing = lists_listing(app);
    struct item *item = listing != NULL ? listing_chosen(listing) : NULL;
    if (app->view == VIEW_COLLECTION)
        item = collection_view_chosen(&app->collection);
    if (item == NULL || browser_is_way_up(item))
        return;
    const struct mark mark = player_mark(player);
    const int playing = mark.on_entry ? mark.index : NO_ENTRY;
    const int index = entry_to_queue(app, item, playing);
    if (player_is_idle(player))
        player_play_entry(player, index, 1);
    else if (index != playing)
        player_queue(player, index);
    else
        return;
    app_toast(app, ROLE_TEXT, _("plays next: %s"), item_name(item));
    step_down(app, listing);
    player_settle_list(player);
}

/* ---- Moving entries, and finding the playing song */

void lists_move_chosen_entry(struct app *app, int direction)
{
    struct listing *listing = lists_listing(app);
    const int row = listing->cursor.index + direction;
    if (row < 0 || row >= listing->shown.count)
        return;
    player_move(app->player, listing->sources[listing->cursor.index], listing->sources[row]);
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
    if (listing_row_of(lists_listing(app), playlist_current(app_playlist(app))) == NO_ENTRY)
        app_toast(app, ROLE_TEXT, "%s", _("the playing song is not in this list"));
}

void lists_show_playing(struct app *app)
{
    const char *path = player_item(app->player)->path;
    struct listing *listing = app->view != VIEW_PLAYLIST ? lists_listing(app) : NULL;
    if (listing != NULL && point_at_path(listing, path, app->page_height))
        return;
    if (app->view == VIEW_BROWSER)
        browser_open_beside(&app->browser, path);
    else
        show_in_playlist(app);
}
