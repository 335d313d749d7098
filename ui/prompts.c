#include "ui/prompts.h"

#include "base/i18n.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/commands/commands.h"
#include "ui/model/go_to.h"
#include "ui/model/lists.h"
#include "ui/model/playlist_save.h"
#include "ui/views/view.h"

#include <string.h>

/* These prompts narrow a list with every key. */
static bool narrows(enum prompt_kind kind)
{
    return kind == PROMPT_FILTER || kind == PROMPT_FIND;
}

static void narrow(struct app *app, enum prompt_kind kind, const char *text)
{
    if (kind == PROMPT_FIND) {
        collection_view_find_text(app, text);
    } else if (kind == PROMPT_FILTER && app->view == VIEW_HELP) {
        text_copy(app->help.filter, sizeof app->help.filter, text);
        app->help.scroll = 0;
    } else if (kind == PROMPT_FILTER) {
        lists_set_filter(app, text);
    }
}

/* A search, a filter or the name of a saved list comes back, to be kept, mended or typed over. */
static const char *first_text(struct app *app, enum prompt_kind kind)
{
    const char *last = app->prompt.history[kind][0];
    if (kind == PROMPT_FILTER)
        return app->view == VIEW_HELP ? app->help.filter : lists_listing(app)->filter;
    return (kind == PROMPT_FIND || kind == PROMPT_SAVE) && last != NULL ? last : "";
}

void prompts_close(struct app *app)
{
    prompt_close(&app->prompt);
    completion_refresh(app);
}

void prompts_open(struct app *app, enum prompt_kind kind)
{
    app_open_prompt(app, kind, first_text(app, kind));
    app->prompt.is_selected = app->prompt.text[0] != '\0';
    narrow(app, kind, app->prompt.text);
}

static void go_to(struct app *app, const char *text)
{
    struct destination destination;
    struct failure failure;
    if (!destination_read(app, text, &destination, &failure)) {
        app_toast(app, ROLE_ERROR, "%s", failure.message);
        return;
    }
    app->place.browsing = false;
    if (destination.is_time)
        player_seek_time(app->player, destination.time);
    else
        player_seek_spot(app->player, destination.spot);
}

void prompts_search_again(struct app *app)
{
    struct spot spot = app_spot(app);
    if (app->last_search[0] == '\0') {
        prompts_open(app, PROMPT_SEARCH);
    } else if (find_next_cell(app_song(app), app->last_search, &spot, &app->place.channel)) {
        app_show_view(app, VIEW_PATTERN);
        app_browse_to(app, spot);
    } else {
        app_toast(app, ROLE_WARNING, _("no cell matches \"%s\""), app->last_search);
    }
}

/* A number that names no file is a place in the song, as it is in the other views. */
static void go_to_path(struct app *app, const char *text)
{
    const struct items *files = &app->browser.items;
    struct destination destination;
    struct failure failure;
    /* Outside the browser, a number beyond the song's end is a wrong place rather than a missing file. */
    const bool means_place = app->view != VIEW_BROWSER && text[strspn(text, "0123456789:")] == '\0';
    bool is_place = app_song(app) != NULL && (means_place || destination_read(app, text, &destination, &failure));
    for (int index = 0; index < files->count && is_place; index++)
        is_place = strcmp(item_name(files->at[index]), text) != 0;
    if (is_place) {
        go_to(app, text);
    } else {
        app_show_view(app, VIEW_BROWSER);
        browser_open_typed(&app->browser, text);
    }
}

/* A line that is refused comes back to be mended. */
static void run_command(struct app *app, const char *line)
{
    const struct binding *binding = completion_find_command(&app->display.bindings, line);
    struct failure failure = {0};
    if (binding != NULL && commands_perform_named(app, binding->command, completion_argument(line), &failure))
        return;
    app_open_prompt(app, PROMPT_COMMAND, line);
    if (binding == NULL)
        fail(&failure, app->completion.count > 0 ? _("Tab chooses among those shown") : _("no such command"));
    app->prompt.error = failure;
}

void prompts_answer(struct app *app, enum prompt_kind kind, const char *text)
{
    if (narrows(kind)) {
        narrow(app, kind, text);
    } else if (kind == PROMPT_SAVE || kind == PROMPT_REPLACE) {
        playlist_save_begin(app, text, kind == PROMPT_REPLACE);
    } else if (kind == PROMPT_SEARCH) {
        if (text[0] != '\0')
            text_copy(app->last_search, sizeof app->last_search, text);
        if (app->last_search[0] != '\0')
            prompts_search_again(app);
    } else if (text[0] != '\0') {
        static void (*const handlers[PROMPT_KIND_COUNT])(struct app *,
                                                         const char *) = {[PROMPT_COMMAND] = run_command,
                                                                          [PROMPT_GO_TO] = go_to,
                                                                          [PROMPT_PATH] = go_to_path,
                                                                          [PROMPT_INDEX] = indexing_begin};
        handlers[kind](app, text);
    }
}

static void accept(struct app *app)
{
    const enum prompt_kind kind = app->prompt.kind;
    char text[PROMPT_SIZE];
    memcpy(text, app->prompt.text, sizeof text);
    prompts_close(app);
    if (!narrows(kind))
        prompts_answer(app, kind, text_trim(text));
    else if (app->view != VIEW_HELP)
        view_choose(app);
}

static void note_edit(struct app *app)
{
    narrow(app, app->prompt.kind, app->prompt.text);
    completion_refresh(app);
}

/* Up leads to earlier lines, and Down to what is offered: the suggestions, or the narrowed list. */
static void take_arrow(struct app *app, int direction)
{
    const bool is_choosing = app->completion.chosen != NO_SUGGESTION;
    if (!is_choosing && prompt_recall(&app->prompt, -direction)) {
        note_edit(app);
    } else if (is_choosing || (direction > 0 && !narrows(app->prompt.kind))) {
        completion_step(app, direction);
    } else if (direction > 0) {
        prompts_close(app);
        view_move(app, 1);
    }
}

void prompts_take_key(struct app *app, uint32_t key)
{
    const enum prompt_kind kind = app->prompt.kind;
    if (key == KEYS_ENTER) {
        accept(app);
    } else if (key == KEYS_ESCAPE || (kind == PROMPT_REPLACE && key == 'n')) {
        prompts_close(app);
        narrow(app, kind, "");
    } else if (kind == PROMPT_REPLACE) {
        return;
    } else if (key == KEYS_TAB) {
        completion_complete(app);
    } else if (key == KEYS_SHIFT_TAB) {
        completion_step(app, -1);
    } else if (key == KEYS_UP || key == KEYS_DOWN) {
        take_arrow(app, key == KEYS_UP ? -1 : 1);
    } else if ((key == KEYS_PAGE_UP || key == KEYS_PAGE_DOWN) && narrows(kind)) {
        view_move(app, key == KEYS_PAGE_UP ? -app->page_height : app->page_height);
    } else if (prompt_edit(&app->prompt, key)) {
        note_edit(app);
    }
}

void prompts_take_pasted(struct app *app, uint32_t character)
{
    /* A full line takes no more, and a long paste must not search again for each of its characters. */
    if (app->prompt.kind != PROMPT_NONE && strlen(app->prompt.text) + UNICODE_ENCODED_SIZE <= PROMPT_SIZE)
        prompts_take_key(app, character);
}
