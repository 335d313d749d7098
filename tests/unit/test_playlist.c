/* The order of play. */
#include "tests/unit/unit.h"

#include "base/text.h"
#include "collection/playlist.h"

static struct playlist playlist_of(int count)
{
    struct playlist playlist = {.random = 42};
    for (int index = 0; index < count; index++) {
        char name[16];
        playlist_insert(&playlist, index, item_create(text_format(name, sizeof name, "%d", index), ITEM_UNEXAMINED),
                        false);
    }
    return playlist;
}

TEST(neighbours_pass_over_failures_and_wrap_on_request)
{
    struct playlist playlist = playlist_of(3);
    assert_int_equal(playlist_neighbour(&playlist, 1, false), 0);
    playlist.entries[1].failed = true;
    playlist_set_current(&playlist, 0);
    assert_int_equal(playlist_neighbour(&playlist, 1, false), 2);
    assert_int_equal(playlist_neighbour(&playlist, -1, false), NO_ENTRY);
    assert_int_equal(playlist_neighbour(&playlist, -1, true), 2);
    playlist_clear(&playlist);
}

TEST(removing_the_current_entry_keeps_the_place)
{
    struct playlist playlist = playlist_of(4);
    playlist_set_current(&playlist, 2);
    playlist_remove(&playlist, 2);
    playlist_remove(&playlist, 0);
    assert_string_equal(playlist.entries[playlist_neighbour(&playlist, 1, false)].item->path, "3");
    assert_string_equal(playlist.entries[playlist_neighbour(&playlist, -1, false)].item->path, "1");
    playlist_clear(&playlist);
}

TEST(a_shuffle_plays_each_once_and_can_be_walked_back)
{
    enum { COUNT = 50 };
    struct playlist playlist = playlist_of(COUNT);
    uint64_t played = 1;
    int in_order = 0;
    playlist_set_current(&playlist, 0);
    playlist_shuffle(&playlist, true);
    for (int step = 1; step < COUNT; step++) {
        const int before = playlist_current(&playlist);
        const int next = playlist_neighbour(&playlist, 1, false);
        assert_in_range(next, 0, COUNT - 1);
        playlist_set_current(&playlist, next);
        assert_int_equal(playlist_neighbour(&playlist, -1, false), before);
        played |= UINT64_C(1) << next;
        in_order += next == before + 1;
    }
    assert_int_equal(played, (UINT64_C(1) << COUNT) - 1);
    assert_int_equal(playlist_neighbour(&playlist, 1, false), NO_ENTRY);
    assert_true(in_order < COUNT / 4);
    playlist_clear(&playlist);
}

int test_playlist(void)
{
    const struct CMUnitTest playlist[] = {
        cmocka_unit_test(neighbours_pass_over_failures_and_wrap_on_request),
        cmocka_unit_test(removing_the_current_entry_keeps_the_place),
        cmocka_unit_test(a_shuffle_plays_each_once_and_can_be_walked_back),
    };
    return cmocka_run_group_tests(playlist, NULL, NULL);
}
