/* Every command that a key can give. */
#ifndef UI_COMMANDS_COMMANDS_H
#define UI_COMMANDS_COMMANDS_H

#include "ui/model/bindings.h"

/* In the order of the help. The user's keys are set after these, so a default never takes one of them. */
struct bindings commands_default_bindings(void);
/* `ordinal` tells which of the command's keys gave it. */
void commands_perform(struct app *app, const struct command *command, int ordinal);

/* Each file of this folder has one or two. */
extern const struct command_group playing_commands, sound_commands, cursor_commands, files_commands,
    collection_commands, views_commands, screen_commands;

#endif
