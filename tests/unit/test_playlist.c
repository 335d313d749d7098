/* The order of play. */
#include "tests/unit/unit.h"

#include "base/text.h"
#include "playlist/playlist.h"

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

static int neighbour(const struct playlist *playlist, int direction, bool wraps)
{
    return playlist_neighbour(playlist, (struct play_direction){playlist->current, direction, wraps});
}

TEST(neighbours_pass_over_failures_and_wrap_on_request)
{
    struct playlist playlist = playlist_of(3);
    assert_int_equal(neighbour(&playlist, 1, false), 0);
    playlist.entries[1].failed = true;
    playlist_set_current(&playlist, 0);
    assert_int_equal(neighbour(&playlist, 1, false), 2);
    assert_int_equal(neighbour(&playlist, -1, false), NO_ENTRY);
    assert_int_equal(neighbour(&playlist, -1, true), 2);
    playlist_clear(&playlist);
}

TEST(removing_the_current_entry_keeps_the_place)
{
    struct playlist playlist = playlist_of(4);
    playlist_set_current(&playlist, 2);
    playlist_remove(&playlist, 2);
    playlist_remove(&playlist, 0);
    assert_string_equal(playlist.entries[neighbour(&playlist, 1, false)].item->path, "3");
    assert_string_equal(playlist.entries[neighbour(&playlist, -1, false)].item->path, "1");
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
        const int next = neighbour(&playlist, 1, false);
        assert_in_range(next, 0, COUNT - 1);
        playlist_set_current(&playlist, next);
        assert_int_equal(neighbour(&playlist, -1, false), before);
        played |= UINT64_C(1) << next;
        in_order += next == before + 1;
    }
    assert_int_equal(played, (UINT64_C(1) << COUNT) - 1);
    assert_int_equal(neighbour(&playlist, 1, false), NO_ENTRY);
    assert_true(in_order < COUNT / 4);
    playlist_clear(&playlist);
}

TEST(what_is_upcoming_is_one_neighbour_after_another)
{
    enum { COUNT = 200, WANTED = 30 };
    for (int way = 0; way < 4; way++) {
        struct playlist playlist = playlist_of(COUNT);
        const int direction = way % 2 == 0 ? 1 : -1;
        int indices[WANTED];
        playlist_set_current(&playlist, direction > 0 ? COUNT - 10 : 10);
        playlist_shuffle(&playlist, way >= 2);
        const struct play_direction heading = {playlist.current, direction, true};
        assert_int_equal(playlist_upcoming(&playlist, heading, indices, WANTED), WANTED);
        for (int step = 0; step < WANTED; step++) {
            assert_int_equal(neighbour(&playlist, direction, true), indices[step]);
            playlist_set_current(&playlist, indices[step]);
        }
        playlist_clear(&playlist);
    }
}

static struct item *add_member(struct item *named, struct item *last, const char *path)
{
    struct item *member = item_create(path, ITEM_UNEXAMINED);
    item_add_member(named, last, member);
    return member;
}

TEST(members_take_their_place_as_they_are_found_and_marks_move_along)
{
    struct playlist playlist = playlist_of(2);
    struct item *named = item_create("folder", ITEM_NAMED);
    playlist_insert(&playlist, 1, named, false);
    playlist_set_current(&playlist, 2);
    playlist.target = playlist_mark(&playlist, 1);
    const uint64_t id = playlist.entries[1].id;

    struct item *last = add_member(named, add_member(named, NULL, "a"), "b");
    playlist_settle(&playlist);
    assert_true(playlist.filling);
    assert_int_equal(playlist_find(&playlist, id), playlist.target.index);
    assert_string_equal(playlist.entries[playlist.target.index].item->path, "a");

    add_member(named, last, "c");
    atomic_store(&named->has_all_members, true);
    playlist_settle(&playlist);
    assert_false(playlist.filling);
    assert_int_equal(playlist.count, 5);
    for (int index = 0; index < playlist.count; index++)
        assert_int_equal(playlist.entries[index].item->path[0], "0abc1"[index]);
    assert_int_equal(playlist_current(&playlist), 4);
    playlist_clear(&playlist);
}

static void a_zipped_song_shows_its_authors_folder(void **state)
{
    static const char *const cases[][2] = {
        {"/mods/Jester/elysium.mod", "Jester/"},
        {"/mods/Jester/elysium.zip/elysium.mod", "Jester/"},
        {"/mods/Jester/Elysium.mod.ZIP/inner/elysium.mod", "Jester/"},
        {"/mods/Jester/elysium.lha/mod.elysium", "Jester/"},
        {"/mods/Jester/disk.adf/elysium.mod", "Jester/disk.adf/"},
        {"/mods/Jester/ely.7z/elysium.mod", "Jester/ely.7z/"},
        {"/mods/Jester/all.zip/elysium.zip/elysium.mod", "Jester/all.zip/"},
        {"/mods/Dr.Awesome/dr.mod", "Dr.Awesome/"},
        {"/elysium.zip/elysium.mod", ""},
    };
    (void)state;
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        struct item *item = item_create(cases[index][0], ITEM_UNEXAMINED);
        assert_string_equal(item->folder, cases[index][1]);
        item_release(item);
    }
}

int test_playlist(void)
{
    const struct CMUnitTest playlist[] = {
        cmocka_unit_test(neighbours_pass_over_failures_and_wrap_on_request),
        cmocka_unit_test(removing_the_current_entry_keeps_the_place),
        cmocka_unit_test(a_shuffle_plays_each_once_and_can_be_walked_back),
        cmocka_unit_test(what_is_upcoming_is_one_neighbour_after_another),
        cmocka_unit_test(a_zipped_song_shows_its_authors_folder),
        cmocka_unit_test(members_take_their_place_as_they_are_found_and_marks_move_along),
    };
    return cmocka_run_group_tests(playlist, NULL, NULL);
}
