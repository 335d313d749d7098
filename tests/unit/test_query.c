/* Reading what is typed to search, and matching it. */
#include "tests/unit/unit.h"

#include "playlist/query.h"

static bool admits(const char *text, const char *format, const char *name, int channel_count, int seconds)
{
    struct query query = query_parse(text);
    const bool admitted = query.word_count == 0 && query_admits(&query, format, name, channel_count, seconds * SECOND);
    query_free(&query);
    return admitted;
}

TEST(a_query_has_folded_words_and_what_is_no_filter_is_a_word)
{
    struct query query = query_parse("  BJÖRK time:> channels:many\t\"or\" ");
    assert_int_equal(query.word_count, 3);
    assert_string_equal(query.words[0], "bjork");
    assert_string_equal(query.words[1], "channels:many");
    assert_string_equal(query.words[2], "\"or\"");
    assert_false(query_has_filters(&query));
    query_free(&query);
}

TEST(a_query_filters_by_format_channels_and_time)
{
    assert_true(admits("format:xm channels:8 time:>3m", "XM", "a", 8, 181));
    assert_false(admits("format:xm", "IT", "a.it", 8, 181));
    assert_true(admits("format:mod", "M.K.", "mod.a", 4, 1));
    assert_false(admits("channels:>8", "XM", "a", 8, 1));
    assert_true(admits("channels:>=8", "XM", "a", 8, 1));
    assert_true(admits("time:3m", "XM", "a", 8, 239));
    assert_false(admits("time:>1m time:<1:30", "XM", "a", 8, 90));
    assert_true(admits("time:>1m time:<1m30", "XM", "a", 8, 89));
}

TEST(a_query_finds_words_in_any_order_in_the_name_and_the_folders)
{
    struct item *item = item_create("Jester/Elysium.mod", ITEM_UNEXAMINED);
    struct query query = query_parse("lys jest");
    assert_true(query_matches(&query, item, "jester/"));
    assert_false(query_matches(&query, item, "majestic/"));
    query_free(&query);
    item_release(item);
}

static bool matches(const char *text)
{
    struct query query = query_parse(text);
    const bool found = query_matches_text(&query, "space_debris!.mod", "final mix", "mods/4-mat");
    query_free(&query);
    return found;
}

TEST(signs_only_separate_words_unless_there_is_nothing_else)
{
    assert_true(matches("debris-space"));
    assert_true(matches("«final» - mat/deb"));
    assert_false(matches("space-dust"));
    assert_true(matches("!"));
    assert_false(matches("?"));
}

int test_query(void)
{
    const struct CMUnitTest query[] = {
        cmocka_unit_test(a_query_has_folded_words_and_what_is_no_filter_is_a_word),
        cmocka_unit_test(a_query_filters_by_format_channels_and_time),
        cmocka_unit_test(a_query_finds_words_in_any_order_in_the_name_and_the_folders),
        cmocka_unit_test(signs_only_separate_words_unless_there_is_nothing_else),
    };
    return cmocka_run_group_tests(query, NULL, NULL);
}
