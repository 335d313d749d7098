/* The commands of the file browser and the playlist. */
#include "ui/commands/groups.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "ui/model/app.h"
#include "ui/model/lists.h"
#include "ui/prompts.h"

static void toggle_browser(struct app *app)
{
    app_toggle_view(app, VIEW_BROWSER);
}

static void go_to_parent(struct app *app)
{
    if (app->view == VIEW_BROWSER)
        browser_go_up(&app->browser);
}

static void queue_chosen(struct app *app)
{
    if (app->view == VIEW_BROWSER)
        lists_queue_chosen(app);
    else if (collection_view_shows_results(app))
        lists_queue_found(app);
}

static void remove_chosen(struct app *app)
{
    if (app->view == VIEW_PLAYLIST)
        lists_remove_chosen_entry(app);
}

static void move_down(struct app *app)
{
    if (app->view == VIEW_PLAYLIST)
        lists_move_chosen_entry(app, 1);
}

static void move_up(struct app *app)
{
    if (app->view == VIEW_PLAYLIST)
        lists_move_chosen_entry(app, -1);
}

static void save_playlist(struct app *app)
{
    prompts_open(app, PROMPT_SAVE);
}

static const struct command commands[] = {
    {"browser", "b", N_("file browser"), .handler = toggle_browser},
    {"parent", "Backspace", N_("up to the parent folder"), .handler = go_to_parent},
    {"queue", "e", N_("add to the playlist"), .handler = queue_chosen},
    {"play-next", "E", N_("play this one next"), .handler = lists_play_chosen_next},
    {"move-down", "J", N_("move the entry down"), .handler = move_down},
    {"move-up", "K", N_("move the entry up"), .handler = move_up},
    {"show-playing", "o", N_("show the playing song"), .handler = lists_show_playing, .needs_song = true},
    {"remove", "d Del", N_("remove from the playlist"), .handler = remove_chosen},
    {"save-playlist", "S", N_("save the playlist as M3U"), .handler = save_playlist},
    {"favourite", "*", N_("make it a favourite, or no longer"), .handler = starring_toggle},
    {"play-favourites", "V", N_("play the favourites"), .handler = lists_play_favourites},
    {"resume", "R", N_("resume the last play"), .handler = remembering_resume},
};

const struct command_group files_commands = {N_("Files"), commands, COUNT_OF(commands)};
