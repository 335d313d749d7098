#include "ui/model/studying.h"

#include "ui/model/following.h"

#include <stdlib.h>

void studying_ask(struct app *app)
{
    if (app->study == NULL && app->student == NULL && app_song(app) != NULL)
        app->student = student_start(app->options->loader, app->player.current.song);
}

void studying_survey(struct app *app)
{
    studying_ask(app);
    if (app->place.survey != NULL || studying_transcript(app) == NULL)
        return;
    app->place.survey = survey_of(app->study);
    /* It went by the cells until now. */
    free(app->place.arrangement);
    app->place.arrangement = NULL;
}

static void dismiss_student(struct app *app)
{
    task_cancel(TASK_OF(app->student));
    app->student = NULL;
}

void studying_update(struct app *app)
{
    if (app->student == NULL || !task_is_done(&app->student->task))
        return;
    app->study = study_retain(app->student->study);
    dismiss_student(app);
    if (!app_song(app)->abilities.scopes)
        following_feed(app);
}

void studying_forget(struct app *app)
{
    dismiss_student(app);
    study_release(app->study);
    app->study = NULL;
    free(app->place.survey);
    app->place.survey = NULL;
}

const struct transcript *studying_transcript(const struct app *app)
{
    return app->study != NULL ? app->study->transcript : NULL;
}
