#include "cli/config_file.h"

#include "base/i18n.h"
#include "base/text.h"
#include "base/unicode.h"
#include "base/xdg.h"
#include "cli/config_value.h"
#include "files/path.h"

#include <ini.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_SIZE = 64 };

struct reading {
    struct options *options;
    struct config_listener listener;
    char *rest;
    int line;
    struct config_value value;
    bool awaits_setting; /* inih tells only of the first line that it cannot parse, so we keep track */
};

char *config_file_usual_path(void)
{
    return xdg_path("XDG_CONFIG_HOME", ".config", "config");
}

static void report(const struct reading *reading, const char *message)
{
    reading->listener.on_wrong_line(reading->listener.context, reading->line, message);
}

/*
 * inih would cut a value at " ;" even between quotes, and at its line limit, so it gets only the name. That goes
 * trimmed, as it would take an indented line for more of the value before.
 */
static void split_line(struct reading *reading, char *line, char *buffer, size_t size)
{
    char *separator = strpbrk(line, "=:");
    if (separator != NULL) {
        reading->value = config_value_parse(separator + 1);
        *separator = '\0';
    }
    text_format(buffer, size, "%s%s", config_value_tidy(line), separator != NULL ? "=" : "");
}

static bool is_section(const char *line)
{
    const char *end = strchr(line, ']');
    return line[0] == '[' && end != NULL && config_value_is_absent(end + 1);
}

static char *next_line(char *buffer, int size, void *context)
{
    struct reading *reading = context;
    if (reading->awaits_setting)
        report(reading, _("expected \"name = value\" or \"[section]\""));
    reading->awaits_setting = false;
    if (reading->rest == NULL)
        return NULL;
    split_line(reading, strsep(&reading->rest, "\n"), buffer, (size_t)size - 1);
    reading->line++;
    reading->awaits_setting = !config_value_is_absent(buffer) && !is_section(buffer);
    return buffer;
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
    struct look *look = &options->display.look;
    for (enum role role = 0; role < ROLE_COUNT; role++) {
        if (!text_same(theme_role_name(role), name))
            continue;
        if (!theme_parse_style(value, &look->custom[role]))
            return fail(failure, _("\"%s\" is not a style, such as \"yellow on 236 bold\""), value);
        look->is_custom[role] = true;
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
    if (text_same(section, "colours") || text_same(section, "colors"))
        return set_colour(options, name, value, failure);
    if (text_same(section, "keys"))
        return set_keys(options, name, value, failure);
    return fail(failure, _("there is no section [%s]"), section);
}

/* In a list of keys, a quote by itself is a key. */
static bool check_quotes(struct config_value value, const char *section, struct failure *failure)
{
    return !value.lacks_closing_quote || text_same(section, "keys") ||
           fail(failure, _("the value does not end with its closing quote"));
}

static int take_setting(void *context, const char *section, const char *name, const char *value)
{
    struct reading *reading = context;
    char section_name[NAME_SIZE];
    char *plain = path_expand_home(reading->value.text);
    struct failure reason;
    struct failure failure;
    (void)value;
    reading->awaits_setting = false;
    text_copy(section_name, sizeof section_name, section);
    if (!check_quotes(reading->value, text_trim(section_name), &reason) ||
        !set(reading->options, text_trim(section_name), name, plain, &reason)) {
        fail(&failure, "%s: %s", name, reason.message);
        report(reading, failure.message);
    }
    free(plain);
    return true;
}

void config_file_apply(struct options *options, struct bytes document, struct config_listener listener)
{
    char *text = unicode_from_document(document);
    struct reading reading = {.options = options, .listener = listener, .rest = text};
    ini_parse_stream(next_line, &reading, take_setting, &reading);
    free(text);
}
