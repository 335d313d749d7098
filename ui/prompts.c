#include "ui/prompts.h"

#include "base/i18n.h"
#include "base/text.h"
#include "ui/model/go_to.h"
#include "ui/model/lists.h"
#include "ui/model/playlist_save.h"
#include "ui/views/view.h"

/* These prompts narrow a list with every key. */
static bool narrows(enum prompt_kind kind)
{
    return kind == PROMPT_FILTER || kind == PROMPT_FIND;
}

static void narrow(struct app *app, enum prompt_kind kind, const char *text)
{
    if (kind == PROMPT_FILTER)
        lists_set_filter(app, text);
    else if (kind == PROMPT_FIND)
        collection_view_find_text(app, text);
}

void prompts_open(struct app *app, enum prompt_kind kind)
{
    const bool saves_playlist = kind == PROMPT_SAVE && !collection_view_shows_results(app);
    if (saves_playlist && app_playlist(app)->count == 0) {
        app_toast(app, ROLE_TEXT, "%s", _("the playlist is empty"));
        return;
    }
    if (saves_playlist && app_playlist(app)->filter[0] != '\0' && app->playlist.shown.count == 0) {
        app_toast(app, ROLE_TEXT, "%s", _("Nothing matches the filter."));
        return;
    }
    app->prompt = (struct prompt){.kind = kind};
    narrow(app, kind, "");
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

static void accept(struct app *app)
{
    const enum prompt_kind kind = app->prompt.kind;
    const char *text = text_trim(app->prompt.text);
    app->prompt.kind = PROMPT_NONE;
    if (kind == PROMPT_GO_TO && text[0] != '\0') {
        go_to(app, text);
    } else if (kind == PROMPT_PATH && text[0] != '\0') {
        browser_open_typed(&app->browser, text);
    } else if (kind == PROMPT_SEARCH) {
        if (text[0] != '\0')
            text_copy(app->last_search, sizeof app->last_search, text);
        if (app->last_search[0] != '\0')
            prompts_search_again(app);
    } else if (narrows(kind)) {
        view_choose(app);
    } else if (kind == PROMPT_INDEX && text[0] != '\0') {
        indexing_begin(app, text);
    } else if (kind == PROMPT_SAVE || kind == PROMPT_REPLACE) {
        playlist_save_begin(app, text, kind == PROMPT_REPLACE);
    }
}

bool prompts_take_key(struct app *app, uint32_t key)
{
    const enum prompt_kind kind = app->prompt.kind;
    if (key == KEYS_ENTER) {
        accept(app);
    } else if (key == KEYS_ESCAPE || app->prompt.kind == PROMPT_REPLACE) {
        app->prompt.kind = PROMPT_NONE;
        narrow(app, kind, "");
    } else if (prompt_edit(&app->prompt, key)) {
        narrow(app, kind, app->prompt.text);
    } else if (narrows(kind) && key >= KEYS_UP && key <= KEYS_END) {
        /* Moving into the list keeps the filter, and gives the keys back. */
        app->prompt.kind = PROMPT_NONE;
        return false;
    }
    return true;
}

void prompts_take_pasted(struct app *app, uint32_t character)
{
    /* A question is answered only by hand. */
    if (app->prompt.kind != PROMPT_NONE && app->prompt.kind != PROMPT_REPLACE && !prompt_is_full(&app->prompt))
        prompts_take_key(app, character);
}
