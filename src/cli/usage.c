/* What the program says about itself: the help, the version, and a config file to start from. */
#include "cli/modes.h"

#include "base/i18n.h"
#include "base/text.h"
#include "base/unicode.h"
#include "cli/print.h"
#include "ui/commands/commands.h"

#include <string.h>

enum { LINE_WIDTH = 79, OPTION_WIDTH = 28, DESCRIPTION_SIZE = 512 };

static char *describe(const struct option_info *option, char text[DESCRIPTION_SIZE])
{
    char words[128];
    text_copy(text, DESCRIPTION_SIZE, _(option->description));
    if (option->words != NULL)
        text_append(text, DESCRIPTION_SIZE, ": %s", options_list_words(option, words, sizeof words));
    if (option->kind == VALUE_NUMBER)
        text_append(text, DESCRIPTION_SIZE, _(": %d to %d"), option->lowest, option->highest);
    return text;
}

static void print_option(const struct option_info *option)
{
    char name[96] = "  ";
    char text[DESCRIPTION_SIZE];
    char indent[OPTION_WIDTH + 1];
    if (option->letter != '\0')
        text_append(name, sizeof name, "-%c, ", option->letter);
    text_append(name, sizeof name, "--%s", option->name);
    if (option->placeholder != NULL)
        text_append(name, sizeof name, option->implied != NULL ? "[=%s]" : " %s", _(option->placeholder));
    else if (option->section != NULL)
        text_append(name, sizeof name, "[=no]");
    describe(option, text);
    if (option->initial != NULL && strcmp(option->initial, "no") != 0)
        text_append(text, sizeof text, " [%s]", option->initial);
    print_column(name, OPTION_WIDTH);
    print_paragraph(text, LINE_WIDTH - OPTION_WIDTH, text_format(indent, sizeof indent, "%*s", OPTION_WIDTH, ""));
}

void run_help(const struct invocation *invocation)
{
    int count = 0;
    const struct option_info *table = options_table(&count);
    (void)invocation;
    print_line(_("Usage: %s [OPTION]... [FILE | FOLDER | PLAYLIST | -]..."), PACKAGE);
    print_paragraph(_("Plays Amiga modules in a tracker screen, where ? lists the keys. Without a file, opens the file "
                      "browser. Defaults are in brackets."),
                    LINE_WIDTH, "");
    for (int index = 0; index < count; index++) {
        if (table[index].name != NULL) {
            print_option(&table[index]);
        } else {
            putchar('\n');
            print_line("%s", _(table[index].description));
        }
    }
    putchar('\n');
    print_paragraph(_("The exit status is 1 if any file or output failed, and 2 for wrong usage."), LINE_WIDTH, "");
}

void run_version(const struct invocation *invocation)
{
    (void)invocation;
    print_line("%s", PACKAGE_STRING);
}

static void print_comment(const char *text)
{
    print_text("# ");
    print_paragraph(text, LINE_WIDTH - 2, "# ");
}

static void print_setting(const char *name, const char *value)
{
    print_line("#%s =%s%s", name, value != NULL ? " " : "", value != NULL ? value : "");
}

static void print_section(const char *section)
{
    int count = 0;
    const struct option_info *table = options_table(&count);
    printf("\n[%s]\n", section);
    for (int index = 0; index < count; index++) {
        char text[DESCRIPTION_SIZE];
        if (table[index].section == NULL || strcmp(table[index].section, section) != 0)
            continue;
        print_comment(describe(&table[index], text));
        print_setting(table[index].name, table[index].initial);
    }
}

void run_print_config(const struct invocation *invocation)
{
    (void)invocation;
    print_comment(_("Save this as ~/.config/modscope/config, and take the # off the settings that you change. "
                    "Each shows its default. The command line wins over this file."));
    print_section("playback");
    print_section("display");

    printf("\n[colours]\n");
    print_comment(
        _("A style is [COLOUR] [on COLOUR] [bold] [dim] [underline] [reverse]. A colour is a name such as red "
          "or bright-red, a number up to 255, or #rrggbb."));
    for (enum role role = 0; role < ROLE_COUNT; role++) {
        const struct colour_setting setting = theme_setting(role);
        if (setting.name[0] != '\0')
            print_setting(setting.name, setting.initial);
    }

    printf("\n[keys]\n");
    print_comment(_("Each command takes keys with spaces between them, or \"none\"."));
    const struct bindings bindings = commands_default_bindings();
    for (int index = 0; index < bindings.count; index++) {
        const struct command *command = bindings.at[index].command;
        print_comment(_(command->help));
        print_setting(command->name, command->default_keys);
    }
}
