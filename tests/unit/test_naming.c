/* The names that exported songs get. */
#include "tests/unit/unit.h"

#include "base/text.h"
#include "export/output_names.h"

#include <stdlib.h>

static void assert_stem(struct output_names *names, const char *path, const char *expected)
{
    char *stem = output_names_claim_stem(names, &(struct found_song){.path = path});
    assert_string_equal(stem, expected);
    free(stem);
}

TEST(a_name_that_is_taken_gets_the_first_free_number)
{
    struct output_names names = {0};
    assert_stem(&names, "a/song.mod", "song");
    assert_stem(&names, "a/song (3).mod", "song (3)");
    assert_stem(&names, "b/SONG.xm", "SONG (2)");
    assert_stem(&names, "c/song.mod", "song (4)");
    assert_stem(&names, "c/song (2).mod", "song (2) (2)");
    assert_stem(&names, "c/other.mod", "other");
    output_names_free(&names);
}

TEST(thousands_of_one_name_are_numbered_in_turn)
{
    struct output_names names = {0};
    assert_stem(&names, "untitled.mod", "untitled");
    for (int number = 2; number <= 5000; number++) {
        char expected[SAFE_NAME_SIZE];
        assert_stem(&names, "untitled.mod", text_format(expected, sizeof expected, "untitled (%d)", number));
    }
    output_names_free(&names);
}

int test_naming(void)
{
    const struct CMUnitTest names[] = {
        cmocka_unit_test(a_name_that_is_taken_gets_the_first_free_number),
        cmocka_unit_test(thousands_of_one_name_are_numbered_in_turn),
    };
    return cmocka_run_group_tests(names, NULL, NULL);
}
