#include "ui/model/bindings.h"

#include "base/i18n.h"
#include "base/text.h"

#include <string.h>

static const struct action_info actions[ACTION_COUNT] = {
    [ACTION_PAUSE] = {"pause", "Space", N_("pause, or play on"), N_("Playing")},
    [ACTION_PREVIOUS_POSITION] = {"previous-position", "Left", N_("previous position"), NULL},
    [ACTION_NEXT_POSITION] = {"next-position", "Right", N_("next position"), NULL},
    [ACTION_BACK] = {"back", ",", N_("back 5 seconds"), NULL},
    [ACTION_FORWARD] = {"forward", ".", N_("forward 5 seconds"), NULL},
    [ACTION_GO_TO] = {"go-to", "g", N_("go to a position or a time"), NULL},
    [ACTION_PREVIOUS_SUBSONG] = {"previous-subsong", "[", N_("previous subsong"), NULL},
    [ACTION_NEXT_SUBSONG] = {"next-subsong", "]", N_("next subsong"), NULL},
    [ACTION_PREVIOUS_FILE] = {"previous-file", "p", N_("previous file"), NULL},
    [ACTION_NEXT_FILE] = {"next-file", "n", N_("next file"), NULL},
    [ACTION_REPEAT] = {"repeat", "r", N_("repeat: off, song, list"), NULL},
    [ACTION_LOOP_PATTERN] = {"loop-pattern", "L", N_("loop this pattern"), NULL},
    [ACTION_SHUFFLE] = {"shuffle", "z", N_("shuffle the playlist"), NULL},

    [ACTION_MUTE_CHANNEL] = {"mute-channel", "1 2 3 4 5 6 7 8 9 0", N_("mute channel 1 to 10"), N_("Sound")},
    [ACTION_PREVIOUS_CHANNEL] = {"previous-channel", "h", N_("select the previous channel"), NULL},
    [ACTION_NEXT_CHANNEL] = {"next-channel", "l", N_("select the next channel"), NULL},
    [ACTION_MUTE] = {"mute", "m", N_("mute the selected channel"), NULL},
    [ACTION_SOLO] = {"solo", "s", N_("solo it, or end the solo"), NULL},
    [ACTION_UNMUTE_ALL] = {"unmute-all", "u", N_("unmute all"), NULL},
    [ACTION_LOUDER] = {"louder", "+ =", N_("louder"), NULL},
    [ACTION_QUIETER] = {"quieter", "-", N_("quieter"), NULL},
    [ACTION_MODEL] = {"model", "a", N_("A500, A1200 or clean sound"), NULL},
    [ACTION_WIDTH] = {"width", "w", N_("stereo width"), NULL},

    [ACTION_UP] = {"up", "Up k", N_("cursor up"), N_("Looking around")},
    [ACTION_DOWN] = {"down", "Down j", N_("cursor down"), NULL},
    [ACTION_PAGE_UP] = {"page-up", "PgUp", N_("a page up"), NULL},
    [ACTION_PAGE_DOWN] = {"page-down", "PgDn", N_("a page down"), NULL},
    [ACTION_FIRST] = {"first", "Home", N_("to the start"), NULL},
    [ACTION_LAST] = {"last", "End", N_("to the end"), NULL},
    [ACTION_CHOOSE] = {"choose", "Enter", N_("play or open what is chosen"), NULL},
    [ACTION_FOLLOW] = {"follow", "f Esc", N_("follow playback again"), NULL},
    [ACTION_SEARCH] = {"search", "/", N_("find a cell, or filter files"), NULL},
    [ACTION_SEARCH_AGAIN] = {"search-again", "N", N_("find the next cell"), NULL},
    [ACTION_NOTE_DOWN] = {"note-down", "<", N_("audition a semitone lower"), NULL},
    [ACTION_NOTE_UP] = {"note-up", ">", N_("audition a semitone higher"), NULL},

    [ACTION_BROWSER] = {"browser", "b", N_("file browser"), N_("Files")},
    [ACTION_PARENT] = {"parent", "Backspace", N_("up to the parent folder"), NULL},
    [ACTION_QUEUE] = {"queue", "e", N_("add to the playlist"), NULL},
    [ACTION_REMOVE] = {"remove", "d Del", N_("remove from the playlist"), NULL},
    [ACTION_SAVE_PLAYLIST] = {"save-playlist", "S", N_("save the playlist as M3U"), NULL},

    [ACTION_NEXT_VIEW] = {"next-view", "Tab", N_("next view"), N_("Screen")},
    [ACTION_PREVIOUS_VIEW] = {"previous-view", "Shift-Tab", N_("previous view"), NULL},
    [ACTION_VISUAL] = {"visual", "v", N_("scopes, spectrum or neither"), NULL},
    [ACTION_THEME] = {"theme", "t", N_("next theme"), NULL},
    [ACTION_HELP] = {"help", "? F1", N_("this help"), NULL},
    [ACTION_REDRAW] = {"redraw", "Ctrl-L", N_("redraw"), NULL},
    [ACTION_QUIT] = {"quit", "q", N_("quit"), NULL},
};

const struct action_info *action_info(enum action action)
{
    return &actions[action];
}

enum action action_named(const char *name)
{
    enum action action = 0;
    while (action < ACTION_COUNT && !text_same(actions[action].name, name))
        action++;
    return action;
}

struct bindings bindings_default(void)
{
    struct bindings bindings = {0};
    for (enum action action = 0; action < ACTION_COUNT; action++)
        bindings_set(&bindings, action, actions[action].default_keys);
    return bindings;
}

static bool parse_keys(const char *key_names, uint32_t keys[KEYS_AN_ACTION])
{
    char names[256];
    char *rest = NULL;
    int count = 0;
    text_copy(names, sizeof names, key_names);
    for (const char *name = strtok_r(names, " \t", &rest); name != NULL; name = strtok_r(NULL, " \t", &rest)) {
        if (count == KEYS_AN_ACTION || key_parse(name) == KEYS_NONE)
            return false;
        keys[count++] = key_parse(name);
    }
    return count > 0;
}

bool bindings_set(struct bindings *bindings, enum action action, const char *key_names)
{
    uint32_t keys[KEYS_AN_ACTION] = {0};
    if (!text_same(key_names, "none") && !parse_keys(key_names, keys))
        return false;
    for (int index = 0; index < KEYS_AN_ACTION; index++) {
        int ordinal = 0;
        const enum action holder = bindings_find(bindings, keys[index], &ordinal);
        if (holder != ACTION_COUNT)
            bindings->keys[holder][ordinal] = KEYS_NONE;
    }
    memcpy(bindings->keys[action], keys, sizeof keys);
    return true;
}

enum action bindings_find(const struct bindings *bindings, uint32_t key, int *ordinal)
{
    for (enum action action = 0; action < ACTION_COUNT && key != KEYS_NONE; action++)
        for (*ordinal = 0; *ordinal < KEYS_AN_ACTION; ++*ordinal)
            if (bindings->keys[action][*ordinal] == key)
                return action;
    return ACTION_COUNT;
}

char *bindings_describe(const struct bindings *bindings, enum action action, char *text, size_t size)
{
    text[0] = '\0';
    for (int index = 0; index < KEYS_AN_ACTION; index++)
        if (bindings->keys[action][index] != KEYS_NONE)
            text_append(text, size, "%s%s", text[0] != '\0' ? " " : "", key_label(bindings->keys[action][index]).text);
    return text;
}

struct key_label bindings_first_key(const struct bindings *bindings, enum action action)
{
    for (int index = 0; index < KEYS_AN_ACTION; index++)
        if (bindings->keys[action][index] != KEYS_NONE)
            return key_label(bindings->keys[action][index]);
    return (struct key_label){""};
}
