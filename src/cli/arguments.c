#include "cli/arguments.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/text.h"

#include <getopt.h>
#include <unistd.h>

/* Getopt reports a long option by its place in the table, counted from here. */
enum { FIRST_CODE = 256, CODE_OF_PATH = 1 };

struct grammar {
    struct option long_options[OPTION_LIMIT];
    char letters[2 * OPTION_LIMIT];
};

struct parser {
    struct options *options;
    char **arguments;
    const struct option_info *mode_set_by;
};

static struct grammar make_grammar(void)
{
    /* '-' keeps the arguments in their order, and ':' leaves the messages to us. */
    struct grammar grammar = {.letters = "-:"};
    int count = 0;
    const struct option_info *table = options_table(&count);
    struct option *next = grammar.long_options;
    for (int index = 0; index < count; index++) {
        const struct option_info *option = &table[index];
        const int unless_needed = option->kind == VALUE_NONE ? no_argument : optional_argument;
        if (option->name != NULL)
            *next++ = (struct option){option->name, option->implied == NULL ? required_argument : unless_needed, NULL,
                                      FIRST_CODE + index};
        if (option->letter != '\0')
            text_append(grammar.letters, sizeof grammar.letters, "%c%s", option->letter,
                        option->implied == NULL ? ":" : "");
    }
    return grammar;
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

/* Asking for the help or the version outweighs everything else. */
static bool take_mode(struct parser *parser, const struct option_info *option, struct failure *failure)
{
    const struct option_info *earlier = parser->mode_set_by;
    if (option->mode == MODE_PLAY || (earlier != NULL && earlier->mode >= MODE_HELP))
        return true;
    if (earlier != NULL && earlier->mode != option->mode && option->mode < MODE_HELP)
        return fail(failure, _("--%s cannot be combined with --%s"), option->name, earlier->name);
    parser->mode_set_by = option;
    parser->options->mode = option->mode;
    return true;
}

/* Getopt wants "=" before a value that may be left out, but "--repeat song" is what people type. */
static const char *take_value(const struct parser *parser, const struct option_info *option)
{
    const char *next = parser->arguments[optind];
    if (optarg != NULL)
        return optarg;
    if (option->words == NULL || next == NULL || text_find_word(option->words, next) < 0 || access(next, F_OK) == 0)
        return option->implied;
    return parser->arguments[optind++];
}

static bool take_option(struct parser *parser, int code, const char *argument, struct failure *failure)
{
    const struct option_info *option = option_of(code == ':' || code == '?' ? optopt : code);
    struct failure reason;
    if (option == NULL)
        return fail(failure, _("%s: no such option"), argument);
    if (code == ':' || code == '?')
        return fail(failure, "--%s: %s", option->name, code == ':' ? _("it needs a value") : _("it takes no value"));
    if (!options_set(parser->options, option, take_value(parser, option), &reason))
        return fail(failure, "--%s: %s", option->name, reason.message);
    return take_mode(parser, option, failure);
}

bool arguments_parse(struct options *options, int count, char **arguments, struct failure *failure)
{
    const struct grammar grammar = make_grammar();
    struct parser parser = {.options = options, .arguments = arguments};
    options->paths = memory_resize(options->paths, (size_t)count + 1, sizeof *options->paths);
    options->path_count = 0;
    optind = 0;
    for (int place = 1, code = 0;
         (code = getopt_long(count, arguments, grammar.letters, grammar.long_options, NULL)) != -1; place = optind) {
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
