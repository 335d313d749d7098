#include "ui/model/findings.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "ui/model/app.h"

struct check_task {
    struct task task;
    struct analysis *analysis;
    struct check check;
};

static void run(struct task *task)
{
    struct check_task *self = (struct check_task *)task;
    self->check = check_song(self->analysis, &task->cancel);
}

static void clear(struct task *task)
{
    check_free(&((struct check_task *)task)->check);
    analysis_release(((struct check_task *)task)->analysis);
}

void findings_request(struct app *app)
{
    app_request_analysis(app);
    if (app->findings.task != NULL || app->analysis == NULL)
        return;
    struct check_task *task = app->findings.task = memory_allocate(1, sizeof *task);
    *task = (struct check_task){{.run = run, .clear = clear}, analysis_retain(app->analysis)};
    tasks_start(app->options->tasks, &task->task);
}

const struct check *findings_check(const struct app *app)
{
    struct check_task *task = app->findings.task;
    return task != NULL && task_is_done(&task->task) ? &task->check : NULL;
}

int findings_count(const struct app *app)
{
    const struct check *check = findings_check(app);
    return check != NULL ? min_int(check->count, FINDINGS_SHOWN) : 0;
}

void findings_visit(struct app *app)
{
    const struct finding *finding = &findings_check(app)->findings[app->findings.chosen - 1];
    if (finding->kind >= FINDING_UNUSED_SAMPLE && finding->kind <= FINDING_SAMPLE_END) {
        app->place.sample.index = finding->number - 1;
        app_show_view(app, VIEW_SAMPLES);
        app_toast(app, ROLE_TEXT, "%s", check_describe(app_song(app), finding).text);
        return;
    }
    app_show_view(app, VIEW_PATTERN);
    app_browse_to(app, finding->spot);
    app->place.channel = finding->channel;
}

void findings_forget(struct findings *findings)
{
    task_cancel(TASK_OF(findings->task));
    *findings = (struct findings){0};
}
