/* What a command is, and which keys give it. The commands themselves are in ui/commands/. */
#ifndef UI_MODEL_BINDINGS_H
#define UI_MODEL_BINDINGS_H

#include "ui/screen/key.h"

#include <stddef.h>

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

enum { KEYS_A_COMMAND = 10, COMMAND_LIMIT = 128 };

struct binding {
    const struct command *command;
    const struct command_group *group;
    uint32_t keys[KEYS_A_COMMAND]; /* in order, with KEYS_NONE in the unused places */
};

/* All zero has no commands. */
struct bindings {
    struct binding at[COMMAND_LIMIT];
    int count;
};

/* Adds its commands with their default keys. */
void bindings_add_group(struct bindings *bindings, const struct command_group *group);
/* NULL if no command has that name. */
const struct binding *bindings_named(const struct bindings *bindings, const char *name);
/* Takes key names with spaces between them, or "none". The keys are taken from any other command. */
bool bindings_set(struct bindings *bindings, const char *name, const char *key_names);
/* NULL for a key that does nothing. `ordinal` tells which of the command's keys it is. */
const struct command *bindings_find(const struct bindings *bindings, uint32_t key, int *ordinal);
/* The names of its keys, with spaces between them. */
char *bindings_describe(const struct binding *binding, char *text, size_t size);
/* The name of the command's first key; empty if it has none. The command must exist. */
struct key_label bindings_first_key(const struct bindings *bindings, const char *name);

#endif
