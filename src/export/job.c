#include "export/job.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/signals.h"
#include "base/text.h"
#include "collection/corrections.h"
#include "engine/level.h"
#include "export/daw.h"
#include "export/midi.h"
#include "files/atomic_file.h"
#include "files/path.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

enum { BLOCK_FRAMES = 16 * ENGINE_FRAME_LIMIT };

struct mix_state {
    const struct export_options *options;
    struct engine *engine;
    int64_t frame_count; /* exact where a fade or a header depends on it; else a guess */
    _Atomic int64_t *progress;
    int64_t steps_reported;
    const struct level *level; /* may be NULL */
    struct leveller leveller;
};

static void report_progress(struct mix_state *mix, int64_t steps)
{
    steps = steps < JOB_PROGRESS_STEPS ? steps : JOB_PROGRESS_STEPS;
    atomic_fetch_add(mix->progress, steps - mix->steps_reported);
    mix->steps_reported = steps;
}

static bool is_interrupted(void *options)
{
    return signals_ask_to_end() || cancel_requested(((const struct export_options *)options)->cancel);
}

static struct cue cue_of(const struct export_job *job, const struct export_options *options)
{
    return job->subsong > 0 ? (struct cue){.subsong = job->subsong - 1, .length = options->cue.length} : options->cue;
}

static bool plays_all_subsongs(const struct export_job *job, const struct export_options *options)
{
    return options->settings.all_subsongs && job->subsong == 0 && job->song->subsong_count > 1;
}

static struct engine_settings settings_of(const struct export_job *job, const struct export_options *options)
{
    struct engine_settings settings = options->settings;
    settings.is_offline = true;
    settings.all_subsongs = plays_all_subsongs(job, options);
    /* The engine fades each subsong in its turn. A single end is faded here, where it is known to the frame. */
    settings.fade = settings.all_subsongs ? settings.fade : 0;
    return settings;
}

static struct engine *open_engine(const struct export_job *job, const struct export_options *options, channel_set muted,
                                  struct failure *failure)
{
    struct engine_settings settings = settings_of(job, options);
    const struct cue cue = cue_of(job, options);
    settings.muted = muted;
    if (job->sound != 0)
        settings.muted_sounds = sounds_all_but(job->sound);
    return engine_open(job->song, &settings, &cue, failure);
}

static int render_block(struct engine *engine, int16_t frames[2 * BLOCK_FRAMES])
{
    int count = 0;
    for (int added = 1; added > 0 && count < BLOCK_FRAMES; count += added)
        added = engine_render(engine, frames + (ptrdiff_t)2 * count, BLOCK_FRAMES - count, NULL);
    return count;
}

/* Loops, restarts and cues make the length hard to reckon, but a run with every channel muted is quick. */
static int64_t count_frames(const struct export_job *job, const struct export_options *options)
{
    struct failure failure;
    struct engine *engine = open_engine(job, options, ~(channel_set)0, &failure);
    int16_t frames[2 * BLOCK_FRAMES];
    while (engine != NULL && !signals_ask_to_end() && render_block(engine, frames) > 0)
        continue;
    const int64_t count = engine != NULL ? engine->frames_rendered : 0;
    engine_close(engine);
    return count;
}

/* Only playing tells, given sample swaps, cues and muted channels. It stops at the first sound. */
static bool stays_silent(const struct export_job *job, const struct export_options *options)
{
    struct failure failure;
    struct engine *engine = open_engine(job, options, job->muted, &failure);
    int16_t frames[2 * BLOCK_FRAMES];
    bool silent = engine != NULL;
    for (int count = 0; silent && !signals_ask_to_end() && (count = render_block(engine, frames)) > 0;)
        for (int index = 0; index < 2 * count; index++)
            silent &= frames[index] == 0;
    engine_close(engine);
    return silent;
}

static int64_t guess_frames(struct engine *engine)
{
    struct report report;
    engine_report(engine, &report);
    const nanoseconds whole =
        (report.duration * engine_passes(engine) - report.time) / engine_tempo(&engine->settings) * NORMAL_TEMPO;
    return clock_to_frames(engine->length_limit > 0 ? clock_earlier(engine->length_limit, whole) : whole,
                           engine->settings.rate);
}

static int64_t count_frames_of_passes(const struct export_job *job, struct export_options options, int passes)
{
    options.settings.passes = passes;
    options.settings.min_time = 0;
    options.settings.all_subsongs = false;
    return count_frames(job, &options);
}

/*
 * Refuses a file that would be too long, before it is mixed. A repeat may skip the song's opening or inherit another
 * speed, so where the guess comes near the limit, the third pass is measured and stands for all later ones.
 */
static bool check_length(const struct export_job *job, const struct export_options *options, struct engine *engine,
                         struct failure *failure)
{
    enum { GUESS_MARGIN = 8, MEASURED_PASSES = 3 };
    const int passes = engine_passes(engine);
    int64_t frames = guess_frames(engine);
    if (passes > 1 && !sound_file_check_length(job->format, job->target, frames * GUESS_MARGIN, failure)) {
        frames = count_frames_of_passes(job, *options, min_int(passes, MEASURED_PASSES));
        if (passes > MEASURED_PASSES)
            frames +=
                (frames - count_frames_of_passes(job, *options, MEASURED_PASSES - 1)) * (passes - MEASURED_PASSES);
        if (options->cue.length > 0)
            frames = clock_earlier(frames, clock_to_frames(options->cue.length, options->settings.rate));
    }
    return sound_file_check_length(job->format, job->target, frames, failure);
}

static bool find_level(const struct export_job *job, const struct export_options *options, struct failure *failure)
{
    const struct loudness_job measuring = {job->song, settings_of(job, options), cue_of(job, options), is_interrupted,
                                           (void *)options};
    return job->level == NULL || level_measure(job->level, &measuring, options->volume / 100.0, failure);
}

static void amplify(struct mix_state *mix, int16_t *frames, int count)
{
    const int volume = mix->options->volume;
    if (mix->level != NULL) {
        const struct leveller_target aim = {level_gain(mix->level, 0), 1, mix->engine->settings.rate};
        leveller_apply(&mix->leveller, aim, frames, count);
        return;
    }
    for (int index = 0; index < 2 * count && volume != 100; index++)
        frames[index] = saturate_16(frames[index] * volume / 100);
}

static bool write_song(struct mix_state *mix, struct sound_file *file, struct failure *failure)
{
    struct engine *engine = mix->engine;
    const nanoseconds fade_time = engine->settings.all_subsongs ? 0 : mix->options->settings.fade;
    const int64_t fade = clock_earlier(clock_to_frames(fade_time, engine->settings.rate), mix->frame_count);
    int16_t frames[2 * BLOCK_FRAMES];
    for (int count = 0; (count = render_block(engine, frames)) > 0;) {
        amplify(mix, frames, count);
        if (fade > 0)
            engine_fade_out(frames, count, mix->frame_count - engine->frames_rendered + count, fade);
        if (is_interrupted((void *)mix->options))
            return fail(failure, _("interrupted"));
        if (!sound_file_write(file, frames, count, failure))
            return false;
        report_progress(mix, engine->frames_rendered * JOB_PROGRESS_STEPS / (mix->frame_count + 1));
    }
    return true;
}

static bool render(const struct export_job *job, struct mix_state *mix, struct failure *failure)
{
    const struct export_options *options = mix->options;
    const bool needs_length =
        options->settings.fade > 0 || plays_all_subsongs(job, options) || sound_file_is_stream(job->target);
    mix->frame_count = needs_length ? count_frames(job, options) : guess_frames(mix->engine);
    if (needs_length && !sound_file_check_length(job->format, job->target, mix->frame_count, failure))
        return false;
    const struct sound_description description = {
        job->target,      options->replace,           job->format, options->settings.rate, job->song->title,
        mix->frame_count, .bitrate = options->bitrate};
    struct sound_file *file = sound_file_open(&description, failure);
    return file != NULL && sound_file_finish(file, write_song(mix, file, failure), failure);
}

/* Returns the path that a failure concerns, or NULL. */
static const char *export_mix(const struct export_job *job, struct mix_state *mix, struct failure *failure)
{
    mix->engine = open_engine(job, mix->options, job->muted, failure);
    if (mix->engine == NULL)
        return job->source;
    if (!check_length(job, mix->options, mix->engine, failure))
        return job->target;
    if (!find_level(job, mix->options, failure))
        return job->source;
    return render(job, mix, failure) ? NULL : job->target;
}

/* The rate carries the finetune, so that any program plays it in tune. */
static bool export_sample(const struct export_job *job, const struct export_options *options, struct failure *failure)
{
    const struct song_sample *sample = job->sample;
    const struct sound_description description = {job->target,
                                                  options->replace,
                                                  SOUND_WAV,
                                                  (int)lrint(sample->rate),
                                                  song_sample_name(job->song, sample),
                                                  sample->length,
                                                  sample};
    struct sound_file *file = sound_file_open(&description, failure);
    if (file == NULL)
        return false;
    int16_t *frames = memory_allocate(sample->length, sizeof *frames);
    for (uint32_t index = 0; index < sample->length; index++)
        frames[index] = (int16_t)(sample->wide_data != NULL ? sample->wide_data[index] : sample->data[index] * 256);
    const bool complete = sound_file_write(file, frames, (int)sample->length, failure);
    free(frames);
    return sound_file_finish(file, complete, failure);
}

static bool write_bytes(const char *path, struct bytes data, bool replace, struct failure *failure)
{
    if (path_is_standard_stream(path))
        return isatty(STDOUT_FILENO) ? fail(failure, _("this format cannot be written to a terminal"))
                                     : atomic_file_write(STDOUT_FILENO, data, failure);
    return atomic_file_save(path, data, replace ? ATOMIC_FILE_REPLACE : ATOMIC_FILE_CREATE, failure);
}

static const char *export_score(const struct export_job *job, const struct export_options *options,
                                struct failure *failure)
{
    struct buffer file = {0};
    const struct cue cue = cue_of(job, options);
    const char *failed_path = job->source;
    if (job->format == SOUND_MIDI ? midi_write(job->song, &options->settings, &cue, &file, failure)
                                  : song_write_plain(job->song, &file, failure))
        failed_path = write_bytes(job->target, buffer_bytes(&file), options->replace, failure) ? NULL : job->target;
    else if (job->format == SOUND_MOD)
        text_append(failure->message, sizeof failure->message, "; %s", _("--extract copies the song as it is"));
    buffer_free(&file);
    return failed_path;
}

/* The files belong together, so none gets its name until all are written. */
static bool save_daw_files(const char *stem, const struct buffer *contents, bool replace, struct failure *failure)
{
    struct atomic_file files[DAW_FILE_COUNT];
    struct failure reason;
    int opened = 0;
    int failed = -1;
    for (int index = 0; index < DAW_FILE_COUNT && failed < 0; index++) {
        char *path = text_allocate("%s%s", stem, daw_endings[index]);
        opened += atomic_file_open(&files[index], path, replace, &reason);
        if (opened == index || !atomic_file_write(files[index].descriptor, buffer_bytes(&contents[index]), &reason))
            failed = index;
        free(path);
    }
    for (int index = 0; index < opened; index++)
        if (!atomic_file_finish(&files[index], failed < 0, &reason) && failed < 0)
            failed = index;
    return failed < 0 || fail(failure, "%s%s: %s", path_name(stem), daw_endings[failed], reason.message);
}

static const char *export_for_daw(const struct export_job *job, const struct export_options *options,
                                  struct failure *failure)
{
    struct buffer files[DAW_FILE_COUNT] = {0};
    const struct cue cue = cue_of(job, options);
    struct analysis *analysis = song_analyse(job->song, options->cancel);
    const char *reason = analysis != NULL ? analysis->reason : NULL;
    struct music *music = analysis != NULL && reason == NULL
                              ? corrections_analyse(analysis, job->contents, options->cancel, failure)
                              : NULL;
    const char *failed_path = job->source;
    /* Corrections that cannot be read leave their message in `failure`, and the files are written without them. */
    if (music == NULL)
        fail(failure, "%s", reason != NULL ? _(reason) : _("interrupted"));
    else if (daw_write(music, &options->settings, &cue, files, failure))
        failed_path = save_daw_files(job->target, files, options->replace, failure) ? NULL : job->target;
    if (failed_path == NULL && failure->message[0] != '\0') {
        const struct failure unread = *failure;
        fail(failure, _("written without your corrections: %s"), unread.message);
        failed_path = job->target;
    }
    for (int index = 0; index < DAW_FILE_COUNT; index++)
        buffer_free(&files[index]);
    music_release(music);
    analysis_release(analysis);
    return failed_path;
}

bool job_check_samples(const struct song *song, struct failure *failure)
{
    enum { SILENT_WORD = 2 };
    const uint32_t *warned = song->warnings.counts;
    if (warned[WARNING_SAMPLES_NOT_FOUND] == 0 && warned[WARNING_SAMPLES_CUT] == 0)
        return true;
    for (int index = 0; index < song->sample_count; index++)
        if (song->samples[index].length > SILENT_WORD)
            return true;
    return fail(failure, _("not written: all its samples are missing; they may be in a file such as SMP.name"));
}

const char *job_run(const struct export_job *job, const struct export_options *options, _Atomic int64_t *progress,
                    struct failure *failure)
{
    struct mix_state mix = {.options = options, .progress = progress, .level = job->level};
    const char *failed_path = NULL;
    if (job->sample != NULL)
        failed_path = export_sample(job, options, failure) ? NULL : job->target;
    else if (job->format == SOUND_MOD || job->format == SOUND_MIDI)
        failed_path = export_score(job, options, failure);
    else if (!job_check_samples(job->song, failure))
        failed_path = job->source;
    else if (job->format == SOUND_DAW)
        failed_path = export_for_daw(job, options, failure);
    else if (job->sound != 0 && stays_silent(job, options))
        failed_path = NULL;
    else
        failed_path = export_mix(job, &mix, failure);
    engine_close(mix.engine);
    report_progress(&mix, JOB_PROGRESS_STEPS);
    return failed_path;
}

void job_free(struct export_job *job)
{
    level_release(job->level);
    analysis_release(job->analysis);
    song_release(job->song);
    free(job->source);
    free(job->target);
}
