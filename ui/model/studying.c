#include "ui/model/studying.h"

#include "ui/model/following.h"

#include <stdlib.h>

void analysis_request(struct app *app)
{
    if (app->analysis == NULL && app->analysis_task == NULL && app_song(app) != NULL)
        app->analysis_task = analysis_task_start(app->options->tasks, app->player.current.song);
}

void analysis_request_stats(struct app *app)
{
    analysis_request(app);
    if (app->place.song_stats != NULL || app_transcript(app) == NULL)
        return;
    app->place.song_stats = song_stats_of(app->analysis);
    /* It went by the cells until now. */
    free(app->place.arrangement);
    app->place.arrangement = NULL;
}

static void dismiss_analysis_task(struct app *app)
{
    task_cancel(TASK_OF(app->analysis_task));
    app->analysis_task = NULL;
}

void analysis_update(struct app *app)
{
    if (app->analysis_task == NULL || !task_is_done(&app->analysis_task->task))
        return;
    app->analysis = analysis_retain(app->analysis_task->analysis);
    dismiss_analysis_task(app);
    if (!app_song(app)->abilities.scopes)
        following_feed(app);
}

void analysis_forget(struct app *app)
{
    dismiss_analysis_task(app);
    analysis_release(app->analysis);
    app->analysis = NULL;
    free(app->place.song_stats);
    app->place.song_stats = NULL;
}

const struct transcript *app_transcript(const struct app *app)
{
    return app->analysis != NULL ? app->analysis->transcript : NULL;
}
