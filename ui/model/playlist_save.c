#include "ui/model/playlist_save.h"

#include "base/i18n.h"
#include "base/text.h"
#include "files/list/list_file.h"
#include "files/path.h"

#include <stdlib.h>

static void end(struct playlist_save *save)
{
    if (save->task != NULL)
        task_detach(&save->task->task);
    playlist_clear(&save->found);
    free(save->path);
    *save = (struct playlist_save){0};
}

static const struct playlist *list_to_save(struct app *app)
{
    return app->save.found.count > 0 ? &app->save.found : app_playlist(app);
}

/* The name always ends as a playlist's does, so that no slip can replace a module. */
char *playlist_save_path(const char *name)
{
    char *given = path_expand_home(name);
    char *typed = text_allocate("%s%s%s", given, path_name(name)[0] == '\0' ? "playlist" : "",
                                list_format_by_name(name) == LIST_M3U ? "" : ".m3u");
    char *path = path_absolute(typed);
    free(typed);
    free(given);
    return path;
}

void playlist_save_begin(struct app *app, const char *name, bool replace)
{
    end(&app->save);
    app->save = (struct playlist_save){.path = playlist_save_path(name), .replace = replace};
    text_copy(app->save.name, sizeof app->save.name, name);
    if (collection_view_shows_results(app))
        search_add_all(app->options->tasks, app->collection.answer, 0, &app->save.found);
    player_settle_list(app->player);
    playlist_save_update(app);
}

static void tell_result(struct app *app, const struct save_task *save_task)
{
    if (save_task->result == SAVE_DONE) {
        app_toast(app, ROLE_TEXT, _("saved as %s"), save_task->path);
        browser_reload(&app->browser);
    } else if (save_task->result == SAVE_WOULD_REPLACE && app->prompt.kind == PROMPT_NONE) {
        app_open_prompt(app, PROMPT_REPLACE, app->save.name);
    } else {
        app_toast(app, ROLE_ERROR, "%s: %s", save_task->path, save_task->failure.message);
    }
}

static void start_once_filled(struct app *app)
{
    struct playlist_save *save = &app->save;
    if (save->found.filling)
        playlist_settle(&save->found);
    if (save->path != NULL && save->task == NULL && !list_to_save(app)->filling)
        save->task = save_task_start(app->options->tasks, list_to_save(app), save->path, save->replace);
}

static bool has_ended(const struct playlist_save *save)
{
    return save->task != NULL && task_is_done(&save->task->task);
}

void playlist_save_update(struct app *app)
{
    start_once_filled(app);
    if (!has_ended(&app->save))
        return;
    tell_result(app, app->save.task);
    end(&app->save);
}

bool playlist_save_continue(struct app *app)
{
    if (app->save.path == NULL)
        return false;
    player_settle_list(app->player);
    start_once_filled(app);
    return !has_ended(&app->save);
}

void playlist_save_close(struct app *app)
{
    struct playlist_save *save = &app->save;
    if (save->path == NULL)
        return;
    if (!has_ended(save))
        app->options->complain(app->options->context, save->path, _("not saved: the disk did not answer in time"));
    else if (save->task->result != SAVE_DONE)
        app->options->complain(app->options->context, save->path, save->task->failure.message);
    end(save);
}
