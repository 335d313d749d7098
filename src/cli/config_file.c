#include "cli/config_file.h"

#include "base/i18n.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/path.h"

#include <ctype.h>
#include <ini.h>
#include <stdlib.h>
#include <string.h>

#define NO_BREAK_SPACE "\u00A0"

enum { NAME_SIZE = 64 };

struct reading {
    struct options *options;
    struct config_listener listener;
    char *rest;
    int line;
    const char *long_value; /* of a line that is too long for inih, which then gets only the name */
    bool awaits_setting;    /* inih tells only of the first line that it cannot parse, so we keep track */
};

char *config_file_usual_path(void)
{
    const char *folder = getenv("XDG_CONFIG_HOME");
    const char *home = getenv("HOME");
    if (folder != NULL && folder[0] != '\0')
        return text_allocate("%s/" PACKAGE "/config", folder);
    return home != NULL ? text_allocate("%s/.config/" PACKAGE "/config", home) : NULL;
}

static void report(const struct reading *reading, const char *message)
{
    reading->listener.on_wrong_line(reading->listener.context, reading->line, message);
}

/* What inih does not know: no-break spaces, as text pasted from a web page has, and comments that open with "#". */
static char *tidy(char *line)
{
    bool quoted = false;
    for (char *space = strstr(line, NO_BREAK_SPACE); space != NULL; space = strstr(space, NO_BREAK_SPACE))
        memset(space, ' ', strlen(NO_BREAK_SPACE));
    for (char *rest = line; *rest != '\0'; rest++) {
        quoted ^= *rest == '"';
        if (!quoted && isblank((unsigned char)rest[0]) && rest[1] == '#' && isblank((unsigned char)rest[2]))
            rest[1] = '\0';
    }
    return text_trim(line);
}

/* Lines go to inih trimmed, as it would take an indented one for more of the value before. */
static char *next_line(char *buffer, int size, void *context)
{
    struct reading *reading = context;
    if (reading->awaits_setting)
        report(reading, _("expected \"name = value\" or \"[section]\""));
    reading->awaits_setting = false;
    if (reading->rest == NULL)
        return NULL;
    char *line = tidy(strsep(&reading->rest, "\n"));
    const bool is_section = line[0] == '[' && strchr(line, ']') != NULL;
    char *equals = strchr(line, '=');
    reading->line++;
    reading->awaits_setting = strchr(";#", line[0]) == NULL && !is_section;
    reading->long_value = strlen(line) + 2 >= (size_t)size && equals != NULL ? text_trim(equals + 1) : NULL;
    text_copy(buffer, (size_t)size - 1, line);
    return buffer;
}

/* Without quotes, and with the home folder in place of a leading "~/". The caller frees it. */
static char *plain_value(const char *value)
{
    const size_t length = strlen(value);
    const bool quoted = length >= 2 && value[0] == '"' && value[length - 1] == '"';
    char *bare = quoted ? text_allocate("%.*s", (int)length - 2, value + 1) : text_duplicate(value);
    char *plain = path_expand_home(bare);
    free(bare);
    return plain;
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

static int take_setting(void *context, const char *section, const char *name, const char *value)
{
    struct reading *reading = context;
    char section_name[NAME_SIZE];
    char *plain = plain_value(reading->long_value != NULL ? reading->long_value : value);
    struct failure reason;
    struct failure failure;
    reading->awaits_setting = false;
    text_copy(section_name, sizeof section_name, section);
    if (!set(reading->options, text_trim(section_name), name, plain, &reason)) {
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
