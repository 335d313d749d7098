/* Moving, queueing and filtering the entries of a playlist, undoing that, and stopping between them. */
#include "tests/unit/bench.h"

#include "base/hash_set.h"
#include "base/numbers.h"
#include "base/text.h"
#include "playlist/undo.h"

#include <string.h>

static struct playlist six_songs(bool shuffled)
{
    static const char *const paths[] = {"/home/mods/Jester/a",   "/home/mods/Moby/b", "/home/mods/Moby/c",
                                        "/home/mods/Jester/x/d", "/home/mods/Moby/e", "/home/mods/Moby/f"};
    struct playlist playlist = {.random = 7};
    for (int index = 0; index < COUNT_OF(paths); index++)
        playlist_insert(&playlist, index, item_create(paths[index], ITEM_UNEXAMINED), false);
    playlist_set_current(&playlist, 0);
    playlist_shuffle(&playlist, shuffled);
    return playlist;
}

/* Plays to the end, and clears the list. */
static void assert_plays(struct playlist *playlist, const char *start, size_t count)
{
    char names[16] = "";
    for (int index;
         (index = playlist_neighbour(playlist, (struct play_direction){playlist->current, 1, false})) != NO_ENTRY;) {
        text_append(names, sizeof names, "%s", item_name(playlist->entries[index].item));
        playlist_set_current(playlist, index);
    }
    playlist_clear(playlist);
    assert_true(text_has_prefix_nocase(names, start));
    assert_int_equal(strlen(names), count);
}

TEST(queued_entries_play_in_turn_however_shuffle_is_switched)
{
    for (int modes = 0; modes < 4; modes++) {
        struct playlist playlist = six_songs(modes & 1);
        playlist_queue(&playlist, 5, playlist.current);
        playlist_queue(&playlist, 3, playlist.current);
        playlist_queue(&playlist, 5, playlist.current);
        if (modes & 2)
            playlist_shuffle(&playlist, !playlist.shuffled);
        assert_plays(&playlist, "fce", 5);
    }
}

static void describe_as_lasting(struct playlist *playlist, const char *path, int seconds)
{
    struct item *known = item_create_song(path, "", "M.K.", 4, seconds * SECOND, 0, 1);
    item_describe_as(playlist->entries[playlist_find_path(playlist, path)].item, known);
    item_release(known);
}

TEST(a_sorted_list_takes_in_what_is_examined_until_an_entry_is_moved)
{
    struct playlist playlist = six_songs(true);
    playlist_queue(&playlist, 2, playlist.current);
    describe_as_lasting(&playlist, "/home/mods/Jester/a", 1);
    describe_as_lasting(&playlist, "/home/mods/Moby/f", 5);
    playlist_sort(&playlist, (struct sort_order){SORT_TIME, false}, NULL, playlist.current);
    assert_false(playlist_needs_sorting(&playlist));
    describe_as_lasting(&playlist, "/home/mods/Moby/e", 5);
    assert_true(playlist_needs_sorting(&playlist));
    playlist_sort(&playlist, playlist.order, NULL, playlist.current);
    playlist_swap(&playlist, 4, 5);
    describe_as_lasting(&playlist, "/home/mods/Moby/b", 2);
    assert_false(playlist_needs_sorting(&playlist));
    assert_plays(&playlist, "cefdb", 5);
}

TEST(the_current_entry_stays_current_as_entries_move)
{
    struct playlist playlist = six_songs(false);
    playlist_move(&playlist, 0, 2);
    playlist_move(&playlist, 0, 5);
    assert_int_equal(playlist_current(&playlist), 1);
    assert_plays(&playlist, "defb", 4);
}

TEST(only_what_passes_the_filter_plays_and_common_folders_match_nothing)
{
    struct playlist playlist = six_songs(true);
    playlist_set_filter(&playlist, "jest");
    assert_plays(&playlist, "d", 1);
    playlist = six_songs(false);
    playlist_set_filter(&playlist, "home");
    assert_plays(&playlist, "", 0);
}

TEST(swapping_in_a_shuffle_changes_the_order_of_play)
{
    struct playlist playlist = six_songs(true);
    playlist_queue(&playlist, 5, playlist.current);
    playlist_queue(&playlist, 5, playlist.current);
    int order[3];
    playlist_upcoming(&playlist, (struct play_direction){playlist.current, 1, false}, order, 3);
    char expected[4];
    text_format(expected, sizeof expected, "e%sf", item_name(playlist.entries[order[2]].item));
    playlist_swap(&playlist, order[0], order[1]);
    playlist_swap(&playlist, order[1], order[2]);
    assert_plays(&playlist, expected, 5);
}

static uint64_t hash_list(const struct playlist *playlist)
{
    uint64_t hash = playlist->shuffled;
    for (const struct entry *entry = playlist->entries; entry < playlist->entries + playlist->count; entry++)
        hash = hash_extend(hash_extend(hash, hash_text(entry->item->path) + entry->queued), entry->id + entry->rank);
    return hash;
}

static void edit_at_random(struct playlist *playlist, uint64_t random)
{
    const int index = playlist->count > 0 ? (int)(random / 16 % (uint64_t)playlist->count) : 0;
    const int kind = (int)(random % 16);
    if (playlist->count == 0 || kind < 7)
        playlist_insert(playlist, index, item_create(kind % 2 == 0 ? "/a" : "/b", ITEM_UNEXAMINED), false);
    else if (kind < 10)
        playlist_remove(playlist, index);
    else if (kind < 12)
        playlist_move(playlist, index, 0);
    else if (kind < 14)
        playlist_queue(playlist, index, playlist->current);
    else if (kind == 14)
        playlist_shuffle(playlist, !playlist->shuffled);
    else
        playlist_clear(playlist);
}

TEST(undoing_passes_back_through_every_list)
{
    struct playlist playlist = six_songs(false);
    struct undo_stack stack = {0};
    struct playlist before;
    struct edit edit = {0};
    uint64_t hashes[900];
    for (int step = 0; step < COUNT_OF(hashes) || stack.count > 0; step++) {
        const uint64_t random = hash_extend(19, (uint64_t)step);
        if (step < COUNT_OF(hashes) && (stack.count == 0 || (random >> 40) % 4 != 0)) {
            hashes[stack.count] = hash_list(&playlist);
            undo_push(&stack, &playlist, &edit);
            edit_at_random(&playlist, random);
        } else {
            assert_true(undo_pop(&stack, &before, &edit));
            playlist_restore(&playlist, &before);
            assert_int_equal(hash_list(&playlist), hashes[stack.count]);
        }
    }
    assert_false(undo_pop(&stack, &before, &edit));
    undo_clear(&stack);
    assert_plays(&playlist, "bcdef", 5);
}

TEST(a_folder_that_has_filled_since_an_edit_comes_back_full)
{
    struct playlist playlist = six_songs(false);
    struct undo_stack stack = {0};
    struct playlist before;
    struct edit edit = {0};
    struct item *folder = item_create("/more", ITEM_NAMED);
    struct item *last = NULL;
    playlist_insert(&playlist, 1, folder, false);
    for (int step = 0; step < 2; step++) {
        undo_push(&stack, &playlist, &edit);
        playlist_remove(&playlist, playlist.count - 1);
        struct item *member = item_create(step == 0 ? "/more/x" : "/more/y", ITEM_UNEXAMINED);
        item_add_member(folder, last, member);
        last = member;
        atomic_store(&folder->has_all_members, step == 1);
        playlist_settle(&playlist);
    }
    while (undo_pop(&stack, &before, &edit))
        playlist_restore(&playlist, &before);
    undo_clear(&stack);
    assert_plays(&playlist, "xybcdef", 7);
}

static void play_until_paused(struct app *app)
{
    player_set_paused(app->player, false);
    while (!player_is_paused(app->player) || player_is_loading(app->player)) {
        waker_wait(player_waker(app->player), clock_now() + MILLISECOND);
        app_update(app, clock_now());
        assert_false(player_is_idle(app->player));
    }
}

TEST(stopping_after_a_song_pauses_at_the_next_under_any_repeat)
{
    const struct sketch sketch = sketch_busy();
    for (enum repeat repeat = 0; repeat < REPEAT_COUNT; repeat++) {
        struct bench *bench = open_bench(&sketch);
        struct player *player = bench->app.player;
        struct playlist again = {0};
        playlist_insert(&again, 0, item_retain(player_item(player)), false);
        player_insert_list(player, 1, &again);
        player_set_repeat(player, repeat);
        player_set_stop_after(player, true);
        player_seek_time(player, player_report(player)->duration - 100 * MILLISECOND);
        play_until_paused(&bench->app);
        assert_int_equal(playlist_current(player_playlist(player)), 1);
        assert_false(player_stops_after(player));
        close_bench(bench);
    }
}

TEST(the_sleep_timer_pauses_and_leaves_the_volume)
{
    const struct sketch sketch = sketch_busy();
    struct bench *bench = open_bench(&sketch);
    player_set_repeat(bench->app.player, REPEAT_SONG);
    player_set_sleep(bench->app.player, 50 * MILLISECOND);
    play_until_paused(&bench->app);
    assert_int_equal(player_sleep_left(bench->app.player), 0);
    assert_int_equal(player_volume(bench->app.player), 100);
    close_bench(bench);
}

TEST(undoing_finds_a_playing_song_that_was_listed_after_the_edit)
{
    const struct sketch sketch = sketch_busy();
    struct bench *bench = open_bench(&sketch);
    struct player *player = bench->app.player;
    struct item *folder = item_create("/more", ITEM_NAMED);
    struct item *first = item_create_song("/more/x", "", "M.K.", 4, SECOND, 0, 1);
    struct playlist list = {0};
    struct edit edit;
    atomic_store(&folder->claimed, true); /* or a task would look for it on the disk, and add its own members */
    playlist_insert(&list, 0, folder, false);
    player_replace_list(player, &list, false);
    player_begin_edit(player, EDIT_MOVE, "");
    item_add_member(folder, NULL, first);
    item_add_member(folder, first, item_create_song("-", "", "M.K.", 4, SECOND, 0, 1));
    player_settle_list(player);
    player_play_entry(player, 1, 0);
    app_await(&bench->app, NEVER);
    assert_true(player_undo(player, &edit));
    assert_int_equal(playlist_current(player_playlist(player)), 1);
    close_bench(bench);
}

int test_queue(void)
{
    const struct CMUnitTest queue[] = {
        cmocka_unit_test(queued_entries_play_in_turn_however_shuffle_is_switched),
        cmocka_unit_test(a_sorted_list_takes_in_what_is_examined_until_an_entry_is_moved),
        cmocka_unit_test(the_current_entry_stays_current_as_entries_move),
        cmocka_unit_test(only_what_passes_the_filter_plays_and_common_folders_match_nothing),
        cmocka_unit_test(swapping_in_a_shuffle_changes_the_order_of_play),
        cmocka_unit_test(undoing_passes_back_through_every_list),
        cmocka_unit_test(a_folder_that_has_filled_since_an_edit_comes_back_full),
        cmocka_unit_test(stopping_after_a_song_pauses_at_the_next_under_any_repeat),
        cmocka_unit_test(the_sleep_timer_pauses_and_leaves_the_volume),
        cmocka_unit_test(undoing_finds_a_playing_song_that_was_listed_after_the_edit),
    };
    return cmocka_run_group_tests(queue, NULL, NULL);
}
