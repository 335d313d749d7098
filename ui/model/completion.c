#include "ui/model/completion.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/model/app.h"

#include <stdlib.h>
#include <string.h>

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " ");
}

const char *completion_argument(const char *line)
{
    line = skip_spaces(line);
    return skip_spaces(line + strcspn(line, " "));
}

const struct binding *completion_find_command(const struct bindings *bindings, const char *line)
{
    char name[PROMPT_SIZE];
    line = skip_spaces(line);
    text_format(name, sizeof name, "%.*s", (int)strcspn(line, " "), line);
    /* ":q" is in the fingers of everyone who knows vi. */
    const struct binding *found = bindings_named(bindings, strcmp(name, "q") == 0 ? "quit" : name);
    if (found != NULL)
        return found;
    for (const struct binding *binding = bindings->at; binding < bindings->at + bindings->count; binding++) {
        if (!text_has_prefix_nocase(binding->command->name, name))
            continue;
        if (found != NULL)
            return NULL;
        found = binding;
    }
    return found;
}

static void suggest(struct completion *completion, struct suggestion suggestion)
{
    completion->at = memory_grow(completion->at, (size_t)completion->count, sizeof suggestion);
    completion->at[completion->count++] = suggestion;
}

enum command_match { MATCH_WHOLE_NAME, MATCH_NAME_START, MATCH_IN_NAME, MATCH_IN_HELP, MATCH_NONE };

static enum command_match match_command(const struct command *command, const char *typed)
{
    if (text_has_prefix_nocase(command->name, typed))
        return strlen(command->name) == strlen(typed) ? MATCH_WHOLE_NAME : MATCH_NAME_START;
    /* A letter or two are in nearly every help. */
    if (strlen(typed) < 3)
        return MATCH_NONE;
    if (unicode_contains(command->name, typed))
        return MATCH_IN_NAME;
    return unicode_contains(_(command->help), typed) ? MATCH_IN_HELP : MATCH_NONE;
}

static void suggest_commands(struct app *app, const char *typed)
{
    const struct bindings *bindings = &app->display.bindings;
    int ranks[COMMAND_LIMIT];
    for (int index = 0; index < bindings->count; index++) {
        const struct command *command = bindings->at[index].command;
        /* One that takes an argument is what the command line is for. */
        const bool is_favoured =
            command_belongs_to(command, app->view) || (typed[0] != '\0' && command->argument != NULL);
        ranks[index] = 2 * (int)match_command(command, typed) + !is_favoured;
    }
    for (int rank = 0; rank < 2 * MATCH_NONE; rank++) {
        for (int index = 0; index < bindings->count; index++) {
            const struct binding *binding = &bindings->at[index];
            const char *ending = binding->command->argument != NULL ? " " : "";
            if (ranks[index] == rank)
                suggest(&app->completion, (struct suggestion){binding->command->name, ending, binding});
        }
    }
}

static void suggest_words(struct completion *completion, const char *const *words, const char *typed)
{
    for (; words != NULL && *words != NULL; words++)
        if (text_has_prefix_nocase(*words, typed))
            suggest(completion, (struct suggestion){*words, "", NULL});
}

/* The prompt's text up to its cursor, and what the end of that is meant as. */
struct typed_line {
    char text[PROMPT_SIZE];
    const char *argument; /* or the command's name, while that is being typed */
    bool is_name;
    const char *const *words;
    enum path_kind path;
};

static void read_line(const struct app *app, struct typed_line *line)
{
    static const enum path_kind paths[PROMPT_KIND_COUNT] = {
        [PROMPT_PATH] = PATH_FROM_BROWSER, [PROMPT_SAVE] = PATH_OF_FILE, [PROMPT_INDEX] = PATH_OF_FOLDER};
    const struct prompt *prompt = &app->prompt;
    *line = (struct typed_line){.argument = line->text, .path = paths[prompt->kind]};
    memcpy(line->text, prompt->text, prompt->cursor);
    if (prompt->kind != PROMPT_COMMAND)
        return;
    line->is_name = strchr(skip_spaces(line->text), ' ') == NULL;
    line->argument = line->is_name ? skip_spaces(line->text) : completion_argument(line->text);
    const struct binding *binding = completion_find_command(&app->display.bindings, line->text);
    if (!line->is_name && binding != NULL && binding->command->argument != NULL) {
        line->words = binding->command->argument->words;
        line->path = binding->command->argument->path;
    }
}

/* Empty after a slash, where path_name() would give the folder's own name. */
static const char *last_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

/* The folder in which the path's last name is to be found. The caller frees it. */
static char *folder_of(const struct app *app, const struct typed_line *line)
{
    char *typed = text_allocate("%.*s.", (int)(last_name(line->argument) - line->argument), line->argument);
    char *folder = browser_resolve(line->path == PATH_FROM_BROWSER ? app->browser.location : NULL, typed);
    free(typed);
    return folder;
}

static bool has_read_folder(const struct app *app, const struct typed_line *line)
{
    const struct folder_task *task = app->completion.folder;
    char *folder = folder_of(app, line);
    const bool has_read = task != NULL && task_is_done(&task->task) && strcmp(task->path, folder) == 0;
    free(folder);
    return has_read;
}

static void suggest_names(struct completion *completion, const char *typed, enum path_kind kind, bool ignores_case)
{
    const struct items *items = &completion->folder->items;
    for (int index = 0; index < items->count; index++) {
        const char *name = item_name(items->at[index]);
        const bool is_folder = item_kind(items->at[index]) == ITEM_FOLDER;
        const bool fits = ignores_case ? text_has_prefix_nocase(name, typed) : strncmp(name, typed, strlen(typed)) == 0;
        if (fits && (is_folder || kind != PATH_OF_FOLDER))
            suggest(completion, (struct suggestion){name, is_folder ? "/" : "", NULL});
    }
}

static void forget_folder(struct completion *completion)
{
    task_cancel(TASK_OF(completion->folder));
    completion->folder = NULL;
}

void completion_refresh(struct app *app)
{
    struct completion *completion = &app->completion;
    struct typed_line line;
    free(completion->at);
    *completion = (struct completion){.chosen = NO_SUGGESTION, .folder = completion->folder};
    if (app->prompt.kind == PROMPT_NONE) {
        forget_folder(completion);
        return;
    }
    read_line(app, &line);
    const char *word = line.argument;
    if (line.is_name) {
        suggest_commands(app, word);
    } else if (line.path == PATH_NONE) {
        word += *word == '-'; /* as in "sort -time" */
        suggest_words(completion, line.words, word);
    } else if (has_read_folder(app, &line)) {
        word = last_name(word);
        suggest_names(completion, word, line.path, false);
        if (completion->count == 0)
            suggest_names(completion, word, line.path, true);
    }
    completion->start = (size_t)(word - line.text);
}

void completion_step(struct app *app, int direction)
{
    struct completion *completion = &app->completion;
    if (completion->count == 0)
        return;
    const int from = completion->chosen == NO_SUGGESTION && direction < 0 ? 0 : completion->chosen;
    completion->chosen = (from + direction + completion->count) % completion->count;
    prompt_replace(&app->prompt, completion->start, completion->at[completion->chosen].word);
}

/* Of whole characters. */
static size_t common_length(const struct completion *completion)
{
    const char *first = completion->at[0].word;
    size_t length = strlen(first);
    for (int index = 1; index < completion->count; index++)
        while (length > 0 &&
               (strncmp(first, completion->at[index].word, length) != 0 || (first[length] & 0xC0) == 0x80))
            length--;
    return length;
}

static void use_suggestions(struct app *app, bool may_step)
{
    const struct completion *completion = &app->completion;
    if (completion->count == 0) {
        fail(&app->prompt.error, _("nothing completes this"));
        return;
    }
    const size_t length = common_length(completion);
    if (completion->count > 1 &&
        (completion->chosen != NO_SUGGESTION || length <= app->prompt.cursor - completion->start)) {
        if (may_step)
            completion_step(app, 1);
        return;
    }
    char *certain = text_allocate("%.*s%s", (int)length, completion->at[0].word,
                                  completion->count == 1 ? completion->at[0].ending : "");
    prompt_replace(&app->prompt, completion->start, certain);
    free(certain);
    completion_refresh(app);
}

void completion_complete(struct app *app)
{
    struct completion *completion = &app->completion;
    struct typed_line line;
    read_line(app, &line);
    if (completion->count > 0) {
        use_suggestions(app, true);
    } else if (line.path != PATH_NONE) {
        char *folder = folder_of(app, &line);
        forget_folder(completion);
        completion->folder = folder_task_start(app->options->tasks, folder, LIST_FOLDER, NULL);
        completion->awaits_folder = true;
        free(folder);
    }
}

void completion_update(struct app *app)
{
    if (!app->completion.awaits_folder || !task_is_done(&app->completion.folder->task))
        return;
    completion_refresh(app);
    use_suggestions(app, false);
}

void completion_close(struct completion *completion)
{
    forget_folder(completion);
    free(completion->at);
}
