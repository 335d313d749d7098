/* What opening, queueing and removing a row of the browser or the playlist does. */
#include "ui/model/lists.h"

#include "base/i18n.h"

#include <stdlib.h>

/* An archive that is still being listed goes on filling the playlist. */
static void mirror_rest_of_archive(struct app *app)
{
    struct playlist *playlist = &app->player.playlist;
    const struct browser *browser = &app->browser;
    if (browser->archive == NULL || browser->listing.filter[0] != '\0')
        return;
    playlist_insert(playlist, playlist->count, item_retain(browser->archive), false);
    playlist->entries[playlist->count - 1].last_member = browser->last_member;
}

/* So that play goes on through the folder. Returns the index of the chosen song. */
static int mirror_browser(struct app *app, const struct item *chosen)
{
    struct playlist *playlist = &app->player.playlist;
    const struct items *shown = &app->browser.listing.shown;
    int place = NO_ENTRY;
    playlist_clear(playlist);
    for (int index = 0; index < shown->count; index++) {
        struct item *item = shown->at[index];
        const enum item_kind kind = item_kind(item);
        if (item == chosen)
            place = playlist->count;
        if (item == chosen || kind == ITEM_SONG || kind == ITEM_UNEXAMINED)
            playlist_insert(playlist, playlist->count, item_retain(item), item != chosen);
    }
    mirror_rest_of_archive(app);
    return place;
}

static void play_song(struct app *app, struct item *item)
{
    struct playlist *playlist = &app->player.playlist;
    int index = app->playlist_is_automatic ? mirror_browser(app, item) : playlist_find_path(playlist, item->path);
    if (index == NO_ENTRY) {
        index = playlist->current.index + playlist->current.on_entry;
        playlist_insert(playlist, index, item_retain(item), false);
    }
    player_play_entry(&app->player, index, 0);
    playlist_settle(playlist);
}

/* An automatic list gives way to the user's own, all but the song that is playing or about to. */
static void take_over_playlist(struct app *app)
{
    struct playlist *playlist = &app->player.playlist;
    const struct mark kept = player_mark(&app->player);
    for (int index = playlist->count - 1; index >= 0 && app->playlist_is_automatic; index--)
        if (index != kept.index || !kept.on_entry)
            playlist_remove(playlist, index);
    app->playlist_is_automatic = false;
}

static void replace_item(struct item **place, struct item *item)
{
    item_release(*place);
    *place = item != NULL ? item_retain(item) : NULL;
}

/* Returns its index. */
static int add_entry(struct app *app, struct item *item)
{
    struct playlist *playlist = &app->player.playlist;
    const int index = playlist->count;
    if (item_kind(item) == ITEM_FOLDER || item_kind(item) == ITEM_PLAYLIST) {
        player_add_paths(&app->player, (const char *const[]){item->path}, 1);
        replace_item(&app->queued, playlist->entries[index].item);
    } else {
        playlist_insert(playlist, index, item_retain(item), false);
    }
    return index;
}

static void append(struct app *app, struct item *item, bool plays)
{
    struct playlist *playlist = &app->player.playlist;
    take_over_playlist(app);
    const int index = add_entry(app, item);
    if (plays)
        player_play_entry(&app->player, index, 1);
    if (item_has_members(item))
        playlist_settle(playlist);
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
    const bool leaves_song = app->player.pending.is_open && app_song(app) != NULL;
    const bool leaves_folder = app->browser.folder_task != NULL && app->browser.location != NULL;
    const bool leaves_file = app->chosen != NULL;
    if (leaves_song)
        player_withdraw_pending(&app->player);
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
    append(app, item, player_is_idle(&app->player));
    cursor_move(&listing->cursor, 1, listing->shown.count);
}

void lists_play_found(struct app *app)
{
    if (!app->playlist_is_automatic) {
        play_song(app, collection_view_chosen(&app->collection));
        app_toast(app, ROLE_TEXT, _("only this song joins your playlist; %s adds all results"),
                  bindings_first_key(&app->display.bindings, "queue-found").text);
        app->toast.is_for_next_song = true;
        return;
    }
    playlist_clear(&app->player.playlist);
    search_task_add_all(app->collection.answer, &app->player.playlist);
    player_play_entry(&app->player, app->collection.cursor.index, 0);
}

void lists_play_favourites(struct app *app)
{
    char *path = app->options->uses_stored_files ? favourites_path() : NULL;
    if (path == NULL || app->starring.songs.count == 0) {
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
    append(app, item, player_is_idle(&app->player));
    collection_view_move(app, 1);
}

void lists_queue_all_found(struct app *app)
{
    take_over_playlist(app);
    const int first = app->player.playlist.count;
    const int count = collection_view_count(&app->collection);
    /* The rest are still to be fetched, so their number is not known. */
    if (app->collection.answer->found.has_more)
        app_toast(app, ROLE_TEXT, _("added to the playlist: all results, more than %d"), count);
    else
        app_toast(app, ROLE_TEXT, PLURAL("added to the playlist: %d song", "added to the playlist: %d songs", count),
                  count);
    app->toast.is_for_next_song = true;
    search_task_add_all(app->collection.answer, &app->player.playlist);
    if (player_is_idle(&app->player))
        player_play_entry(&app->player, first, 1);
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
        player_play_entry(&app->player, index, 0);
}

void lists_remove_chosen_entry(struct app *app)
{
    const int index = chosen_entry(app);
    if (index == NO_ENTRY)
        return;
    app->playlist.has_moved = true;
    playlist_remove(&app->player.playlist, index);
    app->playlist_is_automatic = app->player.playlist.count == 0;
}

/* A song that the playlist has already is not added again, unless it is the one that plays. */
static int entry_to_queue(struct app *app, struct item *item, int playing)
{
    if (app->view == VIEW_PLAYLIST)
        return chosen_entry(app);
    const int index = item_kind(item) == ITEM_SONG ? playlist_find_path(&app->player.playlist, item->path) : NO_ENTRY;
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
    struct player *player = &app->player;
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
        playlist_queue(&player->playlist, index, mark);
    else
        return;
    app_toast(app, ROLE_TEXT, _("plays next: %s"), item_name(item));
    app->playlist_is_automatic = false;
    step_down(app, listing);
    playlist_settle(&player->playlist);
}
