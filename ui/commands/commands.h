/* Every command that a key or the command line can give. */
#ifndef UI_COMMANDS_COMMANDS_H
#define UI_COMMANDS_COMMANDS_H

#include "ui/model/display.h"

/* In the order of the help. The user's keys are set after these, so a default never takes one of them. */
struct bindings commands_default_bindings(void);
/* `ordinal` tells which of the command's keys gave it. */
void commands_perform(struct app *app, const struct command *command, int ordinal);

/* As the command line gives it, with an argument that may be empty. Fails only for a wrong argument. */
bool commands_perform_named(struct app *app, const struct command *command, const char *argument,
                            struct failure *failure);

/* ---- For this folder */

#define LIVE_VIEWS (IN_VIEW(VIEW_PATTERN) | IN_VIEW(VIEW_CHANNELS) | IN_VIEW(VIEW_ROLL))
#define LIST_VIEWS (IN_VIEW(VIEW_PLAYLIST) | IN_VIEW(VIEW_BROWSER) | IN_VIEW(VIEW_COLLECTION))

/* These read an argument, and say what it must be if it is not. A number may end in a percent sign. */
bool commands_read_number(const char *text, int lowest, int highest, int *number, struct failure *failure);
bool commands_read_word(const char *text, const char *const *words, int *index, struct failure *failure);

/* Each file of this folder has one or two. */
extern const struct command_group playing_commands, sound_commands, cursor_commands, files_commands,
    collection_commands, views_commands, screen_commands;

#endif
