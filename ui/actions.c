/* What each command does. */
#include "ui/input.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "module/periods.h"
#include "ui/model/lists.h"
#include "ui/views/view.h"

#include <limits.h>

#define SEEK_STEP (5 * SECOND)

enum { VOLUME_STEP = 5, SEPARATION_STEP = 25 };

/* `amount` comes from the table below: mostly a direction. */
typedef void handler(struct app *app, int amount);

static void toggle_pause(struct app *app, int amount)
{
    (void)amount;
    struct player *player = &app->player;
    const bool restarts = player->finished;
    if (restarts)
        player_select_subsong(player, max_int(0, player->report.subsong));
    player_set_paused(player, !restarts && !player->paused);
}

static void step_position(struct app *app, int direction)
{
    const struct song *song = app_song(app);
    const bool browsing = app->view == VIEW_PATTERN && app->place.browsing;
    const struct spot from = browsing ? app->place.cursor : app->player.report.spot;
    const int count = song->position_count + (browsing ? song->unused_count : 0);
    int position = min_int(from.position + direction, direction < 0 ? count - 1 : count);
    while (position >= 0 && position < count && song->positions[position].row_count == 0)
        position += direction;
    if (app->view == VIEW_SONG)
        view_move(app, direction);
    else if (!browsing && position < count)
        player_seek_spot(&app->player, (struct spot){max_int(0, position), 0});
    else if (browsing && position >= 0 && position < count)
        app_browse_to(app, (struct spot){position, min_int(from.row, song->positions[position].row_count - 1)});
}

static void step_time(struct app *app, int direction)
{
    player_seek_time(&app->player, app->player.report.time + direction * SEEK_STEP);
}

static void open_prompt(struct app *app, int kind)
{
    prompts_open(app, (enum prompt_kind)kind);
}

static void step_subsong(struct app *app, int direction)
{
    const int count = app_song(app)->subsong_count;
    if (count == 1)
        app_toast(app, ROLE_TEXT, "%s", _("this song has no other subsongs"));
    else
        player_select_subsong(&app->player, (max_int(0, app->player.report.subsong + direction + count)) % count);
}

static void step_file(struct app *app, int direction)
{
    if (!player_skip(&app->player, direction) && app->toast.until == 0)
        app_toast(app, ROLE_TEXT, "%s", direction > 0 ? _("this is the last file") : _("this is the first file"));
}

static void cycle_repeat(struct app *app, int amount)
{
    static const char *const names[REPEAT_COUNT] = {N_("repeat off"), N_("repeat song"), N_("repeat list")};
    player_set_repeat(&app->player, (enum repeat)(((int)app->player.options.repeat + amount) % REPEAT_COUNT));
    app_toast(app, ROLE_TEXT, "%s", _(names[app->player.options.repeat]));
}

static void toggle_loop(struct app *app, int amount)
{
    (void)amount;
    app->player.settings.loop_pattern = !app->player.settings.loop_pattern;
    player_apply_settings(&app->player);
}

static void toggle_shuffle(struct app *app, int amount)
{
    (void)amount;
    struct playlist *playlist = &app->player.playlist;
    playlist_shuffle(playlist, !playlist->shuffled);
    app_toast(app, ROLE_TEXT, "%s", playlist->shuffled ? _("shuffle on") : _("shuffle off"));
}

static void mute_channel(struct app *app, int channel)
{
    if (channel < app_song(app)->channel_count)
        app_set_muted(app, mutes_toggle(&app->place.solo, app->player.settings.muted, channel));
}

static void step_channel(struct app *app, int direction)
{
    const int count = app_song(app)->channel_count;
    app->place.channel = (app->place.channel + direction + count) % count;
}

static void mute_selected(struct app *app, int amount)
{
    (void)amount;
    mute_channel(app, app->place.channel);
}

static void solo_selected(struct app *app, int amount)
{
    (void)amount;
    app_set_muted(app, mutes_toggle_solo(&app->place.solo, app->player.settings.muted, app->place.channel));
}

static void unmute_all(struct app *app, int amount)
{
    (void)amount;
    app->place.solo.active = false;
    app_set_muted(app, 0);
}

static void step_volume(struct app *app, int direction)
{
    player_set_volume(&app->player, app->player.options.volume + direction * VOLUME_STEP);
    app_toast(app, ROLE_TEXT, _("volume %d%%"), app->player.options.volume);
}

static void cycle_model(struct app *app, int amount)
{
    static const char *const names[] = {[MODEL_A500] = N_("Amiga 500: warm, with its low-pass filter"),
                                        [MODEL_A1200] = N_("Amiga 1200: bright"),
                                        [MODEL_CLEAN] = N_("clean: interpolated, as on a PC")};
    struct engine_settings *settings = &app->player.settings;
    if (!app_song(app)->abilities.models) {
        app_toast(app, ROLE_TEXT, "%s", _("this format has only one sound model"));
        return;
    }
    settings->model = (enum model)((int)engine_model(app_song(app), settings->model) % MODEL_CLEAN + amount);
    player_apply_settings(&app->player);
    app_toast(app, ROLE_TEXT, "%s", _(names[settings->model]));
}

static void cycle_width(struct app *app, int amount)
{
    struct engine_settings *settings = &app->player.settings;
    settings->separation =
        (settings->separation / SEPARATION_STEP + amount) * SEPARATION_STEP % (100 + SEPARATION_STEP);
    player_apply_settings(&app->player);
    app_toast(app, ROLE_TEXT, _("stereo width %d%%"), settings->separation);
}

static void turn_page(struct app *app, int direction)
{
    const struct view_kind *kind = view_kind(app->view);
    if (kind->turn_page != NULL && view_is_ready(app))
        kind->turn_page(app, direction);
    else
        view_move(app, direction * max_int(1, app->page_height - 1));
}

static void choose(struct app *app, int amount)
{
    (void)amount;
    view_choose(app);
}

/* Backs out a step at a time: of a filter, of the help, and then to the pattern as it plays. */
static void follow(struct app *app, int amount)
{
    (void)amount;
    const struct listing *listing = lists_listing(app);
    if (listing != NULL && listing->filter[0] != '\0')
        lists_set_filter(app, "");
    else if (app->view == VIEW_HELP)
        app_show_view(app, app->earlier_view);
    else if (app_song(app) != NULL && !(app->view == VIEW_SONG && app->place.browsing))
        app_show_view(app, VIEW_PATTERN);
    app->place.browsing = false;
}

static void search(struct app *app, int again)
{
    if (lists_listing(app) != NULL)
        prompts_open(app, PROMPT_FILTER);
    else if (app_song(app) != NULL && again)
        prompts_search_again(app);
    else if (app_song(app) != NULL)
        prompts_open(app, PROMPT_SEARCH);
}

static void step_note(struct app *app, int direction)
{
    if (app->view != VIEW_SAMPLES)
        return;
    app->audition_note = clamp_int(app->audition_note + direction, NOTE_C1, NOTE_C1 + PERIODS_PER_ROW - 1);
    view_choose(app);
}

static void toggle_view(struct app *app, int view)
{
    const enum view way_back = app->earlier_view != app->view ? app->earlier_view : VIEW_PATTERN;
    app_show_view(app, app->view == (enum view)view ? way_back : (enum view)view);
}

static void act_in_list(struct app *app, int action)
{
    if (action == ACTION_PARENT && app->view == VIEW_BROWSER)
        lists_go_up(app);
    else if (action == ACTION_QUEUE && app->view == VIEW_BROWSER)
        lists_queue_chosen(app);
    else if (action == ACTION_REMOVE && app->view == VIEW_PLAYLIST)
        lists_remove_chosen_entry(app);
}

/* The help is not among the views that take turns. */
static void step_view(struct app *app, int direction)
{
    const int from = (int)(app->view == VIEW_HELP ? app->earlier_view : app->view);
    app_show_view(app, (enum view)((from + direction + VIEW_HELP) % VIEW_HELP));
}

static void cycle_visual(struct app *app, int amount)
{
    app->display.visual = (enum visual)(((int)app_visual(app) + amount) % VISUAL_COUNT);
}

static void cycle_theme(struct app *app, int amount)
{
    struct look *look = &app->display.look;
    look->theme = (enum theme)(((int)look->theme + amount) % THEME_COUNT);
    app->wants_refresh = true;
    app_toast(app, ROLE_TEXT, _("theme: %s"), theme_words[look->theme]);
}

static void redraw(struct app *app, int amount)
{
    (void)amount;
    app->wants_refresh = true;
    if (app->view == VIEW_BROWSER)
        browser_reload(&app->browser);
}

static void quit(struct app *app, int amount)
{
    (void)amount;
    app->quitting = true;
}

enum need { ALWAYS, WITH_SONG };

static const struct {
    handler *perform;
    int amount;
    enum need need;
} handlers[ACTION_COUNT] = {
    [ACTION_PAUSE] = {toggle_pause, 0, WITH_SONG},
    [ACTION_PREVIOUS_POSITION] = {step_position, -1, WITH_SONG},
    [ACTION_NEXT_POSITION] = {step_position, 1, WITH_SONG},
    [ACTION_BACK] = {step_time, -1, WITH_SONG},
    [ACTION_FORWARD] = {step_time, 1, WITH_SONG},
    [ACTION_GO_TO] = {open_prompt, PROMPT_GO_TO, WITH_SONG},
    [ACTION_PREVIOUS_SUBSONG] = {step_subsong, -1, WITH_SONG},
    [ACTION_NEXT_SUBSONG] = {step_subsong, 1, WITH_SONG},
    [ACTION_PREVIOUS_FILE] = {step_file, -1, WITH_SONG},
    [ACTION_NEXT_FILE] = {step_file, 1, WITH_SONG},
    [ACTION_REPEAT] = {cycle_repeat, 1, ALWAYS},
    [ACTION_LOOP_PATTERN] = {toggle_loop, 0, WITH_SONG},
    [ACTION_SHUFFLE] = {toggle_shuffle, 0, ALWAYS},
    [ACTION_MUTE_CHANNEL] = {mute_channel, 0, WITH_SONG},
    [ACTION_PREVIOUS_CHANNEL] = {step_channel, -1, WITH_SONG},
    [ACTION_NEXT_CHANNEL] = {step_channel, 1, WITH_SONG},
    [ACTION_MUTE] = {mute_selected, 0, WITH_SONG},
    [ACTION_SOLO] = {solo_selected, 0, WITH_SONG},
    [ACTION_UNMUTE_ALL] = {unmute_all, 0, WITH_SONG},
    [ACTION_LOUDER] = {step_volume, 1, ALWAYS},
    [ACTION_QUIETER] = {step_volume, -1, ALWAYS},
    [ACTION_MODEL] = {cycle_model, 1, WITH_SONG},
    [ACTION_WIDTH] = {cycle_width, 1, ALWAYS},
    [ACTION_UP] = {view_move, -1, ALWAYS},
    [ACTION_DOWN] = {view_move, 1, ALWAYS},
    [ACTION_PAGE_UP] = {turn_page, -1, ALWAYS},
    [ACTION_PAGE_DOWN] = {turn_page, 1, ALWAYS},
    [ACTION_FIRST] = {view_move, -INT_MAX, ALWAYS},
    [ACTION_LAST] = {view_move, INT_MAX, ALWAYS},
    [ACTION_CHOOSE] = {choose, 0, ALWAYS},
    [ACTION_FOLLOW] = {follow, 0, ALWAYS},
    [ACTION_SEARCH] = {search, false, ALWAYS},
    [ACTION_SEARCH_AGAIN] = {search, true, ALWAYS},
    [ACTION_NOTE_DOWN] = {step_note, -1, WITH_SONG},
    [ACTION_NOTE_UP] = {step_note, 1, WITH_SONG},
    [ACTION_BROWSER] = {toggle_view, VIEW_BROWSER, ALWAYS},
    [ACTION_PARENT] = {act_in_list, ACTION_PARENT, ALWAYS},
    [ACTION_QUEUE] = {act_in_list, ACTION_QUEUE, ALWAYS},
    [ACTION_REMOVE] = {act_in_list, ACTION_REMOVE, ALWAYS},
    [ACTION_SAVE_PLAYLIST] = {open_prompt, PROMPT_SAVE, ALWAYS},
    [ACTION_NEXT_VIEW] = {step_view, 1, ALWAYS},
    [ACTION_PREVIOUS_VIEW] = {step_view, -1, ALWAYS},
    [ACTION_VISUAL] = {cycle_visual, 1, ALWAYS},
    [ACTION_THEME] = {cycle_theme, 1, ALWAYS},
    [ACTION_HELP] = {toggle_view, VIEW_HELP, ALWAYS},
    [ACTION_REDRAW] = {redraw, 0, ALWAYS},
    [ACTION_QUIT] = {quit, 0, ALWAYS},
};

void actions_perform(struct app *app, enum action action, int ordinal)
{
    if (handlers[action].need == ALWAYS || app_song(app) != NULL)
        handlers[action].perform(app, action == ACTION_MUTE_CHANNEL ? ordinal : handlers[action].amount);
}
