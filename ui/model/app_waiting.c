/* What the user is waiting for, and since when. */
#include "ui/model/app.h"

#include "base/i18n.h"
#include "base/signals.h"
#include "base/text.h"
#include "files/path.h"

#define UNNOTICED_WAIT (100 * MILLISECOND)

/* The name of what the user is waiting for, or NULL. */
static const char *awaited_name(const struct app *app)
{
    const struct item *item = app->chosen != NULL ? app->chosen : player_awaited(&app->player);
    if (app->saving.path != NULL)
        return path_name(app->saving.path);
    if (app->browser.folder_task != NULL && app->view == VIEW_BROWSER)
        return path_name(app->browser.folder_task->path);
    return item != NULL ? item_name(item) : NULL;
}

bool app_is_waiting(const struct app *app)
{
    const bool awaits_results = app->collection.is_outdated && app->prompt.kind != PROMPT_FIND;
    return app->player.pending.is_open || app->remembering.resume.is_wanted || awaited_name(app) != NULL ||
           awaits_results;
}

bool app_waits_noticeably(const struct app *app)
{
    return awaited_name(app) != NULL && app->now >= app->waiting_since + UNNOTICED_WAIT;
}

void app_describe_wait(const struct app *app, char *text, size_t size)
{
    text_format(text, size, app->saving.path != NULL ? _("saving %s") : _("opening %s"), awaited_name(app));
}

void app_note_time(struct app *app, nanoseconds now)
{
    app->now = now;
    if (!app_is_waiting(app))
        app->waiting_since = now;
}

void app_await(struct app *app, nanoseconds deadline)
{
    while (app_is_waiting(app) && !signals_ask_to_end() && clock_now() < deadline) {
        waker_wait(player_waker(&app->player), clock_earlier(deadline, clock_now() + MILLISECOND));
        app_update(app, clock_now());
    }
}
