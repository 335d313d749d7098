#include "cli/export.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/signals.h"
#include "base/text.h"
#include "cli/inputs.h"
#include "cli/modes.h"
#include "export/daw.h"
#include "export/output_names.h"
#include "export/sound_file.h"
#include "export/workers.h"
#include "files/atomic_file.h"
#include "files/external_samples.h"
#include "files/folder.h"
#include "files/path.h"
#include "playlist/fingerprint.h"

#include <stdlib.h>
#include <string.h>

/* Whether --render names a file or a stream, and not a folder. */
static bool renders_one_file(const struct options *options)
{
    const char *target = options->render_target;
    return target != NULL &&
           (path_is_standard_stream(target) || (!text_has_suffix_nocase(target, "/") && !path_is_folder(target)));
}

/* The format of the single file that --render names. False if its extension is of a sound format that we lack. */
static bool find_format(const struct options *options, enum sound_format *format)
{
    static const char *const others[] = {"aac", "m4a", "m4b", "mp4", "oga", "aif", "aiff", "au", "wma", "raw", NULL};
    const char *dot = strrchr(path_name(options->render_target), '.');
    const int index = dot != NULL ? sound_format_of_extension(dot) : -1;
    *format = index >= 0 ? (enum sound_format)index : options->format;
    return dot == NULL || text_find_word(others, dot + 1) < 0;
}

bool export_check_usage(const struct options *options, struct failure *failure)
{
    enum sound_format format = options->format;
    const bool fades = options->has_fade && options->mode == MODE_EXPORT;
    if (options->by_sample && options->stems_folder == NULL)
        return fail(failure, _("--by-sample needs --stems"));
    if (renders_one_file(options) && options->path_count > 1)
        return fail(failure, _("several songs need a folder, as in --render FOLDER/"));
    if (renders_one_file(options) && !find_format(options, &format))
        return fail(failure, _("%s: only .wav, .flac, .ogg, .mp3, .opus, .mid and .mod can be written"),
                    options->render_target);
    if ((options->stems_folder != NULL && options->format == SOUND_MOD) || (fades && format == SOUND_MOD))
        return fail(failure, _("--stems and --fade need a sound format, not mod"));
    if ((options->stems_folder != NULL && options->format == SOUND_MIDI) || (fades && format == SOUND_MIDI))
        return fail(failure, _("--stems and --fade need a sound format, not mid"));
    if (options->daw_folder != NULL && options->render_target != NULL && format == SOUND_MIDI)
        return fail(failure, _("--daw writes MIDI files of its own, so --render needs another format"));
    const int rate = options->playback.settings.rate;
    return options->bitrate == 0 || (sound_file_check_bitrate(format, rate, options->bitrate, failure) &&
                                     (options->stems_folder == NULL ||
                                      sound_file_check_bitrate(options->format, rate, options->bitrate, failure)));
}

struct export_plan {
    const struct invocation *invocation;
    const struct options *options;
    struct workers *workers;
    struct output_names names;
    int file_count;
    int song_count;
    struct level *level;    /* that the jobs now being made share; may be NULL */
    int subsong;            /* of the jobs now being made, as in struct export_job */
    struct export_job held; /* the job for a single output file, held until no second song has turned up */
};

static struct level *open_level(const struct export_plan *plan, const struct song *song)
{
    return plan->options->level == LEVEL_YES ? level_open(song) : NULL;
}

/* Takes over `target`. */
static struct export_job make_job(const struct export_plan *plan, const struct found_song *found, char *target)
{
    const struct options *options = plan->options;
    return (struct export_job){.song = song_retain(found->song),
                               .source = text_duplicate(found->path),
                               .target = target,
                               .format = options->format,
                               .level = level_retain(plan->level),
                               .muted = options->playback.settings.muted,
                               .subsong = plan->subsong};
}

static bool check_target(const struct export_plan *plan, const char *path, struct failure *failure)
{
    return !output_names_is_input(&plan->names, path) || fail(failure, _("this is an input, and is never replaced"));
}

/* Says so, if it would. */
static bool would_replace_input(const struct export_plan *plan, const struct export_job *job)
{
    const bool is_daw = job->format == SOUND_DAW;
    bool is_input = false;
    for (int index = 0; index < (is_daw ? DAW_FILE_COUNT : 1) && !is_input; index++) {
        char *path = text_allocate("%s%s", job->target, is_daw ? daw_endings[index] : "");
        struct failure failure;
        is_input = !check_target(plan, path, &failure);
        if (is_input)
            error_log_add(plan->invocation->errors, path, failure.message);
        free(path);
    }
    return is_input;
}

/* Takes over the job. `share_of_song` is how much of the present song is done once the job is. */
static void submit(struct export_plan *plan, struct export_job job, double share_of_song)
{
    if (would_replace_input(plan, &job)) {
        job_free(&job);
        return;
    }
    workers_submit(plan->workers, job,
                   (plan->song_count - 1 + share_of_song) / max_int(plan->file_count, plan->song_count));
}

/* Takes over `name`. Returns NULL, having said why, if the folder cannot be made. */
static char *place_in(const struct export_plan *plan, const char *folder, char *name)
{
    struct failure failure;
    char *path = path_join(folder, name);
    char *inner = strchr(name, '/') != NULL ? path_folder(path) : text_duplicate(folder);
    if (!folder_create(inner, &failure)) {
        error_log_add(plan->invocation->errors, inner, failure.message);
        free(path);
        path = NULL;
    }
    free(inner);
    free(name);
    return path;
}

static bool save_copy(const struct export_plan *plan, const char *path, const struct buffer *contents)
{
    const enum atomic_file_mode mode = plan->options->force ? ATOMIC_FILE_REPLACE : ATOMIC_FILE_CREATE;
    struct failure failure;
    const bool saved =
        check_target(plan, path, &failure) && atomic_file_save(path, buffer_bytes(contents), mode, &failure);
    if (!saved)
        error_log_add(plan->invocation->errors, path, failure.message);
    return saved;
}

/* Needs no worker. Companions follow only a song that was written, or they would join another of its name. */
static bool extract_song(struct export_plan *plan, const struct found_song *found)
{
    char *target = place_in(plan, plan->options->extract_folder, output_names_claim_copy(&plan->names, found));
    if (target == NULL)
        return false;
    struct buffer contents = {0};
    struct failure failure;
    bool saved = song_uncrunch(found->song, found->contents, &contents, &failure);
    if (!saved)
        error_log_add(plan->invocation->errors, found->path, failure.message);
    saved = saved && save_copy(plan, target, &contents);
    for (size_t index = 0; index < found->companions->count && saved; index++) {
        const struct companion_file *companion = &found->companions->at[index];
        char *path = companion_name(target, companion->affix);
        saved = companion->contents.size == 0 || save_copy(plan, path, &companion->contents);
        free(path);
    }
    buffer_free(&contents);
    free(target);
    return true;
}

static bool submit_mix(struct export_plan *plan, const struct found_song *found, const char *stem)
{
    const struct options *options = plan->options;
    char *target =
        place_in(plan, options->render_target, text_allocate("%s.%s", stem, sound_format_words[options->format]));
    if (target != NULL)
        submit(plan, make_job(plan, found, target), 1);
    return target != NULL;
}

/* Another song may be called "NAME-gm", so a name is only good if that one is free too. The caller frees it. */
static char *claim_daw_name(struct export_plan *plan, const char *stem)
{
    for (char *name = text_duplicate(stem);; name = output_names_claim(&plan->names, stem)) {
        char *other = text_allocate("%s-gm", name);
        const bool is_free = hash_set_add(&plan->names.stems, text_hash_without_case(other));
        free(other);
        if (is_free)
            return name;
        free(name);
    }
}

static bool submit_daw(struct export_plan *plan, const struct found_song *found, const char *stem)
{
    char *target = place_in(plan, plan->options->daw_folder, claim_daw_name(plan, stem));
    if (target == NULL)
        return false;
    struct export_job job = make_job(plan, found, target);
    job.format = SOUND_DAW;
    job.contents = fingerprint_bytes(found->contents);
    submit(plan, job, 1);
    return true;
}

static bool submit_stems(struct export_plan *plan, const struct found_song *found, const char *stem)
{
    const struct options *options = plan->options;
    const int count = found->song->channel_count;
    for (int channel = 0; channel < count; channel++) {
        if (channel_is_in(options->playback.settings.muted, channel))
            continue;
        char *target = place_in(plan, options->stems_folder,
                                text_allocate("%s-ch%02d.%s", stem, channel + 1, sound_format_words[options->format]));
        if (target == NULL)
            return false;
        struct export_job job = make_job(plan, found, target);
        job.muted = ~channel_only(channel);
        submit(plan, job, (channel + 1.0) / count);
    }
    return true;
}

/* Returns a name such as "song-0A-snare.wav", which the caller frees. */
static char *name_after(const char *stem, int number, const char *title, const char *extension)
{
    char name[SAFE_NAME_SIZE];
    output_names_make_safe(title, name);
    return text_allocate("%s-%02X%s%s.%s", stem, number, name[0] != '\0' ? "-" : "", name, extension);
}

/* "solo" in the names keeps them apart from the files of --export-samples, which may share their folder. */
static bool submit_sample_stems(struct export_plan *plan, const struct found_song *found, const char *stem)
{
    const struct options *options = plan->options;
    int count = 0;
    const struct song_sample *sounds = song_sounds(found->song, &count);
    char *prefix = text_allocate("%s-solo", stem);
    bool has_folder = true;
    for (int sound = 1; sound <= min_int(count, LAST_SOUND) && has_folder; sound++) {
        if (found->song->abilities.sample_data && sounds[sound - 1].length == 0)
            continue;
        char *target = place_in(plan, options->stems_folder,
                                name_after(prefix, sound, sounds[sound - 1].name, sound_format_words[options->format]));
        has_folder = target != NULL;
        if (has_folder) {
            struct export_job job = make_job(plan, found, target);
            job.sound = sound;
            submit(plan, job, (double)sound / count);
        }
    }
    free(prefix);
    return has_folder;
}

static bool submit_sample(struct export_plan *plan, const struct found_song *found, const char *stem,
                          struct analysis *analysis, int index)
{
    const struct song_sample *sample = analysis != NULL ? &analysis->samples[index] : &found->song->samples[index];
    if (sample->length == 0)
        return true;
    char *target = place_in(plan, plan->options->samples_folder,
                            name_after(stem, index + 1, song_sample_name(found->song, sample), "wav"));
    if (target == NULL)
        return false;
    struct export_job job = make_job(plan, found, target);
    job.sample = sample;
    job.analysis = analysis != NULL ? analysis_retain(analysis) : NULL;
    submit(plan, job, 1);
    return true;
}

static bool submit_samples(struct export_plan *plan, const struct found_song *found, const char *stem)
{
    struct analysis *analysis = found->song->abilities.sample_data ? NULL : song_analyse(found->song, NULL);
    bool has_folder = true;
    if (analysis != NULL && analysis->samples == NULL)
        error_log_add(plan->invocation->errors, found->path, _(analysis->reason));
    else
        for (int index = 0; index < found->song->sample_count && has_folder; index++)
            has_folder = submit_sample(plan, found, stem, analysis, index);
    analysis_release(analysis);
    return has_folder;
}

static void warn_of_unknown_extension(const struct export_plan *plan)
{
    const char *target = plan->options->render_target;
    const char *dot = strrchr(path_name(target), '.');
    if (dot == NULL || sound_format_of_extension(dot) >= 0 || plan->options->format != SOUND_WAV)
        return;
    error_log_remark(plan->invocation->errors->stream, target, _("unknown extension; writing WAV"));
}

static bool wants_several_subsongs(const struct options *options, const struct song *song)
{
    return options->playback.settings.all_subsongs && song->subsong_count > 1;
}

static bool hold_single_mix(struct export_plan *plan, const struct found_song *found)
{
    if (plan->song_count == 1) {
        plan->held = make_job(plan, found, path_follow_link(plan->options->render_target));
        plan->held.level = open_level(plan, found->song);
        warn_of_unknown_extension(plan);
        const bool is_known = find_format(plan->options, &plan->held.format);
        if (plan->held.format == SOUND_MIDI && wants_several_subsongs(plan->options, found->song))
            error_log_remark(plan->invocation->errors->stream, found->path,
                             _("a MIDI file takes one subsong; --render FOLDER/ writes them all"));
        return is_known;
    }
    job_free(&plan->held);
    plan->held = (struct export_job){0};
    error_log_add(plan->invocation->errors, plan->options->paths[0],
                  _("several songs need a folder, as in --render FOLDER/"));
    return false;
}

static bool can_export(const struct options *options, const struct song *song, struct failure *failure)
{
    const channel_set heard = ~options->playback.settings.muted << (CHANNEL_LIMIT - song->channel_count);
    if (options->stems_folder != NULL && heard == 0)
        return fail(failure, _("all its channels are muted"));
    /* These make a job for each channel or sample, and so would say it many times, or never. */
    if ((options->stems_folder != NULL || options->samples_folder != NULL) && !job_check_samples(song, failure))
        return false;
    return engine_check_cue(song, &options->playback.cue, failure);
}

/* Checked before a folder is made, so that a wrong rate leaves nothing behind and gives one error for all songs. */
static bool can_write_rate(const struct export_plan *plan)
{
    const struct options *options = plan->options;
    const char *folder = options->stems_folder;
    struct failure failure;
    if (options->render_target != NULL && !renders_one_file(options))
        folder = options->render_target;
    if (folder == NULL || sound_file_check_format(options->format, options->playback.settings.rate, &failure))
        return true;
    error_log_add(plan->invocation->errors, folder, failure.message);
    return false;
}

typedef bool submitter(struct export_plan *plan, const struct found_song *found, const char *stem);

static bool submit_at_one_level(struct export_plan *plan, const struct found_song *found, const char *stem,
                                submitter *submit_one)
{
    plan->level = open_level(plan, found->song);
    const bool goes_on = submit_one(plan, found, stem);
    level_release(plan->level);
    plan->level = NULL;
    return goes_on;
}

/* A file for each subsong, except for a module, which holds them all, and with --start, which plays on into one. */
static bool submit_each_subsong(struct export_plan *plan, const struct found_song *found, const char *stem,
                                submitter *submit_one)
{
    const struct options *options = plan->options;
    const bool is_module = options->format == SOUND_MOD && submit_one == submit_mix;
    if (!wants_several_subsongs(options, found->song) || is_module || options->playback.cue.has_spot)
        return submit_at_one_level(plan, found, stem, submit_one);
    bool goes_on = true;
    for (plan->subsong = 1; plan->subsong <= found->song->subsong_count && goes_on; plan->subsong++) {
        char *name = text_allocate("%s-sub%02d", stem, plan->subsong);
        char *unique = output_names_claim(&plan->names, name);
        goes_on = submit_at_one_level(plan, found, unique, submit_one) && !signals_ask_to_end();
        free(unique);
        free(name);
    }
    plan->subsong = 0;
    return goes_on;
}

/* The files' names begin with `stem`. Returns whether to go on to the next song. */
static bool export_song(struct export_plan *plan, const struct found_song *found, const char *stem)
{
    const struct options *options = plan->options;
    struct failure failure;
    if (options->extract_folder != NULL && !extract_song(plan, found))
        return false;
    if (!can_export(options, found->song, &failure)) {
        error_log_add(plan->invocation->errors, found->path, failure.message);
        return true;
    }
    bool goes_on = can_write_rate(plan);
    if (goes_on && options->render_target != NULL)
        goes_on = renders_one_file(options) ? hold_single_mix(plan, found)
                                            : submit_each_subsong(plan, found, stem, submit_mix);
    if (goes_on && options->stems_folder != NULL)
        goes_on = submit_each_subsong(plan, found, stem, options->by_sample ? submit_sample_stems : submit_stems);
    if (goes_on && options->daw_folder != NULL)
        goes_on = submit_each_subsong(plan, found, stem, submit_daw);
    if (goes_on && options->samples_folder != NULL)
        goes_on = submit_samples(plan, found, stem);
    return goes_on && !signals_ask_to_end();
}

static bool take_song(void *context, const struct found_song *found)
{
    struct export_plan *plan = context;
    char *stem = output_names_claim_stem(&plan->names, found);
    plan->song_count++;
    const bool goes_on = export_song(plan, found, stem);
    free(stem);
    return goes_on;
}

static bool note_song(void *context, const struct found_song *found)
{
    *(bool *)context |= found->song != NULL;
    return false;
}

/* A folder may hold the sound files of an earlier run, which are no inputs. */
static bool is_input(const struct export_plan *plan, const struct listed_input *file)
{
    const char *dot = strrchr(file->path, '.');
    const int format = dot != NULL ? sound_format_of_extension(dot) : -1;
    const bool is_output =
        (format >= 0 && format != SOUND_MOD) || text_has_suffix_nocase(file->path, daw_endings[DAW_SOUNDFONT]);
    if (!file->searched || !is_output)
        return true;
    bool is_song = false;
    reader_visit(plan->invocation->reader, file->path, false, note_song, &is_song, NULL);
    return is_song;
}

/* Done before anything is written, since the first output could have the path of the last input. */
static void protect_inputs(struct export_plan *plan, const struct input_list *list)
{
    for (int index = 0; index < plan->options->path_count; index++)
        output_names_protect(&plan->names, plan->options->paths[index]);
    for (size_t index = 0; index < list->count; index++) {
        const struct listed_input *input = &list->inputs[index];
        const char *argument = plan->options->paths[input->argument];
        if (input->failure == NULL && is_input(plan, input)) {
            output_names_protect(&plan->names, input->path);
            plan->file_count++;
            if (plan->options->keep_folders)
                output_names_keep_folder(&plan->names, path_is_folder(argument) ? argument : input->path);
        }
    }
}

void run_export(const struct invocation *invocation)
{
    const struct options *options = invocation->options;
    struct export_plan plan = {.invocation = invocation, .options = options};
    struct input_list inputs =
        inputs_list(options, renders_one_file(options) ? FOLDERS_ARE_REFUSED : FOLDERS_ARE_SEARCHED);
    protect_inputs(&plan, &inputs);
    /* Signals are caught to remove partial files. A stream has none, and a write to it may block for ever. */
    if (!renders_one_file(options) || !sound_file_is_stream(options->render_target))
        signals_catch_endings(NULL);
    const struct player_options *playback = &options->playback;
    const struct export_options export = {playback->settings, playback->cue, playback->volume, options->force,
                                          .bitrate = options->bitrate};
    plan.workers = workers_open(&export, invocation->errors);
    inputs_visit_list(invocation, &inputs, (struct song_visitor){take_song, &plan});
    if (plan.held.song != NULL)
        submit(&plan, plan.held, 1);
    workers_close(plan.workers);
    output_names_free(&plan.names);
    inputs_free_list(&inputs);
}
