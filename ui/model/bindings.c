#include "ui/model/bindings.h"

#include "base/fatal.h"
#include "base/i18n.h"
#include "base/text.h"

#include <string.h>

void bindings_add_group(struct bindings *bindings, const struct command_group *group)
{
    if (bindings->count + group->count > COMMAND_LIMIT)
        fatal_error(_("internal error in %s"), __func__);
    for (int index = 0; index < group->count; index++) {
        const struct command *command = &group->commands[index];
        bindings->at[bindings->count++] = (struct binding){.command = command, .group = group};
        bindings_set(bindings, command->name, command->default_keys);
    }
}

const struct binding *bindings_named(const struct bindings *bindings, const char *name)
{
    for (int index = 0; index < bindings->count; index++)
        if (text_equal_nocase(bindings->at[index].command->name, name))
            return &bindings->at[index];
    return NULL;
}

static bool parse_keys(const char *key_names, uint32_t keys[KEYS_A_COMMAND])
{
    char names[256];
    char *rest = NULL;
    int count = 0;
    text_copy(names, sizeof names, key_names);
    for (const char *name = strtok_r(names, " \t", &rest); name != NULL; name = strtok_r(NULL, " \t", &rest)) {
        if (count == KEYS_A_COMMAND || key_parse(name) == KEYS_NONE)
            return false;
        keys[count++] = key_parse(name);
    }
    return count > 0;
}

static bool may_share_keys(const struct command *first, const struct command *second)
{
    return first->only_there && second->only_there && (first->views & second->views) == 0 &&
           strcmp(first->default_keys, second->default_keys) == 0;
}

static void release_key(struct bindings *bindings, uint32_t key, const struct command *taker)
{
    for (int index = 0; index < bindings->count; index++)
        for (int ordinal = 0; ordinal < KEYS_A_COMMAND; ordinal++)
            if (bindings->at[index].keys[ordinal] == key && !may_share_keys(bindings->at[index].command, taker))
                bindings->at[index].keys[ordinal] = KEYS_NONE;
}

bool bindings_set(struct bindings *bindings, const char *name, const char *key_names)
{
    const struct binding *binding = bindings_named(bindings, name);
    uint32_t keys[KEYS_A_COMMAND] = {0};
    if (binding == NULL || (!text_equal_nocase(key_names, "none") && !parse_keys(key_names, keys)))
        return false;
    for (int ordinal = 0; ordinal < KEYS_A_COMMAND && keys[ordinal] != KEYS_NONE; ordinal++)
        release_key(bindings, keys[ordinal], binding->command);
    memcpy(bindings->at[binding - bindings->at].keys, keys, sizeof keys);
    return true;
}

const struct command *bindings_find(const struct bindings *bindings, uint32_t key, unsigned view, int *ordinal)
{
    const struct command *found = NULL;
    for (const struct binding *binding = bindings->at; binding < bindings->at + bindings->count; binding++) {
        for (int place = 0; place < KEYS_A_COMMAND && key != KEYS_NONE; place++) {
            if (binding->keys[place] == key && (found == NULL || command_works_in(binding->command, view))) {
                found = binding->command;
                *ordinal = place;
            }
        }
    }
    return found;
}

char *bindings_describe(const struct binding *binding, char *text, size_t size)
{
    text[0] = '\0';
    for (int ordinal = 0; ordinal < KEYS_A_COMMAND; ordinal++)
        if (binding->keys[ordinal] != KEYS_NONE)
            text_append(text, size, "%s%s", text[0] != '\0' ? " " : "", key_label(binding->keys[ordinal]).text);
    return text;
}

void bindings_summarise(const struct binding *binding, char *text, size_t size)
{
    if (strcmp(bindings_describe(binding, text, size), "1 2 3 4 5 6 7 8 9 0") == 0)
        text_copy(text, size, "1-9 0");
}

struct key_label bindings_first_key(const struct bindings *bindings, const char *name)
{
    const struct binding *binding = bindings_named(bindings, name);
    if (binding == NULL)
        fatal_error(_("internal error in %s"), __func__);
    for (int ordinal = 0; ordinal < KEYS_A_COMMAND; ordinal++)
        if (binding->keys[ordinal] != KEYS_NONE)
            return key_label(binding->keys[ordinal]);
    return (struct key_label){""};
}
