/* The config file's syntax, and how it meets the command line. */
#include "tests/unit/unit.h"

#include "base/text.h"
#include "cli/arguments.h"
#include "cli/config_file.h"
#include "ui/screen/theme.h"

#include <string.h>

enum { REPORT_SIZE = 1024 };

static void note_line(void *context, int line, const char *message)
{
    (void)message;
    text_append(context, REPORT_SIZE, "%d ", line);
}

static void apply(struct options *options, const char *text, const char *wrong_lines)
{
    char report[REPORT_SIZE] = "";
    options_init(options);
    config_file_apply(options, (struct bytes){(const uint8_t *)text, strlen(text)},
                      (struct config_listener){note_line, report});
    assert_string_equal(text_trim(report), wrong_lines);
}

TEST(marks_case_and_spaces_make_no_difference)
{
    struct options options;
    apply(&options,
          "\xEF\xBB\xBF[ PlayBack ]\r\n  Volume\u00A0=70  # loud\r\n\t model = A500 ; warm\r\n# note\r\n\r\nrepeat: "
          "YES\r\n"
          "device = \"My Card\"\r\n[COLORS]\r\nNote = #FF0000 On Blue BOLD\r\n[keys]\r\n  QUIT = x ctrl-q",
          "");
    int ordinal = 0;
    assert_int_equal(options.playback.volume, 70);
    assert_int_equal(options.playback.settings.model, MODEL_A500);
    assert_int_equal(options.playback.repeat, REPEAT_LIST);
    assert_string_equal(options.device_name, "My Card");
    assert_int_equal(theme_style(&options.display.appearance, ROLE_NOTE, HIGHLIGHT_NONE, 256).foreground, 196);
    assert_string_equal(bindings_find(&options.display.bindings, CONTROL_KEY('Q'), VIEW_PATTERN, &ordinal)->name,
                        "quit");
    assert_null(bindings_find(&options.display.bindings, 'q', VIEW_PATTERN, &ordinal));
    options_free(&options);
}

TEST(every_wrong_line_is_reported_and_the_rest_applies)
{
    struct options options;
    apply(&options,
          "volume = 999\nnonsense\n[broken\nforce = yes\nrate = 44100\n[keys]\nfly = f\nquit = Hyper\n[colours]\nnote "
          "= pink\n[what]\na = b\nlast",
          "1 2 3 4 7 8 10 12 13");
    assert_int_equal(options.playback.volume, 100);
    assert_int_equal(options.playback.settings.rate, 44100);
    assert_false(options.force);
    options_free(&options);
}

TEST(a_long_value_is_kept_whole)
{
    struct options options;
    char text[1024];
    apply(&options, text_format(text, sizeof text, "sample-dir = /%0600d\nvolume = 5", 1), "");
    assert_int_equal(strlen(options.sample_folder), 601);
    assert_int_equal(options.playback.volume, 5);
    options_free(&options);
}

static void assert_device(const char *line, const char *expected)
{
    struct options options;
    apply(&options, line, "");
    assert_string_equal(options.device_name, expected);
    options_free(&options);
}

TEST(quotes_keep_all_that_is_between_them)
{
    assert_device("device = \"a ;b # c\"", "a ;b # c");
    assert_device("device = \" a\u00A0b \" #say \"c\"", " a\u00A0b ");
    assert_device("device: 'Bob's ; card' ; mine", "Bob's ; card");
    assert_device("device = “a = b”", "a = b");
    assert_device("device = 12\" disc # note", "12\" disc");
    assert_device("device = hw:1;2 #3", "hw:1;2 #3");
}

TEST(lines_that_release_1_0_took_keep_their_meaning)
{
    assert_device("device = \"a ; note", "\"a");
    assert_device("[playback] my settings\ndevice = a", "a");
    assert_device("[playback]] volume: see below, a = b\ndevice = a", "a");
    assert_device("[to do: x = y]\n[playback]\ndevice = a", "a");
    assert_device("\f\n\v# page two\ndevice = a\f; note", "a");

    struct options options;
    int ordinal = 0;
    apply(&options, "[keys] mine\npause = ' '\nquit = \" x\nhelp = 'y'\nmute = \" w\u00A0\"", "");
    const struct bindings *bindings = &options.display.bindings;
    assert_string_equal(bindings_find(bindings, '\'', VIEW_PATTERN, &ordinal)->name, "pause");
    assert_string_equal(bindings_find(bindings, '"', VIEW_PATTERN, &ordinal)->name, "quit");
    assert_string_equal(bindings_find(bindings, 'y', VIEW_PATTERN, &ordinal)->name, "help");
    assert_string_equal(bindings_find(bindings, 'w', VIEW_PATTERN, &ordinal)->name, "mute");
    options_free(&options);
}

TEST(a_setting_behind_a_section_is_reported)
{
    struct options options;
    apply(&options, "[playback] volume = 5\n[display] ; ascii = yes", "1");
    assert_int_equal(options.playback.volume, 100);
    options_free(&options);
}

TEST(a_long_line_loses_only_its_comment)
{
    char value[512];
    char line[1024];
    text_format(value, sizeof value, "%0400d", 1);
    assert_device(text_format(line, sizeof line, "device: %s ; note", value), value);
    assert_device(text_format(line, sizeof line, "device = a ; %s", value), "a");
    assert_device(text_format(line, sizeof line, "device%400s= a", ""), "a");
}

TEST(the_command_line_wins)
{
    char words[][16] = {"modscope",   "a.mod",    "--volume", "20",       "--shuffle=no", "--solo=1",
                        "--solo=3-4", "--repeat", "song",     "--mute=3", "--",           "--b.mod"};
    char *arguments[COUNT_OF(words) + 1] = {0};
    for (int index = 0; index < COUNT_OF(words); index++)
        arguments[index] = words[index];
    struct options options;
    struct failure failure;
    apply(&options, "volume = 70\nshuffle = yes\nseparation = 10", "");
    assert_true(arguments_parse(&options, COUNT_OF(words), arguments, &failure));
    assert_int_equal(options.playback.volume, 20);
    assert_false(options.playback.shuffle);
    assert_int_equal(options.playback.settings.separation, 10);
    assert_int_equal(~options.playback.settings.muted, 0x9);
    assert_int_equal(options.playback.repeat, REPEAT_SONG);
    assert_int_equal(options.path_count, 2);
    assert_string_equal(options.paths[1], "--b.mod");
    options_free(&options);
}

int test_config(void)
{
    const struct CMUnitTest config[] = {
        cmocka_unit_test(marks_case_and_spaces_make_no_difference),
        cmocka_unit_test(every_wrong_line_is_reported_and_the_rest_applies),
        cmocka_unit_test(a_long_value_is_kept_whole),
        cmocka_unit_test(quotes_keep_all_that_is_between_them),
        cmocka_unit_test(lines_that_release_1_0_took_keep_their_meaning),
        cmocka_unit_test(a_setting_behind_a_section_is_reported),
        cmocka_unit_test(a_long_line_loses_only_its_comment),
        cmocka_unit_test(the_command_line_wins),
    };
    return cmocka_run_group_tests(config, NULL, NULL);
}
