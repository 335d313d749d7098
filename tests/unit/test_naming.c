/* The names that exported songs get. */
#include "tests/unit/unit.h"

#include "base/text.h"
#include "export/naming.h"

#include <stdlib.h>

static void assert_stem(struct naming *naming, const char *path, const char *expected)
{
    char *stem = naming_claim_stem(naming, &(struct finding){.path = path});
    assert_string_equal(stem, expected);
    free(stem);
}

TEST(a_name_that_is_taken_gets_the_first_free_number)
{
    struct naming naming = {0};
    assert_stem(&naming, "a/song.mod", "song");
    assert_stem(&naming, "a/song (3).mod", "song (3)");
    assert_stem(&naming, "b/SONG.xm", "SONG (2)");
    assert_stem(&naming, "c/song.mod", "song (4)");
    assert_stem(&naming, "c/song (2).mod", "song (2) (2)");
    assert_stem(&naming, "c/other.mod", "other");
    naming_free(&naming);
}

TEST(thousands_of_one_name_are_numbered_in_turn)
{
    struct naming naming = {0};
    assert_stem(&naming, "untitled.mod", "untitled");
    for (int number = 2; number <= 5000; number++) {
        char expected[SAFE_NAME_SIZE];
        assert_stem(&naming, "untitled.mod", text_format(expected, sizeof expected, "untitled (%d)", number));
    }
    naming_free(&naming);
}

int test_naming(void)
{
    const struct CMUnitTest naming[] = {
        cmocka_unit_test(a_name_that_is_taken_gets_the_first_free_number),
        cmocka_unit_test(thousands_of_one_name_are_numbered_in_turn),
    };
    return cmocka_run_group_tests(naming, NULL, NULL);
}
