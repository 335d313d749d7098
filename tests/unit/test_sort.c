/* Ordering songs by a column. */
#include "tests/unit/unit.h"

#include "playlist/sort.h"

#include <stdlib.h>

static const struct song_summary songs[] = {
    {"a long name 10", "b", "", "x", true, "XM", 3 * SECOND, 8, 1, {.plays = 2, .played = 50}},
    {"unread", "", "", "x", false, "", 0, 0, 0, {0}},
    {"a long name 9", "", "", "w", true, "it", 9 * SECOND, 4, 1, {0}},
    {"a long name 009b", "a", "", "x", true, "M.K.", SECOND, 4, 1, {.plays = 1, .played = 70}},
};

static void assert_sorted(const char *text, const char *expected)
{
    struct failure failure;
    struct sort_order order;
    char found[COUNT_OF(songs) + 1] = "";
    assert_true(sort_parse(text, &order, &failure));
    int *indices = sort_songs(songs, COUNT_OF(songs), order);
    for (int place = 0; place < COUNT_OF(songs); place++)
        found[place] = (char)('0' + indices[place]);
    free(indices);
    assert_string_equal(found, expected);
}

TEST(text_sorts_naturally_and_equal_songs_keep_their_order)
{
    assert_sorted("none", "0123");
    assert_sorted("name", "2301");
    assert_sorted("-name", "1032");
    assert_sorted("folder", "2013");
    assert_sorted("-folder", "0132");
    assert_sorted("format", "2301");
}

TEST(what_lacks_the_value_sorts_last_in_both_directions)
{
    assert_sorted("title", "3012");
    assert_sorted("-title", "0312");
    assert_sorted("channels", "2301");
    assert_sorted("-time", "2031");
    assert_sorted("plays", "2301");
    assert_sorted("played", "0312");
    assert_sorted("-played", "3012");
}

int test_sort(void)
{
    const struct CMUnitTest sort[] = {
        cmocka_unit_test(text_sorts_naturally_and_equal_songs_keep_their_order),
        cmocka_unit_test(what_lacks_the_value_sorts_last_in_both_directions),
    };
    return cmocka_run_group_tests(sort, NULL, NULL);
}
