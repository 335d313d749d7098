#include "ui/model/app.h"

#include "base/i18n.h"
#include "base/signals.h"
#include "base/text.h"
#include "files/path.h"
#include "module/periods.h"
#include "ui/model/export.h"
#include "ui/model/lists.h"
#include "ui/model/playlist_save.h"

#include <stdlib.h>
#include <string.h>

#define WAIT_AT_EXIT (3 * SECOND)
#define REMARK_TIME (2 * SECOND)
#define WARNING_TIME (5 * SECOND)

static void dismiss_analysis_task(struct app *app)
{
    task_cancel(TASK_OF(app->analysis_task));
    app->analysis_task = NULL;
}

static void update_analysis(struct app *app)
{
    if (app->place.wants_analysis)
        app_request_analysis(app);
    if (app->analysis_task == NULL || !task_is_done(&app->analysis_task->task))
        return;
    app->analysis = analysis_retain(app->analysis_task->analysis);
    dismiss_analysis_task(app);
    if (!app_song(app)->abilities.scopes)
        voices_update(app);
}

static void forget_analysis(struct app *app)
{
    dismiss_analysis_task(app);
    heard_music_forget(&app->heard);
    findings_forget(&app->findings);
    analysis_release(app->analysis);
    app->analysis = NULL;
    free(app->place.song_stats);
    app->place.song_stats = NULL;
}

static void on_failure(void *context, const char *path, const char *message)
{
    struct app *app = context;
    app_toast(app, ROLE_ERROR, "%s: %s", path_name(path), message);
    app->options->complain(app->options->context, path, message);
}

/* Or clears the toast of the song before. */
static void toast_song_warning(struct app *app, const struct song *song)
{
    /* A file that was skipped on the way here matters more. */
    const bool shows_error = app->toast.role == ROLE_ERROR && app->toast.until > app->now;
    const bool offers_undo = app->toast.offers_undo && app->toast.until > app->now;
    const struct warnings warnings = warnings_audible(song->warnings);
    if (warnings_count(&warnings) > 0 && !shows_error && !offers_undo) {
        char text[WARNING_TEXT_SIZE];
        warnings_describe(&warnings, 0, LANGUAGE_OF_USER, text);
        app_toast(app, ROLE_WARNING, "%s", text);
    } else if (!shows_error && !app->toast.is_for_next_song) {
        app->toast.until = 0;
    }
}

static void on_song(void *context)
{
    struct app *app = context;
    const struct song *song = app_song(app);
    forget_analysis(app);
    free(app->place.arrangement);
    app->place =
        (struct place){.colours = sound_colours_deal(song, SAMPLE_COLOURS), .wants_analysis = !song->abilities.scopes};
    memset(app->voices, 0, sizeof app->voices);
    toast_song_warning(app, song);
}

static void on_event(void *context, const struct event *event)
{
    struct app *app = context;
    voices_update(app);
    meters_feed(&app->meters, &event->report, app_song(app)->channel_count);
    if (app->spectrum != NULL)
        spectrum_feed(app->spectrum, event->signal, event->signal_count);
}

void app_open(struct app *app, const struct interface_options *options)
{
    *app = (struct app){.options = options, .display = options->display, .audition_note = NOTE_C2};
    app->now = app->waiting_since = clock_now();
    app->browser = (struct browser){.tasks = options->tasks, .demo_path = options->demo_path, .order = options->order};
    app->collection.order = options->order;
    app->resume = (struct resume){
        .is_wanted = options->resumes, .keeps_volume = options->keeps_volume, .keeps_repeat = options->keeps_repeat};
    struct player_options playback = options->playback;
    playback.has_scanner = true;
    /* In every view, as one that opens in a pause needs the last ones. */
    playback.settings.scopes = true;
    app->player = player_open(options->tasks, &playback, (struct player_listener){on_failure, on_song, on_event, app});
}

void app_resume(struct app *app)
{
    app->resume.is_wanted = app->options->uses_stored_files;
}

const struct state *app_resume_offer(const struct app *app)
{
    return app_song(app) == NULL ? resume_offer(&app->resume) : NULL;
}

static void return_to(struct app *app, const struct state *state)
{
    if (state->folder != NULL)
        browser_open_folder(&app->browser, state->folder);
    else if (app->browser.has_been_opened)
        browser_open_beside(&app->browser, state->song);
    if (app->view == VIEW_BROWSER)
        app_show_view(app, app->display.view);
    if (player_can_undo(app->player))
        lists_tell_of_replacement(app);
}

static void update_resume(struct app *app)
{
    if (!app_may_read_stored_files(app) && !app->resume.is_wanted)
        return;
    const enum resume_result result = resume_update(&app->resume, app->options->tasks, app->player);
    if (result == RESUME_PLAYS)
        return_to(app, &app->resume.task->state);
    else if (result == RESUME_HAS_NOTHING)
        app_toast(app, ROLE_WARNING, _("there is nothing to resume"));
    else if (result == RESUME_FAILED)
        app_toast(app, ROLE_WARNING, _("the stored state: %s"), app->resume.task->failure.message);
}

/* As autosave_update(). */
static bool store_state(struct app *app, nanoseconds now)
{
    const struct browser *browser = &app->browser;
    const bool had_failed = app->autosave.failure.message[0] != '\0';
    /* The state before this one is read first. */
    if (!app->options->remembers || app->resume.stage <= RESUME_READING)
        return false;
    char *around_archive = browser->archive != NULL ? path_folder(browser->location) : NULL;
    const bool is_unsaved = autosave_update(&app->autosave, app->options->tasks, app->player,
                                            around_archive != NULL ? around_archive : browser->location, now);
    free(around_archive);
    if (!had_failed && app->autosave.failure.message[0] != '\0')
        app_toast(app, ROLE_WARNING, _("the state cannot be stored: %s"), app->autosave.failure.message);
    return is_unsaved;
}

/* Returns whether something has yet to reach the disk. */
static bool update_history(struct app *app)
{
    struct history_recorder *recorder = &app->history;
    const bool had_failed = recorder->failure.message[0] != '\0';
    if (app->options->remembers)
        history_recorder_watch(recorder, app->player);
    if (!app_may_read_stored_files(app) && !history_recorder_is_storing(recorder))
        return false;
    struct user_data *history = history_recorder_update(recorder, app->options->tasks);
    if (history != NULL)
        app_update_user_data(app, history);
    user_data_release(history);
    /* The two share a folder, and mostly a cause. */
    if (!had_failed && recorder->failure.message[0] != '\0' && app->autosave.failure.message[0] == '\0')
        app_toast(app, ROLE_WARNING, _("the history: %s"), recorder->failure.message);
    return history_recorder_is_storing(recorder);
}

/* Gives all that is still to be written one shared moment to reach the disk. */
static void finish_writing(struct app *app)
{
    const nanoseconds deadline = clock_now() + WAIT_AT_EXIT;
    app->resume.stage = RESUME_SPENT;
    for (;;) {
        const bool exports = export_update(app);
        const bool saves_list = playlist_save_continue(app);
        const bool saves_favourites = favourites_update(app);
        const bool saves_state = store_state(app, NEVER);
        const bool saves_history = update_history(app);
        const bool saves_correction = heard_music_update(app);
        if (!(exports || saves_list || saves_favourites || saves_state || saves_history || saves_correction) ||
            clock_now() >= deadline)
            return;
        waker_wait(player_waker(app->player), clock_now() + MILLISECOND);
    }
}

void app_close(struct app *app)
{
    /* The sound must not wait for the disk. */
    player_set_paused(app->player, true);
    finish_writing(app);
    playlist_save_close(app);
    export_close(app);
    favourites_close(app);
    user_data_release(app->user_data);
    history_recorder_close(&app->history);
    autosave_close(&app->autosave);
    resume_close(&app->resume);
    completion_close(&app->completion);
    prompt_free(&app->prompt);
    lists_close(app);
    collection_view_close(&app->collection);
    forget_analysis(app);
    player_close(app->player);
    spectrum_close(app->spectrum);
    free(app->place.arrangement);
}

/* No spectrum is made that nobody sees. */
static void ask_for_spectrum(struct app *app)
{
    const enum visual visual = app->view == VIEW_PATTERN ? app_visual(app) : VISUAL_NONE;
    const bool signal = visual == VISUAL_SPECTRUM || (app->view == VIEW_PATTERN && app->place.has_spare_spectrum);
    if (signal && app->spectrum == NULL)
        app->spectrum = spectrum_open();
    player_want_signal(app->player, signal);
}

bool app_update(struct app *app, nanoseconds now)
{
    app->now = now;
    const bool meters_fall = meters_decay(&app->meters, now);
    player_update(app->player, now);
    piano_update(app);
    completion_update(app);
    const bool bars_fall = app->spectrum != NULL && spectrum_update(app->spectrum, player_rate(app->player), now);
    const bool is_indexing = collection_view_update(app);
    const bool lists_change = lists_update(app) || is_indexing;
    playlist_save_update(app);
    export_update(app);
    favourites_update(app);
    update_history(app);
    update_resume(app);
    const bool state_waits = store_state(app, now);
    update_analysis(app);
    heard_music_update(app);
    ask_for_spectrum(app);
    app_note_time(app, now);
    const bool is_working = lists_change || app_is_waiting(app) || player_is_catching_up(app->player);
    app->is_steady =
        player_is_moving(app->player) && !is_working && !player_has_stepped(app->player) && app->export == NULL;
    return meters_fall || bars_fall || state_waits || is_working || player_is_moving(app->player);
}

static bool awaits_first_sound(const struct player *player)
{
    return player_report(player)->time == 0 && player_track(player) <= 1 &&
           (player_is_loading(player) || player_is_moving(player));
}

bool app_may_read_stored_files(const struct app *app)
{
    return app->options->uses_stored_files && !awaits_first_sound(app->player);
}

struct user_data *app_user_data(const struct app *app)
{
    return app->user_data;
}

void app_update_user_data(struct app *app, const struct user_data *newer)
{
    struct user_data *older = app->user_data;
    app->user_data = user_data_merge(older, newer);
    user_data_release(older);
}

const struct song *app_song(const struct app *app)
{
    return player_song(app->player);
}

const struct playlist *app_playlist(const struct app *app)
{
    return player_playlist(app->player);
}

const struct report *app_report(const struct app *app)
{
    return player_report(app->player);
}

const struct engine_settings *app_settings(const struct app *app)
{
    return player_settings(app->player);
}

struct spot app_spot(const struct app *app)
{
    return app->place.browsing ? app->place.cursor : player_report(app->player)->spot;
}

void app_browse_to(struct app *app, struct spot spot)
{
    app->place.browsing = true;
    app->place.cursor = spot;
}

void app_play_from(struct app *app, struct spot spot)
{
    app->place.browsing = false;
    player_seek_spot(app->player, spot);
    player_set_paused(app->player, false);
}

enum role app_sound_role(const struct app *app, int sound, enum shade shade)
{
    return theme_sample_role(sound <= LAST_SOUND ? app->place.colours.of[sound] : 0, shade);
}

bool app_is_muted(const struct app *app, int channel)
{
    return channel_is_in(player_settings(app->player)->muted, channel);
}

void app_set_muted(struct app *app, channel_set muted)
{
    struct engine_settings settings = *app_settings(app);
    settings.muted = muted;
    player_configure(app->player, &settings);
}

enum visual app_visual(const struct app *app)
{
    const struct song *song = app_song(app);
    const bool lacks_scopes = song != NULL && !voices_have_scopes(app);
    return app->display.visual == VISUAL_SCOPES && lacks_scopes ? VISUAL_SPECTRUM : app->display.visual;
}

static void leave_view_for(struct app *app, enum view view)
{
    if (app->view != VIEW_HELP)
        app->earlier_view = app->view;
    app->help = (struct help_state){0};
    if (app->view != VIEW_HELP && view == VIEW_PLAYLIST)
        app->playlist.has_moved = false;
}

void app_show_view(struct app *app, enum view view)
{
    if (app->view != view)
        leave_view_for(app, view);
    app->view = view;
    app->scan.is_stale = true;
}

void app_toggle_view(struct app *app, enum view view)
{
    const enum view way_back = app->earlier_view != app->view ? app->earlier_view : VIEW_PATTERN;
    app_show_view(app, app->view == view ? way_back : view);
}

void app_open_prompt(struct app *app, enum prompt_kind kind, const char *text)
{
    prompt_open(&app->prompt, kind, text);
    completion_refresh(app);
}

void app_toast(struct app *app, enum role role, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format_list(app->toast.text, sizeof app->toast.text, format, arguments);
    va_end(arguments);
    app->toast.role = role;
    app->toast.is_for_next_song = app->toast.offers_undo = false;
    app->toast.until = app->now + (role == ROLE_TEXT ? REMARK_TIME : WARNING_TIME);
}

/* ---- The analysis */

void app_request_analysis(struct app *app)
{
    app->place.wants_analysis = true;
    if (app->analysis == NULL && app->analysis_task == NULL && app_song(app) != NULL &&
        !awaits_first_sound(app->player))
        app->analysis_task = analysis_task_start(app->options->tasks, player_song(app->player));
}

void app_request_stats(struct app *app)
{
    struct place *place = &app->place;
    heard_music_request(app);
    if (app_transcript(app) == NULL)
        return;
    if (place->song_stats == NULL) {
        place->song_stats = song_stats_of(app->analysis);
        /* It went by the cells until now. */
        free(place->arrangement);
        place->arrangement = NULL;
    }
    if (place->song_stats->music != heard_music_shown(app))
        song_stats_set_music(place->song_stats, app_transcript(app), heard_music_shown(app));
}

const struct transcript *app_transcript(const struct app *app)
{
    return app->analysis != NULL ? app->analysis->transcript : NULL;
}

const struct song_sample *app_samples(const struct app *app)
{
    if (app_song(app)->abilities.sample_data)
        return app_song(app)->samples;
    return app->analysis != NULL ? app->analysis->samples : NULL;
}

/* From 1; 0 if the sound is never heard. Instruments may share samples, and hold some that are never played. */
static int first_sample_heard(const struct transcript *transcript, int sound)
{
    for (int tick = 0; transcript != NULL && tick < transcript->tick_count; tick++)
        for (int channel = 0; channel < transcript->channel_count; channel++) {
            const struct sounding *sounding = transcript_sounding(transcript, tick, channel);
            if (sounding->sound == sound && sounding->sample != 0)
                return sounding->sample;
        }
    return 0;
}

int app_sample_of(const struct app *app, int sound)
{
    const struct song *song = app_song(app);
    const struct song_sample *samples = app_samples(app);
    const int heard = song->instrument_count > 0 ? first_sample_heard(app_transcript(app), sound) : 0;
    if (heard > 0 && heard <= song->sample_count)
        return heard - 1;
    for (int index = 0; index < song->sample_count; index++)
        if (song->instrument_count == 0 ? index + 1 == sound : samples != NULL && samples[index].instrument == sound)
            return index;
    return app->place.sample.index;
}

const char *app_analysis_reason(const struct app *app)
{
    if (app->analysis == NULL)
        return _("the samples are still being read");
    return app->analysis->reason != NULL ? _(app->analysis->reason) : _("this song's notes cannot be followed exactly");
}

/* ---- What the user is waiting for */

#define UNNOTICED_WAIT (100 * MILLISECOND)

/* The name of what the user is waiting for, or NULL. */
static const char *awaited_name(const struct app *app)
{
    const struct item *item = app->chosen != NULL ? app->chosen : player_awaited(app->player);
    if (app->save.path != NULL)
        return path_name(app->save.path);
    if (app->browser.folder_task != NULL && app->view == VIEW_BROWSER)
        return path_name(app->browser.folder_task->path);
    return item != NULL ? item_name(item) : NULL;
}

bool app_is_waiting(const struct app *app)
{
    const bool awaits_results = app->collection.is_outdated && app->prompt.kind != PROMPT_FIND;
    return player_is_loading(app->player) || app->resume.is_wanted || awaited_name(app) != NULL || awaits_results ||
           app->completion.awaits_folder;
}

bool app_waits_noticeably(const struct app *app)
{
    return awaited_name(app) != NULL && app->now >= app->waiting_since + UNNOTICED_WAIT;
}

void app_describe_wait(const struct app *app, char *text, size_t size)
{
    text_format(text, size, app->save.path != NULL ? _("saving %s") : _("opening %s"), awaited_name(app));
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
        waker_wait(player_waker(app->player), clock_earlier(deadline, clock_now() + MILLISECOND));
        app_update(app, clock_now());
    }
}
