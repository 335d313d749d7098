#include "ui/model/export.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "export/daw.h"
#include "export/job.h"
#include "files/path.h"
#include "ui/model/app.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct export_task {
    struct task task;
    struct export_job job;
    struct export_options options;
    _Atomic int64_t progress;
    const char *failed_path; /* NULL: it has succeeded */
    struct failure failure;
};

static void run(struct task *task)
{
    struct export_task *export = (struct export_task *)task;
    export->failed_path = export->job.target;
    if (export->job.format != SOUND_DAW && access(export->job.target, F_OK) == 0)
        fail(&export->failure, _("it exists already, so choose another name"));
    else
        export->failed_path = job_run(&export->job, &export->options, &export->progress, &export->failure);
}

static void clear(struct task *task)
{
    job_free(&((struct export_task *)task)->job);
}

/* One pass of the loop if there is one, and otherwise the subsong. */
static struct export_options options_as_heard(const struct app *app)
{
    const struct engine_settings *heard = app_settings(app);
    const int position = app_report(app)->spot.position;
    struct export_options options = {.settings = {.rate = app->options->playback.settings.rate,
                                                  .separation = heard->separation,
                                                  .model = heard->model,
                                                  .muted = heard->muted,
                                                  .muted_sounds = heard->muted_sounds,
                                                  .passes = 1,
                                                  .loop = heard->loop,
                                                  .tempo = heard->tempo,
                                                  .transpose = heard->transpose},
                                     .cue = {.subsong = max_int(0, app_report(app)->subsong)},
                                     .volume = 100};
    if (heard->loop_pattern)
        options.settings.loop = loop_between((struct spot){position, 0},
                                             (struct spot){position, app_song(app)->positions[position].row_count - 1});
    options.cue.has_spot = options.settings.loop.is_on;
    options.cue.spot = options.settings.loop.first;
    return options;
}

bool export_begin(struct app *app, const char *name, struct failure *failure)
{
    const char *dot = strrchr(path_name(name), '.');
    const bool for_daw = text_has_suffix_nocase(name, daw_endings[DAW_SOUNDFONT]);
    const int format = dot == NULL ? -1 : for_daw ? SOUND_DAW : sound_format_of_extension(dot);
    if (app->export != NULL)
        return fail(failure, _("%s is still being exported"), path_name(app->export->job.target));
    if (format < 0)
        return fail(failure, _("the name must end in .wav, .flac, .ogg, .mp3, .opus, .mid, .sf2 or .mod"));
    struct export_task *export = app->export = memory_allocate(1, sizeof *export);
    *export = (struct export_task){.task = {.run = run, .clear = clear, .in_background = true},
                                   .job = {.song = song_retain(player_song(app->player)),
                                           .source = text_duplicate(player_item(app->player)->path),
                                           .target = browser_resolve(NULL, name),
                                           .format = (enum sound_format)format,
                                           .muted = app_settings(app)->muted},
                                   .options = options_as_heard(app)};
    if (for_daw) {
        *strrchr(export->job.target, '.') = '\0';
        export->job.contents = app->options->uses_stored_files ? item_contents(player_item(app->player)) : 0;
    }
    export->options.cancel = &export->task.cancel;
    tasks_start(app->options->tasks, &export->task);
    app_toast(app, ROLE_TEXT, _("exporting %s"), export->job.target);
    return true;
}

bool export_update(struct app *app)
{
    struct export_task *export = app->export;
    if (export == NULL || !task_is_done(&export->task))
        return export != NULL;
    if (export->failed_path != NULL) {
        app_toast(app, ROLE_ERROR, "%s: %s", path_name(export->failed_path), export->failure.message);
        app->options->complain(app->options->context, export->failed_path, export->failure.message);
    } else {
        app_toast(app, ROLE_TEXT,
                  export->options.settings.loop.is_on && export->job.format != SOUND_MOD ? _("exported the loop as %s")
                                                                                         : _("exported as %s"),
                  export->job.target);
        browser_reload(&app->browser);
    }
    task_detach(&export->task);
    app->export = NULL;
    return false;
}

void export_close(struct app *app)
{
    if (app->export == NULL)
        return;
    app->options->complain(app->options->context, app->export->job.target, _("not exported: modscope was ended first"));
    task_cancel(&app->export->task);
}
