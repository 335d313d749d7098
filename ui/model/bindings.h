/* What a command is, and which keys give it. The commands themselves are in ui/commands/. */
#ifndef UI_MODEL_BINDINGS_H
#define UI_MODEL_BINDINGS_H

#include "base/failure.h"
#include "ui/screen/key.h"

#include <stddef.h>

struct app;

enum path_kind { PATH_NONE, PATH_OF_FILE, PATH_OF_FOLDER, PATH_FROM_BROWSER };

/* What may follow a command's name on the command line. */
struct command_argument {
    const char *name; /* untranslated, such as "PERCENT" */
    bool (*handler)(struct app *app, const char *text, struct failure *failure);
    /* How it is completed. */
    const char *const *words; /* ends in NULL; may be NULL */
    enum path_kind path;
    const char *steps[2]; /* the commands that step it down and up, whose keys are shown; may be NULL */
};

/* A bit for each enum view. */
typedef uint32_t view_set;
#define IN_VIEW(view) ((view_set)1 << (view))

struct command {
    const char *name; /* on the command line and in the config file */
    const char *default_keys;
    const char *help;                 /* untranslated */
    void (*handler)(struct app *app); /* NULL: it needs its argument */
    /* In place of `handler`, where it matters which of the keys was pressed. */
    void (*numbered_handler)(struct app *app, int ordinal);
    const struct command_argument *argument; /* NULL: it takes none */
    view_set views;                          /* the help and the command line of these views put it first */
    bool needs_song;
    bool only_there; /* outside those views it only says where it works */
};

static inline bool command_belongs_to(const struct command *command, unsigned view)
{
    return (command->views & IN_VIEW(view)) != 0;
}

static inline bool command_works_in(const struct command *command, unsigned view)
{
    return !command->only_there || command_belongs_to(command, view);
}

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
/* Takes key names with spaces between them, or "none". The keys are taken from any other command, but for one
 * that has the same default keys in other views. */
bool bindings_set(struct bindings *bindings, const char *name, const char *key_names);
/* The key's command in that view, or else in another; NULL if it has none. `ordinal` tells which of the command's keys
 * it is. */
const struct command *bindings_find(const struct bindings *bindings, uint32_t key, unsigned view, int *ordinal);
/* The names of its keys, with spaces between them. */
char *bindings_describe(const struct binding *binding, char *text, size_t size);
/* The same for the screen, where the row of digits is shortened. */
void bindings_summarise(const struct binding *binding, char *text, size_t size);
/* The name of the command's first key; empty if it has none. The command must exist. */
struct key_label bindings_first_key(const struct bindings *bindings, const char *name);

#endif
