#include "cli/config_file.h"

#include "base/folders.h"
#include "base/i18n.h"
#include "base/text.h"
#include "base/unicode.h"
#include "cli/config_value.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

struct reading {
    struct options *options;
    struct config_listener listener;
    int line;
    const char *section;
};

char *config_file_usual_path(void)
{
    return xdg_path("XDG_CONFIG_HOME", ".config", "config");
}

static void report(const struct reading *reading, const char *message)
{
    reading->listener.on_wrong_line(reading->listener.context, reading->line, message);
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
        if (name[0] == '\0' || !text_equal_nocase(theme_setting(role).name, name))
            continue;
        if (!style_parse(value, &look->custom[role]))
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

static void take_setting(const struct reading *reading, const char *name, struct config_value value)
{
    char *plain = path_expand_home(value.text);
    struct failure reason;
    struct failure failure;
    if (!check_quotes(value, reading->section, &reason) ||
        !set(reading->options, reading->section, name, plain, &reason)) {
        fail(&failure, "%s: %s", name, reason.message);
        report(reading, failure.message);
    }
    free(plain);
}

/* Returns false for a line that is neither a section nor a setting. */
static bool take_line(struct reading *reading, char *line)
{
    if (config_value_is_absent(line))
        return true;
    char *rest = strpbrk(line, "=:]");
    if (rest == NULL)
        return false;
    const bool closes_section = *rest == ']';
    *rest++ = '\0';
    char *name = config_value_tidy(line);
    if (closes_section != (name[0] == '['))
        return false;
    if (closes_section)
        reading->section = text_trim(name + 1);
    else
        take_setting(reading, name, config_value_parse(rest));
    return !closes_section || config_value_is_absent(rest);
}

void config_file_apply(struct options *options, struct bytes document, struct config_listener listener)
{
    char *text = unicode_from_document(document);
    struct reading reading = {.options = options, .listener = listener, .section = ""};
    for (char *rest = text; rest != NULL;) {
        reading.line++;
        if (!take_line(&reading, strsep(&rest, "\n")))
            report(&reading, _("expected \"name = value\" or \"[section]\""));
    }
    free(text);
}
