/* The commands that move through the song and the playlist. */
#include "ui/commands/commands.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "ui/model/app.h"
#include "ui/model/export.h"
#include "ui/model/loop_marks.h"
#include "ui/prompts.h"
#include "ui/views/view.h"

#define SEEK_STEP (5 * SECOND)

static void toggle_pause(struct app *app)
{
    player_toggle_pause(app->player);
}

static void step_position(struct app *app, int direction)
{
    const struct song *song = app_song(app);
    const bool browsing = view_is_live(app->view) && app->place.browsing;
    const struct spot from = browsing ? app->place.cursor : app_report(app)->spot;
    const int count = song->position_count + (browsing ? song->unused_count : 0);
    int position = min_int(from.position + direction, direction < 0 ? count - 1 : count);
    while (position >= 0 && position < count && song->positions[position].row_count == 0)
        position += direction;
    if (app->view == VIEW_SONG)
        view_move(app, direction);
    else if (!browsing && position < count)
        player_seek_spot(app->player, (struct spot){max_int(0, position), 0});
    else if (browsing && position >= 0 && position < count)
        app_browse_to(app, (struct spot){position, min_int(from.row, song->positions[position].row_count - 1)});
}

static void previous_position(struct app *app)
{
    step_position(app, -1);
}

static void next_position(struct app *app)
{
    step_position(app, 1);
}

static void step_time(struct app *app, int direction)
{
    player_seek_time(app->player, app_report(app)->time + direction * SEEK_STEP);
}

static void seek_back(struct app *app)
{
    step_time(app, -1);
}

static void seek_forward(struct app *app)
{
    step_time(app, 1);
}

static void ask_where_to_go(struct app *app)
{
    if (app->view == VIEW_BROWSER)
        prompts_open(app, PROMPT_PATH);
    else if (app_song(app) != NULL)
        prompts_open(app, PROMPT_GO_TO);
}

static void step_subsong(struct app *app, int direction)
{
    const struct song *song = app_song(app);
    const int count = song->subsong_count;
    int subsong = max_int(0, app_report(app)->subsong + direction + count) % count;
    /* An AHX may list empty ones, which would end the song at once. */
    for (int tries = 0; tries < count && song->subsongs[subsong].duration < SECOND / 10; tries++)
        subsong = (subsong + direction + count) % count;
    if (count == 1)
        app_toast(app, ROLE_TEXT, "%s", _("this song has no other subsongs"));
    else
        player_select_subsong(app->player, subsong);
}

static void previous_subsong(struct app *app)
{
    step_subsong(app, -1);
}

static void next_subsong(struct app *app)
{
    step_subsong(app, 1);
}

static void step_file(struct app *app, int direction)
{
    if (app_playlist(app)->count > 0 && !player_skip(app->player, direction) && app->toast.until == 0)
        app_toast(app, ROLE_TEXT, "%s", direction > 0 ? _("this is the last file") : _("this is the first file"));
}

static void previous_file(struct app *app)
{
    step_file(app, -1);
}

static void next_file(struct app *app)
{
    step_file(app, 1);
}

static void set_repeat(struct app *app, enum repeat repeat)
{
    static const char *const names[REPEAT_COUNT] = {N_("repeat off"), N_("repeat song"), N_("repeat list")};
    player_set_repeat(app->player, repeat);
    app_toast(app, ROLE_TEXT, "%s", _(names[repeat]));
}

static void cycle_repeat(struct app *app)
{
    set_repeat(app, (enum repeat)(((int)player_repeat(app->player) + 1) % REPEAT_COUNT));
}

static bool repeat_by_word(struct app *app, const char *text, struct failure *failure)
{
    int repeat = 0;
    if (!commands_read_word(text, repeat_words, &repeat, failure))
        return false;
    set_repeat(app, (enum repeat)repeat);
    return true;
}

static void toggle_stop_after(struct app *app)
{
    player_set_stop_after(app->player, !player_stops_after(app->player));
    app_toast(app, ROLE_TEXT, "%s",
              player_stops_after(app->player) ? _("play stops after this song") : _("play goes on after this song"));
}

static bool set_sleep(struct app *app, const char *text, struct failure *failure)
{
    enum { MINUTES_A_DAY = 24 * 60 };
    int minutes = 0;
    if (!text_equal_nocase(text, "off") && !commands_read_number(text, 0, MINUTES_A_DAY, &minutes, failure))
        return false;
    player_set_sleep(app->player, 60 * SECOND * minutes);
    if (minutes == 0)
        app_toast(app, ROLE_TEXT, "%s", _("the sleep timer is off"));
    else
        app_toast(app, ROLE_TEXT, PLURAL("fades out in %d minute", "fades out in %d minutes", minutes), minutes);
    return true;
}

static void toggle_loop(struct app *app)
{
    if (app_settings(app)->loop.is_on)
        marks_clear(app);
    struct engine_settings settings = *app_settings(app);
    settings.loop_pattern = !settings.loop_pattern;
    player_configure(app->player, &settings);
}

static void play_step(struct app *app, enum edge unit)
{
    if (player_has_ended(app->player)) {
        app_toast(app, ROLE_TEXT, "%s", _("the song has ended"));
        return;
    }
    app->place.browsing = false;
    player_step(app->player, unit);
}

static void step_row(struct app *app)
{
    play_step(app, EDGE_ROW);
}

static void step_tick(struct app *app)
{
    play_step(app, EDGE_TICK);
}

static void toggle_shuffle(struct app *app)
{
    const struct playlist *playlist = app_playlist(app);
    player_set_shuffle(app->player, !playlist->shuffled);
    app_toast(app, ROLE_TEXT, "%s", playlist->shuffled ? _("shuffle on") : _("shuffle off"));
}

static bool go_to(struct app *app, const char *text, struct failure *failure)
{
    (void)failure;
    prompts_answer(app, PROMPT_PATH, text);
    return true;
}

static const struct command_argument go_to_argument = {N_("PLACE"), go_to, .path = PATH_FROM_BROWSER};
static const struct command_argument export_argument = {N_("FILE"), export_begin, .path = PATH_OF_FILE};
static const struct command_argument repeat_argument = {N_("MODE"), repeat_by_word, repeat_words};
static const struct command_argument sleep_argument = {N_("MINUTES"), set_sleep};

static const struct command commands[] = {
    {"pause", "Space", N_("pause, or play on"), .handler = toggle_pause, .needs_song = true,
     .views = LIVE_VIEWS | IN_VIEW(VIEW_SONG)},
    {"previous-position", "Left", N_("previous position"), .handler = previous_position, .needs_song = true,
     .views = LIVE_VIEWS | IN_VIEW(VIEW_SONG)},
    {"next-position", "Right", N_("next position"), .handler = next_position, .needs_song = true,
     .views = LIVE_VIEWS | IN_VIEW(VIEW_SONG)},
    {"back", ",", N_("back 5 seconds"), .handler = seek_back, .needs_song = true},
    {"forward", ".", N_("forward 5 seconds"), .handler = seek_forward, .needs_song = true},
    {"go-to", "g", N_("go to a position, time or path"), .handler = ask_where_to_go, .argument = &go_to_argument,
     .views = IN_VIEW(VIEW_PATTERN) | IN_VIEW(VIEW_ROLL) | IN_VIEW(VIEW_BROWSER)},
    {"previous-subsong", "[", N_("previous subsong"), .handler = previous_subsong, .needs_song = true,
     .views = IN_VIEW(VIEW_SONG)},
    {"next-subsong", "]", N_("next subsong"), .handler = next_subsong, .needs_song = true, .views = IN_VIEW(VIEW_SONG)},
    {"previous-file", "p", N_("previous file"), .handler = previous_file},
    {"next-file", "n", N_("next file"), .handler = next_file},
    {"repeat", "r", N_("repeat: off, song, list"), .handler = cycle_repeat, .argument = &repeat_argument,
     .views = IN_VIEW(VIEW_PLAYLIST)},
    {"loop-pattern", "L", N_("loop this pattern"), .handler = toggle_loop, .needs_song = true,
     .views = IN_VIEW(VIEW_PATTERN) | IN_VIEW(VIEW_ROLL)},
    {"mark-loop", "A", N_("loop: mark start, end, clear"), .handler = marks_advance, .needs_song = true,
     .views = IN_VIEW(VIEW_PATTERN) | IN_VIEW(VIEW_ROLL)},
    {"step-row", "x", N_("play one row, and pause"), .handler = step_row, .needs_song = true,
     .views = IN_VIEW(VIEW_CHANNELS)},
    {"step-tick", "X", N_("play one tick, and pause"), .handler = step_tick, .needs_song = true,
     .views = IN_VIEW(VIEW_CHANNELS)},
    {"shuffle", "z", N_("shuffle the playlist"), .handler = toggle_shuffle, .views = IN_VIEW(VIEW_PLAYLIST)},
    {"stop-after", "none", N_("stop when this song ends, or not"), .handler = toggle_stop_after, .needs_song = true},
    {"sleep", "none", N_("fade out after that long; 0 cancels"), .argument = &sleep_argument},
    {"export", "none", N_("write what is heard to a file"), .argument = &export_argument, .needs_song = true,
     .views = IN_VIEW(VIEW_ROLL)},
};

const struct command_group playing_commands = {N_("Playing"), commands, COUNT_OF(commands)};
