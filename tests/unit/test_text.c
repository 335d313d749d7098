/* Text of any origin: decoding, measuring, comparing and naming files after it. */
#include "tests/unit/unit.h"

#include "base/text.h"
#include "base/unicode.h"
#include "export/output_names.h"

#include <stdlib.h>

#define BYTES(literal) ((struct bytes){(const uint8_t *)(literal), sizeof(literal) - 1})

TEST(documents_are_read_in_any_common_encoding)
{
    const struct bytes documents[] = {BYTES("é\nb"), BYTES("\xEF\xBB\xBFé\r\nb"), BYTES("\xE9\rb"),
                                      BYTES("\xFF\xFE\xE9\0\r\0\n\0b\0"), BYTES("\xFE\xFF\0\xE9\0\n\0b")};
    for (int index = 0; index < COUNT_OF(documents); index++) {
        char *text = unicode_from_document(documents[index]);
        assert_string_equal(text, "é\nb");
        free(text);
    }
}

TEST(names_keep_their_layout_without_their_control_codes)
{
    char text[32];
    unicode_from_field(BYTES("  a\x1B[1m\x9B\xE5"), CHARSET_LATIN_1, text, sizeof text);
    assert_string_equal(text, "  a [1m å");
}

TEST(filters_ignore_case_accents_and_normal_form)
{
    const char *const spellings[] = {"BJÖRK", "Bjo\u0308rk", "Bj\xF6rk", "Bjørk", "ＢＪＯＲＫ", "Bjork"};
    for (int index = 0; index < COUNT_OF(spellings); index++) {
        char *folded = unicode_fold(spellings[index]);
        assert_string_equal(folded, "bjork");
        free(folded);
    }
    assert_true(unicode_contains("Grüße", "GRUSSE"));
    assert_false(unicode_contains("Björk", "bjerk"));
}

TEST(decomposed_names_are_shown_composed)
{
    const char *text = "e\u0323\u0302\u304B\u3099\u1112\u1161\u11ABx\u0301";
    const uint32_t shown[] = {0x1EC7, 0x304C, 0xD55C, 'x', 0x301, 0};
    for (int index = 0; index < COUNT_OF(shown); index++)
        assert_int_equal(unicode_next_composed(&text), shown[index]);
}

TEST(widths_count_columns)
{
    assert_int_equal(unicode_width("日本e\u0301"), 5);
    assert_int_equal(unicode_first_line("one two three", 9), 7);
}

TEST(text_is_never_cut_inside_a_character)
{
    char text[5];
    assert_string_equal(text_format(text, sizeof text, "%s", "ab日本"), "ab");
}

TEST(files_sort_as_people_count)
{
    assert_true(text_compare_naturally("song 9", "Song 10") < 0);
    assert_true(text_compare_naturally("b", "A") > 0);
}

TEST(times_are_read_as_people_write_them)
{
    static const char *const right[] = {"90", "90s", "1m30", "1:30", "1.5m", "0h1m30s"};
    static const char *const wrong[] = {"", "m", "-1", "1x", "1e3", "nan"};
    nanoseconds time = 0;
    for (int index = 0; index < COUNT_OF(right); index++) {
        assert_true(clock_parse(right[index], &time));
        assert_int_equal(time, 90 * SECOND);
    }
    for (int index = 0; index < COUNT_OF(wrong); index++)
        assert_false(clock_parse(wrong[index], &time));
    assert_string_equal(clock_format(3725 * SECOND).text, "1:02:05");
}

TEST(safe_names_stay_in_their_folder)
{
    char name[SAFE_NAME_SIZE];
    assert_string_equal(output_names_make_safe("../../etc/passwd", name), "_.._etc_passwd");
    assert_string_equal(output_names_make_safe("st-01:a\\b\n. ", name), "st-01_a_b_");
    assert_string_equal(output_names_make_safe("..", name), "");
}

int test_text(void)
{
    const struct CMUnitTest text[] = {
        cmocka_unit_test(documents_are_read_in_any_common_encoding),
        cmocka_unit_test(names_keep_their_layout_without_their_control_codes),
        cmocka_unit_test(filters_ignore_case_accents_and_normal_form),
        cmocka_unit_test(decomposed_names_are_shown_composed),
        cmocka_unit_test(widths_count_columns),
        cmocka_unit_test(text_is_never_cut_inside_a_character),
        cmocka_unit_test(files_sort_as_people_count),
        cmocka_unit_test(times_are_read_as_people_write_them),
        cmocka_unit_test(safe_names_stay_in_their_folder),
    };
    return cmocka_run_group_tests(text, NULL, NULL);
}
