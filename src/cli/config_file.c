#include "cli/config_file.h"

#include "base/folders.h"
#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

#define SPACES " \t\f\v"
#define NO_BREAK_SPACE "\u00A0"

static size_t count_spaces(const char *text)
{
    size_t count = strspn(text, SPACES);
    while (text_has_prefix_nocase(text + count, NO_BREAK_SPACE)) {
        count += strlen(NO_BREAK_SPACE);
        count += strspn(text + count, SPACES);
    }
    return count;
}

/* Trims in place, no-break spaces included, as text pasted from a web page has them. */
static char *trim(char *text)
{
    for (char *space = strstr(text, NO_BREAK_SPACE); space != NULL; space = strstr(space, NO_BREAK_SPACE))
        memset(space, ' ', strlen(NO_BREAK_SPACE));
    return text_trim(text);
}

/* Whether there is nothing here but perhaps a comment. */
static bool is_blank_or_comment(const char *text)
{
    return strchr(";#", text[count_spaces(text)]) != NULL;
}

/* NULL unless the whole value is quoted. There are no escapes: the closing mark is the one that ends the value. */
static char *unquote(char *value, bool is_key_list)
{
    static const char *const marks[][2] = {{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}, {"„", "“"}};
    for (int index = 0; index < COUNT_OF(marks); index++) {
        if (!text_has_prefix_nocase(value, marks[index][0]))
            continue;
        const char *closing = marks[index][1];
        char *inside = value + strlen(marks[index][0]);
        /* In a list of keys, a mark that stands alone is a key, as in release 1.0, where only '"' could quote. */
        if (is_key_list && closing[0] != '"' && count_spaces(inside) > 0)
            return NULL;
        for (char *end = strstr(inside, closing); end != NULL; end = strstr(end + 1, closing)) {
            if (is_blank_or_comment(end + strlen(closing))) {
                *end = '\0';
                return inside;
            }
        }
    }
    return NULL;
}

/* A "#" needs a space on both sides, as it also opens a colour. */
static void cut_comment(char *value)
{
    for (char *rest = value; *rest != '\0'; rest++) {
        const char *next = rest + count_spaces(rest);
        if (next > rest && (next[0] == ';' || (next[0] == '#' && count_spaces(next + 1) > 0))) {
            *rest = '\0';
            return;
        }
        rest += next > rest ? next - rest - 1 : 0;
    }
}

/* Takes all that follows the "=", and cuts it in place. A quote that is never closed is part of the value. */
static const char *parse_value(char *written, bool is_key_list)
{
    char *quoted = unquote(written + count_spaces(written), is_key_list);
    if (quoted != NULL)
        return is_key_list ? trim(quoted) : quoted;
    cut_comment(written);
    return trim(written);
}

struct config_parser {
    struct options *options;
    struct config_listener listener;
    int line;
    const char *section;
};

char *config_file_usual_path(void)
{
    return xdg_path("XDG_CONFIG_HOME", ".config", "config");
}

static void report(const struct config_parser *parser, const char *message)
{
    parser->listener.on_wrong_line(parser->listener.context, parser->line, message);
}

static bool set_option(struct options *options, const char *name, const char *value, struct failure *failure)
{
    const struct option_info *option = options_find(name);
    if (option == NULL || option->section == NULL)
        return fail(failure, _("no such setting"));
    return options_set(options, option, value, failure);
}

static bool set_colour(struct options *options, const char *name, const char *value, struct failure *failure)
{
    struct appearance *appearance = &options->display.appearance;
    for (enum role role = 0; role < ROLE_COUNT; role++) {
        if (name[0] == '\0' || !text_equal_nocase(theme_setting(role).name, name))
            continue;
        if (!style_parse(value, &appearance->custom[role]))
            return fail(failure, _("\"%s\" is not a style, such as \"yellow on 236 bold\""), value);
        appearance->is_custom[role] = true;
        return true;
    }
    return fail(failure, _("no such colour role"));
}

static bool set_keys(struct options *options, const char *name, const char *value, struct failure *failure)
{
    if (bindings_named(&options->display.bindings, name) == NULL)
        return fail(failure, _("no such command"));
    return bindings_set(&options->display.bindings, name, value) ||
           fail(failure, _("\"%s\" is not a list of keys, such as \"x Ctrl-P F5\""), value);
}

static bool set(struct options *options, const char *section, const char *name, const char *value,
                struct failure *failure)
{
    static const char *const option_sections[] = {"", "playback", "display", NULL};
    if (text_find_word(option_sections, section) >= 0)
        return set_option(options, name, value, failure);
    if (text_equal_nocase(section, "colours") || text_equal_nocase(section, "colors"))
        return set_colour(options, name, value, failure);
    if (text_equal_nocase(section, "keys"))
        return set_keys(options, name, value, failure);
    return fail(failure, _("there is no section [%s]"), section);
}

static void take_setting(const struct config_parser *parser, const char *name, char *written)
{
    char *plain = path_expand_home(parse_value(written, text_equal_nocase(parser->section, "keys")));
    struct failure reason;
    struct failure failure;
    if (!set(parser->options, parser->section, name, plain, &reason)) {
        fail(&failure, "%s: %s", name, reason.message);
        report(parser, failure.message);
    }
    free(plain);
}

/* Text after the "]" is a remark, unless it would set an option: that is refused rather than silently lost. */
static bool take_section(struct config_parser *parser, char *rest)
{
    char *name = strsep(&rest, "]");
    if (rest == NULL)
        return false;
    parser->section = trim(name);
    const char *setting = trim(strsep(&rest, "="));
    return rest == NULL || options_find(setting) == NULL;
}

/* Returns false for a line that is neither a section nor a setting. */
static bool take_line(struct config_parser *parser, char *line)
{
    line += count_spaces(line);
    if (is_blank_or_comment(line))
        return true;
    if (line[0] == '[')
        return take_section(parser, line + 1);
    const char *name = trim(strsep(&line, "=:"));
    if (line != NULL)
        take_setting(parser, name, line);
    return line != NULL;
}

void config_file_apply(struct options *options, struct bytes document, struct config_listener listener)
{
    char *text = unicode_from_document(document);
    struct config_parser parser = {.options = options, .listener = listener, .section = ""};
    for (char *rest = text; rest != NULL;) {
        parser.line++;
        if (!take_line(&parser, strsep(&rest, "\n")))
            report(&parser, _("expected \"name = value\" or \"[section]\""));
    }
    free(text);
}
