/* The commands that keys can give, by name, and which keys give them. */
#ifndef UI_MODEL_BINDINGS_H
#define UI_MODEL_BINDINGS_H

#include "ui/screen/key.h"

#include <stddef.h>

enum action {
    ACTION_PAUSE,
    ACTION_PREVIOUS_POSITION,
    ACTION_NEXT_POSITION,
    ACTION_BACK,
    ACTION_FORWARD,
    ACTION_GO_TO,
    ACTION_PREVIOUS_SUBSONG,
    ACTION_NEXT_SUBSONG,
    ACTION_PREVIOUS_FILE,
    ACTION_NEXT_FILE,
    ACTION_REPEAT,
    ACTION_LOOP_PATTERN,
    ACTION_SHUFFLE,

    ACTION_MUTE_CHANNEL,
    ACTION_PREVIOUS_CHANNEL,
    ACTION_NEXT_CHANNEL,
    ACTION_MUTE,
    ACTION_SOLO,
    ACTION_UNMUTE_ALL,
    ACTION_LOUDER,
    ACTION_QUIETER,
    ACTION_MODEL,
    ACTION_WIDTH,

    ACTION_UP,
    ACTION_DOWN,
    ACTION_PAGE_UP,
    ACTION_PAGE_DOWN,
    ACTION_FIRST,
    ACTION_LAST,
    ACTION_CHOOSE,
    ACTION_FOLLOW,
    ACTION_SEARCH,
    ACTION_SEARCH_AGAIN,
    ACTION_NOTE_DOWN,
    ACTION_NOTE_UP,

    ACTION_BROWSER,
    ACTION_PARENT,
    ACTION_QUEUE,
    ACTION_REMOVE,
    ACTION_SAVE_PLAYLIST,

    ACTION_NEXT_VIEW,
    ACTION_PREVIOUS_VIEW,
    ACTION_VISUAL,
    ACTION_THEME,
    ACTION_HELP,
    ACTION_REDRAW,
    ACTION_QUIT,
    ACTION_COUNT,
};

enum { KEYS_AN_ACTION = 10 };

struct action_info {
    const char *name;
    const char *default_keys;
    const char *description; /* untranslated */
    const char *heading;     /* of the group that it opens in the help; untranslated, or NULL */
};

/* An action's keys, in order, with KEYS_NONE in the unused places. */
struct bindings {
    uint32_t keys[ACTION_COUNT][KEYS_AN_ACTION];
};

const struct action_info *action_info(enum action action);
/* ACTION_COUNT if there is none of that name. */
enum action action_named(const char *name);

struct bindings bindings_default(void);
/* Takes names with spaces between them, or "none". The keys are taken from any other action. */
bool bindings_set(struct bindings *bindings, enum action action, const char *key_names);
/* ACTION_COUNT for a key that does nothing. `ordinal` tells which of the action's keys it is. */
enum action bindings_find(const struct bindings *bindings, uint32_t key, int *ordinal);
/* The names of an action's keys, with spaces between them. */
char *bindings_describe(const struct bindings *bindings, enum action action, char *text, size_t size);
/* The name of its first key; empty if it has none. */
struct key_label bindings_first_key(const struct bindings *bindings, enum action action);

#endif
