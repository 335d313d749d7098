#include "ui/commands/commands.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "ui/views/view.h"

#include <string.h>

struct bindings commands_default_bindings(void)
{
    static const struct command_group *const groups[] = {
        &playing_commands,    &sound_commands, &cursor_commands, &files_commands,
        &collection_commands, &views_commands, &screen_commands,
    };
    struct bindings bindings = {0};
    for (int index = 0; index < COUNT_OF(groups); index++)
        bindings_add_group(&bindings, groups[index]);
    return bindings;
}

static void say_where_it_works(struct app *app, const struct command *command)
{
    const struct key_label key = bindings_first_key(&app->display.bindings, command->name);
    char views[256] = "";
    for (enum view view = 0; view < VIEW_HELP; view++)
        if (command_belongs_to(command, view))
            text_append(views, sizeof views, "%s%s", views[0] != '\0' ? ", " : "", _(view_kind(view)->title));
    app_toast(app, ROLE_TEXT, _("%s (%s) works in: %s"), key.text[0] != '\0' ? key.text : command->name,
              _(command->help), views);
}

/* If not, it says why. */
static bool can_perform(struct app *app, const struct command *command)
{
    if (!command_works_in(command, app->view))
        say_where_it_works(app, command);
    else if (command->needs_song && app_song(app) == NULL)
        app_toast(app, ROLE_TEXT, "%s", _("nothing is playing yet"));
    else
        return true;
    return false;
}

static void ask_for_argument(struct app *app, const struct command *command)
{
    char line[PROMPT_SIZE];
    app_open_prompt(app, PROMPT_COMMAND, text_format(line, sizeof line, "%s ", command->name));
}

void commands_perform(struct app *app, const struct command *command, int ordinal)
{
    if (!can_perform(app, command))
        return;
    if (command->handler != NULL)
        command->handler(app);
    else if (command->numbered_handler != NULL)
        command->numbered_handler(app, ordinal);
    else
        ask_for_argument(app, command);
}

bool commands_perform_named(struct app *app, const struct command *command, const char *argument,
                            struct failure *failure)
{
    if (argument[0] != '\0' && command->argument == NULL)
        return fail(failure, _("%s takes no argument"), command->name);
    if (!can_perform(app, command))
        return true;
    if (argument[0] != '\0')
        return command->argument->handler(app, argument, failure);
    if (command->handler != NULL)
        command->handler(app);
    else
        ask_for_argument(app, command);
    return true;
}

bool commands_read_number(const char *text, int lowest, int highest, int *number, struct failure *failure)
{
    char digits[PROMPT_SIZE];
    text_format(digits, sizeof digits, "%.*s", (int)strlen(text) - text_has_suffix_nocase(text, "%"), text);
    return text_to_int(digits, lowest, highest, number) ||
           fail(failure, _("it must be a whole number from %d to %d"), lowest, highest);
}

bool commands_read_word(const char *text, const char *const *words, int *index, struct failure *failure)
{
    char choices[FAILURE_MESSAGE_SIZE] = "";
    *index = text_find_word(words, text);
    for (const char *const *word = words; *word != NULL; word++)
        text_append(choices, sizeof choices, "%s%s", word > words ? ", " : "", *word);
    return *index >= 0 || fail(failure, _("it must be one of: %s"), choices);
}
