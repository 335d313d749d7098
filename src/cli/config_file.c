#include "cli/config_file.h"

#include "base/folders.h"
#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/path.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

struct config_value {
    const char *text;
    bool lacks_closing_quote; /* and so still has its opening one */
};

#define NO_BREAK_SPACE "\u00A0"

static size_t count_spaces(const char *text)
{
    size_t count = strspn(text, " \t");
    while (text_has_prefix_nocase(text + count, NO_BREAK_SPACE)) {
        count += strlen(NO_BREAK_SPACE);
        count += strspn(text + count, " \t");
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

/* NULL unless the whole value is quoted. There are no escapes: the mark that nothing follows is the closing one. */
static char *unquote(char *value)
{
    static const char *const marks[][2] = {{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}, {"„", "“"}};
    for (int index = 0; index < COUNT_OF(marks); index++) {
        if (!text_has_prefix_nocase(value, marks[index][0]))
            continue;
        const char *closing = marks[index][1];
        char *inside = value + strlen(marks[index][0]);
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

/* Takes all that follows the "=", and cuts it in place. */
static struct config_value parse_value(char *written)
{
    const char *quoted = unquote(written + count_spaces(written));
    if (quoted != NULL)
        return (struct config_value){quoted, false};
    cut_comment(written);
    const char *bare = trim(written);
    return (struct config_value){bare, bare[0] == '"'};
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

/* In a list of keys, a quote by itself is a key. */
static bool check_quotes(struct config_value value, const char *section, struct failure *failure)
{
    return !value.lacks_closing_quote || text_equal_nocase(section, "keys") ||
           fail(failure, _("the value does not end with its closing quote"));
}

static void take_setting(const struct config_parser *parser, const char *name, struct config_value value)
{
    char *plain = path_expand_home(value.text);
    struct failure reason;
    struct failure failure;
    if (!check_quotes(value, parser->section, &reason) ||
        !set(parser->options, parser->section, name, plain, &reason)) {
        fail(&failure, "%s: %s", name, reason.message);
        report(parser, failure.message);
    }
    free(plain);
}

/* Returns false for a line that is neither a section nor a setting. */
static bool take_line(struct config_parser *parser, char *line)
{
    if (is_blank_or_comment(line))
        return true;
    char *rest = strpbrk(line, "=:]");
    if (rest == NULL)
        return false;
    const bool closes_section = *rest == ']';
    *rest++ = '\0';
    char *name = trim(line);
    if (closes_section != (name[0] == '['))
        return false;
    if (closes_section)
        parser->section = text_trim(name + 1);
    else
        take_setting(parser, name, parse_value(rest));
    return !closes_section || is_blank_or_comment(rest);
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
