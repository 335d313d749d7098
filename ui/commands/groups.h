/* The groups of commands, one to a file. Private to this folder. */
#ifndef UI_COMMANDS_GROUPS_H
#define UI_COMMANDS_GROUPS_H

#include "ui/model/command.h"

extern const struct command_group playing_commands, sound_commands, looking_commands, files_commands,
    collection_commands, views_commands, screen_commands;

#endif
