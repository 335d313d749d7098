#include "ui/model/saving.h"

#include "base/i18n.h"
#include "base/text.h"
#include "files/list/list_file.h"
#include "files/path.h"

#include <stdlib.h>

#define LAST_CHANCE (3 * SECOND)

static void end(struct saving *saving)
{
    if (saving->save_task != NULL)
        task_detach(&saving->save_task->task);
    playlist_clear(&saving->found);
    free(saving->path);
    *saving = (struct saving){0};
}

static struct playlist *list_to_save(struct app *app)
{
    return app->saving.found.count > 0 ? &app->saving.found : &app->player.playlist;
}

/* The name always ends as a playlist's does, so that no slip can replace a module. */
char *saving_path(const char *name)
{
    char *given = path_expand_home(name);
    char *typed = text_allocate("%s%s%s", given, path_name(name)[0] == '\0' ? "playlist" : "",
                                list_format_by_name(name) == LIST_M3U ? "" : ".m3u");
    char *path = path_absolute(typed);
    free(typed);
    free(given);
    return path;
}

void saving_begin(struct app *app, const char *name, bool replace)
{
    end(&app->saving);
    app->saving = (struct saving){.path = saving_path(name), .replace = replace};
    text_copy(app->saving.name, sizeof app->saving.name, name);
    if (collection_view_shows_results(app))
        search_task_add_all(app->collection.answer, &app->saving.found);
    playlist_settle(&app->player.playlist);
    saving_update(app);
}

static void tell_result(struct app *app, const struct save_task *save_task)
{
    if (save_task->result == SAVE_DONE) {
        app_toast(app, ROLE_TEXT, _("saved as %s"), save_task->path);
        browser_reload(&app->browser);
    } else if (save_task->result == SAVE_WOULD_REPLACE && app->prompt.kind == PROMPT_NONE) {
        app->prompt.kind = PROMPT_REPLACE;
        text_copy(app->prompt.text, sizeof app->prompt.text, app->saving.name);
    } else {
        app_toast(app, ROLE_ERROR, "%s: %s", save_task->path, save_task->failure.message);
    }
}

static void start_once_filled(struct app *app)
{
    struct saving *saving = &app->saving;
    if (saving->found.filling)
        playlist_settle(&saving->found);
    if (saving->path != NULL && saving->save_task == NULL && !list_to_save(app)->filling)
        saving->save_task = save_task_start(app->options->tasks, list_to_save(app), saving->path, saving->replace);
}

static bool has_ended(const struct saving *saving)
{
    return saving->save_task != NULL && task_is_done(&saving->save_task->task);
}

void saving_update(struct app *app)
{
    start_once_filled(app);
    if (!has_ended(&app->saving))
        return;
    tell_result(app, app->saving.save_task);
    end(&app->saving);
}

void saving_finish(struct app *app)
{
    struct saving *saving = &app->saving;
    if (saving->path == NULL)
        return;
    const nanoseconds deadline = clock_now() + LAST_CHANCE;
    while (!has_ended(saving) && clock_now() < deadline) {
        playlist_settle(&app->player.playlist);
        start_once_filled(app);
        waker_wait(player_waker(&app->player), clock_now() + 10 * MILLISECOND);
    }
    if (!has_ended(saving))
        app->options->complain(app->options->context, saving->path, _("not saved: the disk did not answer in time"));
    else if (saving->save_task->result != SAVE_DONE)
        app->options->complain(app->options->context, saving->path, saving->save_task->failure.message);
    end(saving);
}
