#include "cli/export_plan.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/signals.h"
#include "base/text.h"
#include "cli/export_rules.h"
#include "export/codec.h"
#include "files/new_file.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

static struct level *open_level(const struct plan *plan, const struct song *song)
{
    return plan->options->level == LEVEL_YES ? level_open(song) : NULL;
}

/* Takes over `target`. */
static struct job make_job(const struct plan *plan, const struct finding *finding, char *target)
{
    const struct options *options = plan->options;
    return (struct job){.song = song_retain(finding->song),
                        .source = text_duplicate(finding->path),
                        .target = target,
                        .format = options->format,
                        .level = level_retain(plan->level),
                        .muted = options->playback.settings.muted,
                        .subsong = plan->subsong};
}

void plan_submit(struct plan *plan, struct job job, double share_of_song)
{
    if (naming_is_input(&plan->naming, job.target)) {
        error_log_add(plan->invocation->errors, job.target, _("this is an input, and is never replaced"));
        job_free(&job);
        return;
    }
    workers_submit(plan->workers, job,
                   (plan->song_count - 1 + share_of_song) / max_int(plan->file_count, plan->song_count));
}

/* Takes over `name`. Returns NULL, having said why, if the folder cannot be made. */
static char *place_in(const struct plan *plan, const char *folder, char *name)
{
    struct failure failure;
    char *path = new_folder(folder, &failure) ? path_join(folder, name) : NULL;
    if (path == NULL)
        error_log_add(plan->invocation->errors, folder, failure.message);
    free(name);
    return path;
}

static bool submit_mix(struct plan *plan, const struct finding *finding, const char *stem)
{
    const struct options *options = plan->options;
    char *target =
        place_in(plan, options->render_target, text_allocate("%s.%s", stem, sound_format_words[options->format]));
    if (target != NULL)
        plan_submit(plan, make_job(plan, finding, target), 1);
    return target != NULL;
}

static bool submit_stems(struct plan *plan, const struct finding *finding, const char *stem)
{
    const struct options *options = plan->options;
    const int count = finding->song->channel_count;
    for (int channel = 0; channel < count; channel++) {
        if (channel_is_in(options->playback.settings.muted, channel))
            continue;
        char *target = place_in(plan, options->stems_folder,
                                text_allocate("%s-ch%02d.%s", stem, channel + 1, sound_format_words[options->format]));
        if (target == NULL)
            return false;
        struct job job = make_job(plan, finding, target);
        job.muted = ~channel_only(channel);
        plan_submit(plan, job, (channel + 1.0) / count);
    }
    return true;
}

/* Returns a name such as "song-0A-snare.wav", which the caller frees. */
static char *name_after(const char *stem, int number, const char *title, const char *extension)
{
    char name[SAFE_NAME_SIZE];
    naming_make_safe(title, name);
    return text_allocate("%s-%02X%s%s.%s", stem, number, name[0] != '\0' ? "-" : "", name, extension);
}

/* "solo" tells them from the files of --export-samples, which may share their folder. */
static bool submit_sample_stems(struct plan *plan, const struct finding *finding, const char *stem)
{
    const struct options *options = plan->options;
    int count = 0;
    const struct song_sample *sounds = song_sounds(finding->song, &count);
    char *prefix = text_allocate("%s-solo", stem);
    bool has_folder = true;
    for (int sound = 1; sound <= min_int(count, LAST_SOUND) && has_folder; sound++) {
        if (finding->song->abilities.sample_data && sounds[sound - 1].length == 0)
            continue;
        char *target = place_in(plan, options->stems_folder,
                                name_after(prefix, sound, sounds[sound - 1].name, sound_format_words[options->format]));
        has_folder = target != NULL;
        if (has_folder) {
            struct job job = make_job(plan, finding, target);
            job.sound = sound;
            plan_submit(plan, job, (double)sound / count);
        }
    }
    free(prefix);
    return has_folder;
}

static bool submit_sample(struct plan *plan, const struct finding *finding, const char *stem, struct analysis *analysis,
                          int index)
{
    const struct song_sample *sample = analysis != NULL ? &analysis->samples[index] : &finding->song->samples[index];
    if (sample->length == 0)
        return true;
    char *target = place_in(plan, plan->options->samples_folder,
                            name_after(stem, index + 1, song_sample_name(finding->song, sample), "wav"));
    if (target == NULL)
        return false;
    struct job job = make_job(plan, finding, target);
    job.sample = sample;
    job.analysis = analysis != NULL ? analysis_retain(analysis) : NULL;
    plan_submit(plan, job, 1);
    return true;
}

static bool submit_samples(struct plan *plan, const struct finding *finding, const char *stem)
{
    struct analysis *analysis = finding->song->abilities.sample_data ? NULL : song_analyse(finding->song);
    bool has_folder = true;
    if (analysis != NULL && analysis->samples == NULL)
        error_log_add(plan->invocation->errors, finding->path, _(analysis->reason));
    else
        for (int index = 0; index < finding->song->sample_count && has_folder; index++)
            has_folder = submit_sample(plan, finding, stem, analysis, index);
    analysis_release(analysis);
    return has_folder;
}

static void remark_on_unknown_extension(const struct plan *plan)
{
    const char *target = plan->options->render_target;
    const char *dot = strrchr(path_name(target), '.');
    if (dot == NULL || export_format_of_extension(dot) >= 0 || plan->options->format != SOUND_WAV)
        return;
    error_log_remark(plan->invocation->errors->stream, target, _("unknown extension; writing WAV"));
}

static bool wants_several_subsongs(const struct options *options, const struct song *song)
{
    return options->playback.settings.all_subsongs && song->subsong_count > 1;
}

static bool hold_single_mix(struct plan *plan, const struct finding *finding)
{
    if (plan->song_count == 1) {
        plan->held = make_job(plan, finding, path_follow_link(plan->options->render_target));
        plan->held.level = open_level(plan, finding->song);
        remark_on_unknown_extension(plan);
        const bool is_known = export_find_format(plan->options, &plan->held.format);
        if (plan->held.format == SOUND_MIDI && wants_several_subsongs(plan->options, finding->song))
            error_log_remark(plan->invocation->errors->stream, finding->path,
                             _("a MIDI file takes one subsong; --render FOLDER/ writes them all"));
        return is_known;
    }
    job_free(&plan->held);
    plan->held = (struct job){0};
    error_log_add(plan->invocation->errors, plan->options->paths[0],
                  _("several songs need a folder, as in --render FOLDER/"));
    return false;
}

static bool can_export(const struct options *options, const struct song *song, struct failure *failure)
{
    const channel_set heard = ~options->playback.settings.muted << (CHANNEL_LIMIT - song->channel_count);
    if (options->stems_folder != NULL && heard == 0)
        return fail(failure, _("all its channels are muted"));
    return engine_check_cue(song, &options->playback.cue, failure);
}

/* Before any folder is made, and once for all songs. */
static bool can_write_rate(const struct plan *plan)
{
    const struct options *options = plan->options;
    const char *folder = options->stems_folder;
    struct failure failure;
    if (options->render_target != NULL && !export_renders_one_file(options))
        folder = options->render_target;
    if (folder == NULL || codec_check(options->format, options->playback.settings.rate, &failure))
        return true;
    error_log_add(plan->invocation->errors, folder, failure.message);
    return false;
}

typedef bool submitter(struct plan *plan, const struct finding *finding, const char *stem);

static bool submit_at_one_level(struct plan *plan, const struct finding *finding, const char *stem,
                                submitter *submit_one)
{
    plan->level = open_level(plan, finding->song);
    const bool goes_on = submit_one(plan, finding, stem);
    level_release(plan->level);
    plan->level = NULL;
    return goes_on;
}

/* A module holds all its subsongs anyway, and play from a given place runs on through them in one file. */
static bool submit_each_subsong(struct plan *plan, const struct finding *finding, const char *stem,
                                submitter *submit_one)
{
    const struct options *options = plan->options;
    if (!wants_several_subsongs(options, finding->song) || options->format == SOUND_MOD ||
        options->playback.cue.has_spot)
        return submit_at_one_level(plan, finding, stem, submit_one);
    bool goes_on = true;
    for (plan->subsong = 1; plan->subsong <= finding->song->subsong_count && goes_on; plan->subsong++) {
        char *name = text_allocate("%s-sub%02d", stem, plan->subsong);
        char *unique = naming_claim(&plan->naming, name);
        goes_on = submit_at_one_level(plan, finding, unique, submit_one) && !signals_ask_to_end();
        free(unique);
        free(name);
    }
    plan->subsong = 0;
    return goes_on;
}

bool plan_export_song(struct plan *plan, const struct finding *finding, const char *stem)
{
    const struct options *options = plan->options;
    struct failure failure;
    if (!can_export(options, finding->song, &failure)) {
        error_log_add(plan->invocation->errors, finding->path, failure.message);
        return true;
    }
    bool goes_on = can_write_rate(plan);
    if (goes_on && options->render_target != NULL)
        goes_on = export_renders_one_file(options) ? hold_single_mix(plan, finding)
                                                   : submit_each_subsong(plan, finding, stem, submit_mix);
    if (goes_on && options->stems_folder != NULL)
        goes_on = submit_each_subsong(plan, finding, stem, options->by_sample ? submit_sample_stems : submit_stems);
    if (goes_on && options->samples_folder != NULL)
        goes_on = submit_samples(plan, finding, stem);
    return goes_on && !signals_ask_to_end();
}
