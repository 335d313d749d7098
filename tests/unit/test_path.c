/* Resolving paths by their spelling. */
#include "tests/unit/unit.h"

#include "files/path.h"

#include <stdlib.h>

TEST(a_normal_path_has_no_dots_and_never_rises_above_the_root)
{
    static const char *const cases[][2] = {
        {"/a/b/../c", "/a/c"},   {"/a/b/..", "/a"},    {"/a/..", "/"},
        {"/../../a", "/a"},      {"/a/./b//", "/a/b"}, {"/a/..b/...", "/a/..b/..."},
        {"/a/b/../../c/", "/c"}, {"/a/..b/..", "/a"},
    };
    for (int index = 0; index < COUNT_OF(cases); index++) {
        char *normal = path_normalize(cases[index][0]);
        assert_string_equal(normal, cases[index][1]);
        free(normal);
    }
}

TEST(paths_that_differ_in_their_dots_lead_to_the_same_file)
{
    assert_true(path_leads_to("/a/b/../c.mod", "/a/./c.mod"));
    assert_false(path_leads_to("/a/b/../c.mod", "/a/b/c.mod"));
}

int test_path(void)
{
    const struct CMUnitTest path[] = {
        cmocka_unit_test(a_normal_path_has_no_dots_and_never_rises_above_the_root),
        cmocka_unit_test(paths_that_differ_in_their_dots_lead_to_the_same_file),
    };
    return cmocka_run_group_tests(path, NULL, NULL);
}
