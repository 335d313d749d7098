/* Reading what is typed to search, and matching it. */
#include "tests/unit/unit.h"

#include "playlist/query.h"

static bool song_matches(const char *text, struct song_summary song)
{
    struct query query = query_parse(text);
    const bool found = query_matches(&query, &song);
    query_free(&query);
    return found;
}

static bool admits(const char *text, const char *format, const char *name, int channel_count, int seconds)
{
    return song_matches(text, (struct song_summary){name, "", "", "", true, format, seconds * SECOND, channel_count});
}

TEST(a_query_has_folded_words_and_what_is_no_filter_is_a_word)
{
    struct query query = query_parse("  BJÖRK time:> is: channels:many\t\"or\" ");
    assert_int_equal(query.term_count, 4);
    assert_string_equal(query.terms[0], "bjork");
    assert_string_equal(query.terms[3], "or");
    assert_string_equal(query.false_filter, "channels:many");
    assert_false(query.has_filters);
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

static bool matches(const char *text)
{
    const struct song_use use = {.is_favourite = true, .plays = 6};
    return song_matches(text, (struct song_summary){"space_debris!.mod", "final mix can’t 東京タワー", "mods/4-mat",
                                                    "4-mat", true, "M.K.", .copies = 2, .use = use});
}

TEST(words_match_inside_names_and_run_together_from_a_words_start)
{
    assert_true(matches("ebri spacedeb finalmix cant 4mat タワー"));
    assert_false(matches("cedeb"));
    assert_false(matches("ods"));
    assert_false(matches("mods4"));
}

TEST(a_query_filters_by_folder_copies_plays_favourites_and_unwanted_words)
{
    assert_true(matches("folder:4mat copies:>1 plays:>5 is:favourite not:dust"));
    assert_false(matches("folder:space"));
    assert_false(matches("copies:1"));
    assert_false(matches("plays:>6"));
    assert_false(matches("not:4-mat"));
    assert_false(admits("is:fav", "XM", "a", 8, 1));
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
        cmocka_unit_test(words_match_inside_names_and_run_together_from_a_words_start),
        cmocka_unit_test(a_query_filters_by_folder_copies_plays_favourites_and_unwanted_words),
        cmocka_unit_test(signs_only_separate_words_unless_there_is_nothing_else),
    };
    return cmocka_run_group_tests(query, NULL, NULL);
}
