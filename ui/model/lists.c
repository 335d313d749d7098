#include "ui/model/lists.h"

#include "base/hash_set.h"
#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/path.h"
#include "playlist/examine_task.h"

#include <stdlib.h>
#include <string.h>

#define UNDO_OFFER_TIME (4 * SECOND)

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
        const bool is_wanted = entry->searched || app->view == VIEW_PLAYLIST || playlist->order.key != SORT_NONE;
        const bool is_ours = is_wanted && !player_is_reading(app->player, entry);
        if (is_ours && !scanner_consider(&batch, entry->item))
            break;
    }
    scanner_request(&app->scan.the_rest, app->options->tasks, &batch, app->now);
    app->scan.version = playlist->version;
    app->scan.is_stale = false;
}

static struct item *previewed_item(const struct app *app)
{
    if (app->view == VIEW_COLLECTION)
        return collection_view_chosen(&app->collection);
    return app->view == VIEW_BROWSER ? listing_chosen(&app->browser.listing) : NULL;
}

void lists_scan(struct app *app)
{
    struct list_scan *scan = &app->scan;
    struct browser *browser = &app->browser;
    preview_ask(&browser->preview, browser->tasks, browser->preview.has_room ? previewed_item(app) : NULL);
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

static void replace_item(struct item **place, struct item *item)
{
    item_release(*place);
    *place = item != NULL ? item_retain(item) : NULL;
}

static void offer_undo(struct app *app)
{
    const struct key_label key = bindings_first_key(&app->display.bindings, "undo");
    text_append(app->toast.text, sizeof app->toast.text, _("; %s undoes that"), key.text);
    app->toast.is_for_next_song = app->toast.offers_undo = true;
    app->toast.until = app->now + UNDO_OFFER_TIME;
}

void lists_tell_of_replacement(struct app *app)
{
    app_toast(app, ROLE_TEXT, "%s", _("replaced the playlist"));
    offer_undo(app);
}

/* Whether the playlist has a song that `list` lacks, other than those that are queued. */
static bool would_lose_songs(const struct playlist *playlist, const struct playlist *list)
{
    struct hash_set paths = {0};
    bool loses = false;
    for (int index = 0; index < list->count; index++)
        hash_set_add(&paths, hash_text(list->entries[index].item->path));
    for (const struct entry *entry = playlist->entries; !loses && entry < playlist->entries + playlist->count; entry++)
        loses =
            !entry->queued && !item_has_problem(entry->item) && !hash_set_holds(&paths, hash_text(entry->item->path));
    hash_set_free(&paths);
    return loses;
}

/* Plays the entry `chosen` of the new list, and after it what was still queued. */
static void replace_playlist(struct app *app, struct playlist *list, int chosen)
{
    const struct playlist *playlist = app_playlist(app);
    const struct item *item = list->entries[chosen].item;
    const int direction = item_has_members(item) ? 1 : 0;
    struct playlist queue = {0};
    for (int index = 0; index < playlist->count; index++) {
        const struct entry *entry = &playlist->entries[index];
        if (entry->queued && !path_leads_to(entry->item->path, item->path)) {
            playlist_insert(&queue, queue.count, item_retain(entry->item), entry->searched);
            queue.entries[queue.count - 1].last_member = entry->last_member;
        }
    }
    if (playlist->count > 0 && would_lose_songs(playlist, list))
        lists_tell_of_replacement(app);
    playlist_queue_all(list, &queue, playlist_mark(list, chosen));
    player_begin_edit(app->player, EDIT_REPLACE, "");
    player_replace_list(app->player, list, playlist->shuffled);
    player_play_entry(app->player, chosen, direction);
}

/* So that play goes on through the folder. */
static void mirror_browser(struct app *app, struct item *chosen)
{
    const struct browser *browser = &app->browser;
    const struct items *shown = &browser->listing.shown;
    struct playlist list = {.is_automatic = true, .is_from_folder = true};
    int place = NO_ENTRY;
    for (int index = 0; index < shown->count; index++) {
        struct item *item = shown->at[index];
        const enum item_kind kind = item_kind(item);
        if (item == chosen)
            place = list.count;
        if (item == chosen || kind == ITEM_SONG || kind == ITEM_UNEXAMINED)
            playlist_insert(&list, list.count, item_retain(item), item != chosen);
    }
    /* A filter may have hidden it while it was being examined. */
    if (place == NO_ENTRY) {
        place = list.count;
        playlist_insert(&list, place, item_retain(chosen), false);
    }
    /* An archive that is still being listed goes on filling the playlist. */
    if (browser->archive != NULL && browser->listing.filter[0] == '\0') {
        playlist_insert(&list, list.count, item_retain(browser->archive), false);
        list.entries[list.count - 1].last_member = browser->last_member;
    }
    replace_playlist(app, &list, place);
    /* What is yet to be examined has not found its place. */
    if (browser->order.key != SORT_NONE && browser->listing.is_incomplete && !app_playlist(app)->shuffled)
        player_sort(app->player, browser->order);
}

/* A list of one entry. That of a folder or a playlist fills with what it holds. */
static struct playlist list_of(struct app *app, struct item *item)
{
    const bool must_be_listed = item_kind(item) == ITEM_FOLDER || item_kind(item) == ITEM_PLAYLIST;
    struct playlist list = {0};
    playlist_insert(&list, 0, must_be_listed ? item_create(item->path, ITEM_NAMED) : item_retain(item), false);
    if (must_be_listed) {
        struct items batch = {0};
        list.entries[0].item->walk = item->walk;
        replace_item(&app->queued, list.entries[0].item);
        items_add(&batch, item_retain(app->queued));
        task_detach(examine_task_start(app->options->tasks, &batch, EXAMINE_ALL));
    }
    return list;
}

/* In a list of the user's own, a new song is slipped in after the current one. */
static void play_within_playlist(struct app *app, struct item *item)
{
    const struct playlist *playlist = app_playlist(app);
    int index = playlist_find_path(playlist, item->path);
    if (index == NO_ENTRY) {
        struct playlist list = list_of(app, item);
        player_begin_edit(app->player, EDIT_ADD, item_name(item));
        index = player_insert_list(app->player, playlist->current.index + playlist->current.on_entry, &list);
    }
    player_play_entry(app->player, index, 0);
}

static void play_song(struct app *app, struct item *item)
{
    if (app_playlist(app)->is_automatic)
        mirror_browser(app, item);
    else
        play_within_playlist(app, item);
    player_settle_list(app->player);
}

/* The favourites are about to be appended, and none is to be there twice. */
static void remove_favourites(struct app *app, const struct item *file)
{
    for (int index = app_playlist(app)->count - 1; index >= 0; index--) {
        const struct item *item = app_playlist(app)->entries[index].item;
        if (favourites_include(app, item) || strcmp(item->path, file->path) == 0)
            player_remove(app->player, index);
    }
}

/* It takes the place of an automatic list, and joins any other at its end. */
static void play_list_file(struct app *app, struct item *file, bool holds_favourites)
{
    struct playlist list = list_of(app, file);
    if (app_playlist(app)->is_automatic) {
        replace_playlist(app, &list, 0);
        return;
    }
    player_begin_edit(app->player, EDIT_ADD, item_name(file));
    if (holds_favourites)
        remove_favourites(app, file);
    player_play_entry(app->player, player_insert_list(app->player, app_playlist(app)->count, &list), 1);
}

/* Adds to the queue, or else to the end. If nothing plays, what was added does. */
static void add_list(struct app *app, struct playlist *list, const char *name, bool plays_next)
{
    struct player *player = app->player;
    const bool is_empty = app_playlist(app)->count == 0;
    player_begin_edit(player, plays_next ? EDIT_QUEUE : EDIT_ADD, name);
    const int first = plays_next && !is_empty ? player_queue_list(player, list)
                                              : player_insert_list(player, app_playlist(app)->count, list);
    app_toast(app, ROLE_TEXT, plays_next ? _("plays next: %s") : _("added to the playlist: %s"), name);
    app->toast.is_for_next_song = true;
    if (player_is_idle(player))
        player_play_entry(player, first, 1);
    player_settle_list(player);
}

static void queue_entry(struct app *app, int index)
{
    const char *name = item_name(app_playlist(app)->entries[index].item);
    app_toast(app, ROLE_TEXT, _("plays next: %s"), name);
    if (player_is_idle(app->player)) {
        player_play_entry(app->player, index, 1);
        return;
    }
    player_begin_edit(app->player, EDIT_QUEUE, name);
    player_queue(app->player, index);
}

static bool is_playing_entry(const struct app *app, int index)
{
    const struct mark mark = player_mark(app->player);
    return mark.on_entry && mark.index == index;
}

/* To play next, a song that the playlist has already is moved and not added again, unless it is the one that plays. */
static void add_item(struct app *app, struct item *item, bool plays_next)
{
    const bool may_move = plays_next && item_kind(item) == ITEM_SONG;
    const int index = may_move ? playlist_find_path(app_playlist(app), item->path) : NO_ENTRY;
    if (index != NO_ENTRY && !is_playing_entry(app, index)) {
        queue_entry(app, index);
        return;
    }
    struct playlist list = list_of(app, item);
    add_list(app, &list, item_name(item), plays_next);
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
        play_list_file(app, item, false);
    else if (item_has_problem(item))
        app_toast(app, ROLE_ERROR, "%s: %s", item_name(item), item->problem);
    else
        play_song(app, item);
    if (item == app->browser.demo)
        app_show_view(app, view_is_list(app->display.view) ? VIEW_PATTERN : app->display.view);
}

/* Goes on with what had to wait for the tasks. */
static void follow_up(struct app *app)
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

static void arrive_in_folder(struct app *app)
{
    struct failure failure;
    if (!browser_arrive(&app->browser, &failure))
        app_toast(app, ROLE_ERROR, "%s", failure.message);
    app->scan.is_stale = true;
}

static void take_user_data(struct app *app)
{
    struct browser *browser = &app->browser;
    if (browser->user_data == app_user_data(app))
        return;
    user_data_release(browser->user_data);
    browser->user_data = user_data_retain(app_user_data(app));
    browser_refresh(browser);
    player_set_user_data(app->player, browser->user_data);
}

bool lists_update(struct app *app)
{
    struct browser *browser = &app->browser;
    const uint32_t changes = player_change_count(app->player);
    take_user_data(app);
    browser->has_playlist = app_playlist(app)->count > 0;
    if (browser->folder_task != NULL && task_is_done(&browser->folder_task->task))
        arrive_in_folder(app);
    follow_up(app);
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
    app->browser.first_row = NULL;
    replace_item(&app->chosen, item);
    if (!atomic_load(&item->claimed)) {
        struct items batch = {0};
        items_add(&batch, item_retain(item));
        task_detach(examine_task_start(app->options->tasks, &batch, EXAMINE_UNTIL_PLAYABLE));
    }
    follow_up(app);
}

void lists_queue_chosen(struct app *app)
{
    struct listing *listing = lists_listing(app);
    struct item *item = listing_chosen(listing);
    if (item == NULL || browser_is_way_up(item))
        return;
    add_item(app, item, app_playlist(app)->is_from_folder);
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
    struct playlist found = {.is_automatic = true, .is_from_folder = true};
    const int chosen =
        search_add_all(app->options->tasks, app->collection.answer, app->collection.cursor.index, &found);
    replace_playlist(app, &found, chosen);
}

void lists_play_favourites(struct app *app)
{
    char *path = app->options->uses_stored_files ? favourites_file_path() : NULL;
    if (path == NULL || user_data_count(app->user_data, USER_FAVOURITES) == 0) {
        app_toast(app, ROLE_TEXT, _("no favourites yet; %s makes a song one"),
                  bindings_first_key(&app->display.bindings, "favourite").text);
    } else {
        struct item *list = item_create(path, ITEM_PLAYLIST);
        list->walk = favourites_file_walk;
        app_toast(app, ROLE_TEXT, "%s", _("playing the favourites"));
        app->toast.is_for_next_song = true;
        play_list_file(app, list, true);
        item_release(list);
    }
    free(path);
}

void lists_queue_found(struct app *app)
{
    add_item(app, collection_view_chosen(&app->collection), app_playlist(app)->is_from_folder);
    collection_view_move(app, 1);
}

void lists_queue_all_found(struct app *app)
{
    const int count = collection_view_count(&app->collection);
    char name[128];
    text_format(name, sizeof name, PLURAL("%d song", "%d songs", count), count);
    struct playlist found = {0};
    search_add_all(app->options->tasks, app->collection.answer, 0, &found);
    add_list(app, &found, name, app_playlist(app)->is_from_folder);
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
    const char *name = item_name(app_playlist(app)->entries[index].item);
    app_toast(app, ROLE_TEXT, _("removed %s"), name);
    offer_undo(app);
    app->playlist.has_moved = true;
    player_begin_edit(app->player, EDIT_REMOVE, name);
    player_remove(app->player, index);
}

void lists_clear_playlist(struct app *app)
{
    if (app_playlist(app)->count == 0) {
        app_toast(app, ROLE_TEXT, "%s", _("the playlist is empty"));
        return;
    }
    player_begin_edit(app->player, EDIT_REPLACE, "");
    player_replace_list(app->player, &(struct playlist){.is_automatic = true}, app_playlist(app)->shuffled);
    app_toast(app, ROLE_TEXT, "%s", _("cleared the playlist"));
    offer_undo(app);
}

void lists_undo(struct app *app)
{
    struct edit edit;
    if (!player_undo(app->player, &edit)) {
        app_toast(app, ROLE_TEXT, "%s", _("no change to the playlist is left to undo"));
        return;
    }
    const int count = app_playlist(app)->count;
    if (edit.kind == EDIT_ADD)
        app_toast(app, ROLE_TEXT, _("undone: adding %s"), edit.subject);
    else if (edit.kind == EDIT_QUEUE)
        app_toast(app, ROLE_TEXT, _("undone: queueing %s"), edit.subject);
    else if (edit.kind == EDIT_REMOVE)
        app_toast(app, ROLE_TEXT, _("undone: removing %s"), edit.subject);
    else if (edit.kind == EDIT_MOVE)
        app_toast(app, ROLE_TEXT, _("undone: moving %s"), edit.subject);
    else if (edit.kind == EDIT_SORT)
        app_toast(app, ROLE_TEXT, "%s", _("undone: sorting"));
    else if (edit.kind == EDIT_SHUFFLE)
        app_toast(app, ROLE_TEXT, "%s",
                  app_playlist(app)->shuffled ? _("undone: ending the shuffle") : _("undone: shuffling"));
    else
        app_toast(app, ROLE_TEXT,
                  PLURAL("undone: the playlist of %d file is back", "undone: the playlist of %d files is back", count),
                  count);
    app->toast.is_for_next_song = true;
    app->playlist.has_moved &= edit.kind != EDIT_REPLACE;
    app->scan.is_stale = true;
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
    struct listing *listing = lists_listing(app);
    struct item *item = listing != NULL ? listing_chosen(listing) : NULL;
    if (app->view == VIEW_COLLECTION)
        item = collection_view_chosen(&app->collection);
    if (item == NULL || browser_is_way_up(item))
        return;
    if (app->view != VIEW_PLAYLIST)
        add_item(app, item, true);
    else if (!is_playing_entry(app, chosen_entry(app)) || player_is_idle(app->player))
        queue_entry(app, chosen_entry(app));
    else
        return;
    step_down(app, listing);
}

/* ---- Sorting */

struct sort_order lists_order(const struct app *app)
{
    if (app->view == VIEW_PLAYLIST)
        return app_playlist(app)->order;
    return app->view == VIEW_BROWSER ? app->browser.order : app->collection.order;
}

static void sort_playlist(struct app *app, struct sort_order order)
{
    const struct playlist *playlist = app_playlist(app);
    if (playlist->count == 0) {
        app_toast(app, ROLE_TEXT, "%s", _("the playlist is empty"));
    } else if (order.key == SORT_NONE && playlist->order.key == SORT_NONE) {
        app_toast(app, ROLE_TEXT, "%s", _("the playlist is not sorted"));
    } else {
        if (playlist->shuffled)
            text_append(app->toast.text, sizeof app->toast.text, ", %s", _("which ends the shuffle"));
        offer_undo(app);
        player_begin_edit(app->player, EDIT_SORT, "");
        player_sort(app->player, order);
        app->scan.is_stale = true;
    }
}

void lists_sort(struct app *app, struct sort_order order)
{
    if (order.key == SORT_NONE)
        app_toast(app, ROLE_TEXT, "%s", _("back in the list's own order"));
    else
        app_toast(app, ROLE_TEXT, order.is_reversed ? _("sorted by %s, in reverse") : _("sorted by %s"),
                  _(sort_words[order.key]));
    if (app->view == VIEW_PLAYLIST) {
        sort_playlist(app, order);
    } else if (app->view == VIEW_BROWSER) {
        app->browser.order = order;
        app->browser.first_row = NULL;
        browser_refresh(&app->browser);
    } else {
        app->collection.order = order;
        collection_view_refresh(app);
    }
}

void lists_sort_by(struct app *app, enum sort_key key)
{
    const struct sort_order order = lists_order(app);
    /* The most played and the latest are what one looks for. */
    const bool starts_reversed = key == SORT_PLAYS || key == SORT_PLAYED;
    lists_sort(app, (struct sort_order){key, key == order.key ? !order.is_reversed : starts_reversed});
}

/* ---- Moving entries, and finding the playing song */

void lists_move_chosen_entry(struct app *app, int direction)
{
    struct listing *listing = lists_listing(app);
    const int row = listing->cursor.index + direction;
    if (row < 0 || row >= listing->shown.count)
        return;
    player_begin_edit(app->player, EDIT_MOVE, item_name(listing_chosen(listing)));
    player_swap(app->player, listing->sources[listing->cursor.index], listing->sources[row]);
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
