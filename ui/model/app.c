#include "ui/model/app.h"

#include "base/i18n.h"
#include "base/text.h"
#include "files/path.h"
#include "module/periods.h"
#include "ui/model/following.h"
#include "ui/model/lists.h"
#include "ui/model/saving.h"
#include "ui/model/studying.h"

#include <stdlib.h>
#include <string.h>

#define REMARK_TIME (2 * SECOND)
#define WARNING_TIME (5 * SECOND)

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
    const struct warnings warnings = warnings_audible(song->warnings);
    if (warnings_count(&warnings) > 0 && !shows_error) {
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
    analysis_forget(app);
    if (!song->abilities.scopes)
        analysis_request(app);
    free(app->place.arrangement);
    app->place = (struct place){0};
    memset(app->voices, 0, sizeof app->voices);
    toast_song_warning(app, song);
}

static void on_event(void *context, const struct event *event)
{
    struct app *app = context;
    following_feed(app);
    meters_feed(&app->meters, &event->report, app_song(app)->channel_count);
    if (app->spectrum != NULL)
        spectrum_feed(app->spectrum, event->signal, event->signal_count);
}

void app_open(struct app *app, const struct interface_options *options)
{
    *app = (struct app){.options = options, .display = options->display, .audition_note = NOTE_C2};
    app->now = app->waiting_since = clock_now();
    app->browser = (struct browser){.tasks = options->tasks, .demo_path = options->demo_path};
    app->playlist_is_automatic = options->path_count == 0;
    app->remembering.resume = (struct resume){.is_wanted = options->resumes, .keeps_volume = options->keeps_volume};
    player_open(&app->player, options->tasks, &options->playback,
                (struct player_listener){on_failure, on_song, on_event, app});
    app->player.has_scanner = true;
    /* In every view, as one that opens in a pause needs the last ones. */
    app->player.settings.scopes = true;
}

void app_close(struct app *app)
{
    /* The sound must not wait for what is still to be stored. */
    pipeline_set_paused(&app->player.pipeline, true);
    saving_finish(app);
    starring_close(app);
    remembering_close(app);
    lists_close(app);
    collection_view_close(&app->collection);
    analysis_forget(app);
    player_close(&app->player);
    spectrum_close(app->spectrum);
    free(app->place.arrangement);
}

/* No spectrum is made that nobody sees. */
static void ask_for_spectrum(struct app *app)
{
    struct player *player = &app->player;
    const enum visual visual = app->view == VIEW_PATTERN ? app_visual(app) : VISUAL_NONE;
    const bool signal = visual == VISUAL_SPECTRUM || (app->view == VIEW_PATTERN && app->place.has_spare_spectrum);
    if (signal && app->spectrum == NULL)
        app->spectrum = spectrum_open();
    if (player->pipeline.wants_signal == signal)
        return;
    player->pipeline.wants_signal = signal;
    player_apply_settings(player);
}

bool app_update(struct app *app, nanoseconds now)
{
    app->now = now;
    const bool meters_fall = meters_decay(&app->meters, now);
    player_update(&app->player, now);
    piano_update(app);
    const bool bars_fall =
        app->spectrum != NULL && spectrum_update(app->spectrum, pipeline_rate(&app->player.pipeline), now);
    const bool is_indexing = collection_view_update(app);
    const bool lists_change = lists_update(app) || is_indexing;
    saving_update(app);
    starring_update(app);
    const bool state_waits = remembering_update(app);
    analysis_update(app);
    ask_for_spectrum(app);
    app_note_time(app, now);
    return meters_fall || bars_fall || lists_change || state_waits || app_is_waiting(app) ||
           player_is_moving(&app->player) || player_is_catching_up(&app->player);
}

bool app_may_read_stored_files(const struct app *app)
{
    const struct player *player = &app->player;
    return app->options->uses_stored_files && (player->report.time > 0 || player->current.track > 1 ||
                                               (!player->pending.is_open && !player_is_moving(player)));
}

const struct song *app_song(const struct app *app)
{
    return app->player.current.song;
}

struct spot app_spot(const struct app *app)
{
    return app->place.browsing ? app->place.cursor : app->player.report.spot;
}

void app_browse_to(struct app *app, struct spot spot)
{
    app->place.browsing = true;
    app->place.cursor = spot;
}

void app_play_from(struct app *app, struct spot spot)
{
    app->place.browsing = false;
    player_seek_spot(&app->player, spot);
    player_set_paused(&app->player, false);
}

bool app_is_muted(const struct app *app, int channel)
{
    return channel_is_in(app->player.settings.muted, channel);
}

void app_set_muted(struct app *app, channel_set muted)
{
    app->player.settings.muted = muted;
    player_apply_settings(&app->player);
}

enum visual app_visual(const struct app *app)
{
    const struct song *song = app_song(app);
    const bool lacks_scopes = song != NULL && !following_has_scopes(app);
    return app->display.visual == VISUAL_SCOPES && lacks_scopes ? VISUAL_SPECTRUM : app->display.visual;
}

static void leave_view_for(struct app *app, enum view view)
{
    if (app->view != VIEW_HELP)
        app->earlier_view = app->view;
    /* The help always opens at the keys. */
    if (app->help_shows_effects) {
        app->help_shows_effects = false;
        app->help_scroll = 0;
    }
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

void app_toast(struct app *app, enum role role, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format_list(app->toast.text, sizeof app->toast.text, format, arguments);
    va_end(arguments);
    app->toast.role = role;
    app->toast.is_for_next_song = false;
    app->toast.until = app->now + (role == ROLE_TEXT ? REMARK_TIME : WARNING_TIME);
}
