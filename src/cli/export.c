/* --render, --stems and --export-samples: keeps the inputs from being replaced, and has each song exported. */
#include "base/signals.h"
#include "cli/export_plan.h"
#include "cli/export_rules.h"
#include "cli/inputs.h"

#include <stdlib.h>
#include <string.h>

static bool take_song(void *context, const struct finding *finding)
{
    struct plan *plan = context;
    char *stem = naming_claim_stem(&plan->naming, finding);
    plan->song_count++;
    const bool goes_on = plan_export_song(plan, finding, stem);
    free(stem);
    return goes_on;
}

static bool note_song(void *context, const struct finding *finding)
{
    *(bool *)context |= finding->song != NULL;
    return false;
}

/* A folder may hold the sound files of an earlier run, which are no inputs. */
static bool is_input(const struct plan *plan, const struct listed_input *file)
{
    const char *dot = strrchr(file->path, '.');
    const int format = dot != NULL ? export_format_of_extension(dot) : -1;
    if (!file->searched || format < 0 || format == SOUND_MOD)
        return true;
    bool is_song = false;
    reader_visit(plan->invocation->reader, file->path, note_song, &is_song);
    return is_song;
}

/* All of them before anything is written: the first song's file could fall on the last input. */
static void protect_inputs(struct plan *plan, const struct input_list *list)
{
    for (int index = 0; index < plan->options->path_count; index++)
        naming_protect(&plan->naming, plan->options->paths[index]);
    for (size_t index = 0; index < list->count; index++) {
        const struct listed_input *input = &list->inputs[index];
        if (input->failure == NULL && is_input(plan, input)) {
            naming_protect(&plan->naming, input->path);
            plan->file_count++;
        }
    }
}

void run_export(const struct invocation *invocation)
{
    const struct options *options = invocation->options;
    struct plan plan = {.invocation = invocation, .options = options};
    struct input_list inputs =
        inputs_list(options, export_renders_one_file(options) ? FOLDERS_ARE_REFUSED : FOLDERS_ARE_SEARCHED);
    protect_inputs(&plan, &inputs);
    /* A stream leaves nothing to tidy away, and a write to it may block for ever. */
    if (!export_renders_one_file(options) || !sound_file_is_stream(options->render_target))
        signals_catch_endings(NULL);
    const struct player_options *playback = &options->playback;
    const struct export_options export = {playback->settings, playback->cue, playback->volume, options->force};
    plan.workers = workers_open(&export, invocation->errors);
    inputs_visit_list(invocation, &inputs, (struct song_taker){take_song, &plan});
    if (plan.held.song != NULL)
        plan_submit(&plan, plan.held, 1);
    workers_close(plan.workers);
    naming_free(&plan.naming);
    inputs_free_list(&inputs);
}
