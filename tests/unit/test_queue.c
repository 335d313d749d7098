/* Moving, queueing and filtering the entries of a playlist. */
#include "tests/unit/unit.h"

#include "base/numbers.h"
#include "base/text.h"
#include "playlist/playlist.h"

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

int test_queue(void)
{
    const struct CMUnitTest queue[] = {
        cmocka_unit_test(queued_entries_play_in_turn_however_shuffle_is_switched),
        cmocka_unit_test(the_current_entry_stays_current_as_entries_move),
        cmocka_unit_test(only_what_passes_the_filter_plays_and_common_folders_match_nothing),
    };
    return cmocka_run_group_tests(queue, NULL, NULL);
}
