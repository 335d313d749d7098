/* What a command is. The commands themselves are in ui/commands/. */
#ifndef UI_MODEL_COMMAND_H
#define UI_MODEL_COMMAND_H

#include <stdbool.h>

struct app;

struct command {
    const char *name; /* in the config file, and wherever else the command is meant */
    const char *default_keys;
    const char *help; /* untranslated */
    void (*handler)(struct app *app);
    /* In place of `handler`, where it matters which of the keys was pressed. */
    void (*numbered_handler)(struct app *app, int ordinal);
    bool needs_song; /* without one, it does nothing */
};

/* Commands that the help shows together. */
struct command_group {
    const char *heading; /* untranslated */
    const struct command *commands;
    int count;
};

#endif
