#include "cli/arguments.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/text.h"

#include <getopt.h>
#include <string.h>
#include <unistd.h>

/* Getopt reports a long option by its place in the table, counted from here. */
enum { FIRST_CODE = 256, CODE_OF_PATH = 1 };

struct short_options {
    char text[2 * OPTION_LIMIT];
};

struct argument_parser {
    struct options *options;
    char **arguments;
    const struct option_info *mode_set_by;
};

static struct short_options list_letters(void)
{
    /* '-' keeps the arguments in their order, and ':' leaves the messages to us. */
    struct short_options letters = {"-:"};
    int count = 0;
    const struct option_info *table = options_table(&count);
    for (int index = 0; index < count; index++)
        if (table[index].letter != '\0')
            text_append(letters.text, sizeof letters.text, "%c%s", table[index].letter,
                        table[index].implied == NULL ? ":" : "");
    return letters;
}

/* All zero unless the argument is a long option. */
static struct option long_option_in(const char *argument)
{
    int count = 0;
    const bool is_long = argument != NULL && text_has_prefix_nocase(argument, "--");
    const struct option_info *option = is_long ? options_abbreviated(argument + 2, strcspn(argument + 2, "=")) : NULL;
    if (option == NULL)
        return (struct option){0};
    const int unless_needed = option->kind == VALUE_NONE ? no_argument : optional_argument;
    return (struct option){option->name, option->implied == NULL ? required_argument : unless_needed, NULL,
                           FIRST_CODE + (int)(option - options_table(&count))};
}

/* Getopt would refuse an abbreviation that a newer option shares, so it is told only of the one that is meant. */
static int next_code(int count, char **arguments, int place)
{
    const struct option meant[] = {long_option_in(place < count ? arguments[place] : NULL), {0}};
    return getopt_long(count, arguments, list_letters().text, meant, NULL);
}

static const struct option_info *option_of(int code)
{
    int count = 0;
    const struct option_info *table = options_table(&count);
    for (int index = 0; index < count && code != 0; index++)
        if (code == FIRST_CODE + index || code == table[index].letter)
            return &table[index];
    return NULL;
}

/* By itself, --json stands for --info. */
static bool adds_json_to(const struct option_info *option, const struct option_info *other)
{
    return strcmp(option->name, "json") == 0 && (other->mode == MODE_INFO || other->mode == MODE_DUPLICATES ||
                                                 other->mode == MODE_ANALYSE || other->mode == MODE_CHECK);
}

/* Asking for the help or the version outweighs everything else. */
static bool take_mode(struct argument_parser *parser, const struct option_info *option, struct failure *failure)
{
    const struct option_info *earlier = parser->mode_set_by;
    if (option->mode == MODE_PLAY || (earlier != NULL && earlier->mode >= MODE_HELP))
        return true;
    if (earlier != NULL && adds_json_to(option, earlier))
        return true;
    if (earlier != NULL && earlier->mode != option->mode && option->mode < MODE_HELP && !adds_json_to(earlier, option))
        return fail(failure, _("--%s cannot be combined with --%s"), option->name, earlier->name);
    parser->mode_set_by = option;
    parser->options->mode = option->mode;
    return true;
}

/* Getopt wants "=" before a value that may be left out, but "--repeat song" is what people type. */
static const char *take_value(const struct argument_parser *parser, const struct option_info *option)
{
    const char *next = parser->arguments[optind];
    if (optarg != NULL)
        return optarg;
    if (option->words == NULL || next == NULL || text_find_word(option->words, next) < 0 || access(next, F_OK) == 0)
        return option->implied;
    return parser->arguments[optind++];
}

static bool take_option(struct argument_parser *parser, int code, const char *argument, struct failure *failure)
{
    const struct option_info *option = option_of(code == ':' || code == '?' ? optopt : code);
    struct failure reason;
    if (option == NULL)
        return fail(failure, _("%s: no such option"), argument);
    if (code == ':' || code == '?')
        return fail(failure, "--%s: %s", option->name, code == ':' ? _("it needs a value") : _("it takes no value"));
    if (!options_set(parser->options, option, take_value(parser, option), &reason))
        return fail(failure, "--%s: %s", option->name, reason.message);
    parser->options->has_volume |= option->offset == offsetof(struct options, playback.volume);
    parser->options->has_repeat |= option->offset == offsetof(struct options, playback.repeat);
    return take_mode(parser, option, failure);
}

bool arguments_parse(struct options *options, int count, char **arguments, struct failure *failure)
{
    struct argument_parser parser = {.options = options, .arguments = arguments};
    options->paths = memory_resize(options->paths, (size_t)count + 2, sizeof *options->paths);
    options->path_count = 0;
    optind = 0;
    for (int place = 1, code = 0; (code = next_code(count, arguments, place)) != -1; place = optind) {
        if (code == CODE_OF_PATH)
            options->paths[options->path_count++] = optarg;
        else if (!take_option(&parser, code, arguments[place], failure))
            return false;
    }
    while (optind < count)
        options->paths[options->path_count++] = arguments[optind++];
    options->playback.settings.muted |= options->soloed != 0 ? ~options->soloed : 0;
    return true;
}
