/* An abbreviation that picked an option in some release still picks it. */
#include "tests/unit/unit.h"

#include "base/text.h"
#include "cli/arguments.h"

#include <string.h>

static const char *const options_of_1_0[] = {
    "start",  "duration", "subsong",    "loops",        "mute",   "solo",    "repeat",         "shuffle",
    "demo",   "volume",   "separation", "model",        "rate",   "device",  "list-devices",   "tracker",
    "timing", "clock",    "sample-dir", "no-ui",        "theme",  "visual",  "ascii",          "mouse",
    "info",   "json",     "dump",       "trace",        "render", "stems",   "export-samples", "format",
    "fade",   "force",    "config",     "print-config", "help",   "version",
};

static bool was_unique(const char *name, size_t length)
{
    int count = 0;
    for (int index = 0; index < COUNT_OF(options_of_1_0); index++)
        count += strncmp(options_of_1_0[index], name, length) == 0;
    return count == 1 || name[length] == '\0';
}

/* Nothing else shows which option was picked as plainly as its complaint does. */
static struct failure complaint_about(const char *name, size_t length)
{
    char argument[64];
    char *arguments[] = {(char[]){"modscope"}, text_format(argument, sizeof argument, "--%.*s=", (int)length, name),
                         NULL};
    struct options options;
    struct failure failure = {0};
    options_init(&options);
    arguments_parse(&options, 2, arguments, &failure);
    options_free(&options);
    return failure;
}

TEST(every_abbreviation_of_1_0_picks_what_it_did)
{
    for (int index = 0; index < COUNT_OF(options_of_1_0); index++) {
        const char *name = options_of_1_0[index];
        for (size_t length = 1; length <= strlen(name); length++) {
            if (!was_unique(name, length))
                continue;
            assert_non_null(options_abbreviated(name, length));
            assert_string_equal(options_abbreviated(name, length)->name, name);
            assert_string_equal(complaint_about(name, length).message, complaint_about(name, strlen(name)).message);
        }
    }
}

TEST(a_newer_option_has_the_abbreviations_that_were_free)
{
    assert_string_equal(options_abbreviated("vie", 3)->name, "view");
    assert_string_equal(options_abbreviated("nu", 2)->name, "numbers");
    assert_string_equal(complaint_about("v", 1).message, "--v=: no such option");
}

int test_abbreviations(void)
{
    const struct CMUnitTest abbreviations[] = {
        cmocka_unit_test(every_abbreviation_of_1_0_picks_what_it_did),
        cmocka_unit_test(a_newer_option_has_the_abbreviations_that_were_free),
    };
    return cmocka_run_group_tests(abbreviations, NULL, NULL);
}
