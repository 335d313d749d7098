#include "ui/commands/commands.h"

#include "base/numbers.h"
#include "ui/model/app.h"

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

void commands_perform(struct app *app, const struct command *command, int ordinal)
{
    if (command->needs_song && app_song(app) == NULL)
        return;
    if (command->handler != NULL)
        command->handler(app);
    else
        command->numbered_handler(app, ordinal);
}
