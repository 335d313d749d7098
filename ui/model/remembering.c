#include "ui/model/remembering.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/path.h"
#include "ui/model/app.h"

#include <stdlib.h>

#define INTERVAL (5 * SECOND)
#define SHORTEST_INTERVAL (200 * MILLISECOND)
#define LIST_INTERVAL_FOR_AN_ENTRY (MILLISECOND / 20)
#define LAST_CHANCE (3 * SECOND)

void remembering_resume(struct app *app)
{
    app->remembering.resume.is_wanted = app->options->uses_stored_files;
}

const struct state *remembering_offer(const struct app *app)
{
    return app_song(app) == NULL ? resume_offer(&app->remembering.resume) : NULL;
}

static void return_to(struct app *app, const struct state *state)
{
    app->playlist_is_automatic = state->automatic;
    if (state->folder != NULL)
        browser_open_folder(&app->browser, state->folder);
    else if (app->browser.has_been_opened)
        browser_open_beside(&app->browser, state->song);
    if (app->view == VIEW_BROWSER)
        app_show_view(app, app->display.view);
}

static void follow_resume(struct app *app)
{
    struct resume *resume = &app->remembering.resume;
    const enum resume_news news = resume_update(resume, &app->player);
    if (news == RESUME_PLAYS)
        return_to(app, &resume->task->state);
    else if (news == RESUME_HAS_NOTHING)
        app_toast(app, ROLE_WARNING, _("there is nothing to resume"));
    else if (news == RESUME_FAILED)
        app_toast(app, ROLE_WARNING, _("the stored state: %s"), resume->task->failure.message);
}

/* Changes with all that is stored. */
static uint64_t fingerprint_of(const struct app *app)
{
    const struct player *player = &app->player;
    const int64_t facts[] = {player->current.track,  player->report.subsong,   player->report.time,
                             player->options.volume, player->playlist.version, player->finished};
    return hash_extend(hash_bytes((struct bytes){(const uint8_t *)facts, sizeof facts}),
                       app->browser.location != NULL ? hash_text(app->browser.location) : 0);
}

static bool has_news(const struct app *app)
{
    const struct player *player = &app->player;
    /* The state before this one is read first, and while a song is awaited the list may not be the playing song's. */
    return app->options->remembers && player->current.song != NULL && !item_is_piped(player->current.item) &&
           (!player->pending.is_open || player->playlist.current.on_entry) &&
           app->remembering.resume.stage > RESUME_READING && fingerprint_of(app) != app->remembering.fingerprint;
}

/* A list that has played to its end is resumed from its beginning. */
static struct state describe_song(const struct player *player)
{
    const struct playlist *playlist = &player->playlist;
    const int first = player->finished ? playlist_neighbour(playlist, (struct heading){.direction = 1}) : NO_ENTRY;
    const bool rewinds = first != NO_ENTRY && !item_is_piped(playlist->entries[first].item);
    const struct mark mark = rewinds ? playlist_mark(playlist, first) : playlist->current;
    const struct item *item = rewinds ? playlist->entries[first].item : player->current.item;
    const bool has_title = item_kind(item) == ITEM_SONG && !text_is_blank(item->title);
    return (struct state){.song = path_absolute(item->path),
                          .title = text_duplicate(has_title ? item->title : item_name(item)),
                          .entry = mark.index,
                          .rank = (int64_t)(mark.rank & INT64_MAX),
                          .subsong = player->finished ? 0 : max_int(0, player->report.subsong),
                          .milliseconds = player->finished ? 0 : player->report.time / MILLISECOND};
}

static bool has_new_list(const struct app *app)
{
    return app->remembering.list_name == NULL || app->remembering.list_version != app->player.playlist.version;
}

static void store(struct app *app)
{
    struct remembering *remembering = &app->remembering;
    const struct browser *browser = &app->browser;
    struct state state = describe_song(&app->player);
    state.volume = app->player.options.volume;
    state.shuffled = app->player.playlist.shuffled;
    state.automatic = app->playlist_is_automatic;
    if (app->player.playlist.filter[0] != '\0')
        state.filter = text_duplicate(app->player.playlist.filter);
    if (browser->location != NULL)
        state.folder = browser->archive != NULL ? path_folder(browser->location) : text_duplicate(browser->location);
    if (has_new_list(app))
        remembering->list_time = app->now;
    else
        state.list_name = text_duplicate(remembering->list_name);
    remembering->list_version = app->player.playlist.version;
    remembering->fingerprint = fingerprint_of(app);
    remembering->track = app->player.current.track;
    remembering->time = app->now;
    remembering->storing = state_start_storing(app->options->tasks, &state, &app->player.playlist);
}

/* Returns whether no storing is under way any more. */
static bool end_storing(struct app *app)
{
    struct remembering *remembering = &app->remembering;
    struct state_task *task = remembering->storing;
    if (task == NULL || !task_is_done(&task->task))
        return task == NULL;
    if (task->has_failed && !remembering->has_warned)
        app_toast(app, ROLE_WARNING, _("the state cannot be stored: %s"), task->failure.message);
    remembering->has_warned |= task->has_failed;
    free(remembering->list_name);
    remembering->list_name =
        !task->has_failed && task->state.list_name != NULL ? text_duplicate(task->state.list_name) : NULL;
    task_detach(&task->task);
    remembering->storing = NULL;
    return true;
}

static bool is_due(const struct app *app)
{
    const struct remembering *remembering = &app->remembering;
    const struct player *player = &app->player;
    const bool only_plays_on = player_is_moving(player) && player->current.track == remembering->track;
    const nanoseconds list_interval = has_new_list(app) ? player->playlist.count * LIST_INTERVAL_FOR_AN_ENTRY : 0;
    return app->now >= remembering->time + (only_plays_on ? INTERVAL : SHORTEST_INTERVAL) &&
           app->now >= remembering->list_time + list_interval;
}

bool remembering_update(struct app *app)
{
    if (app_may_read_stored_files(app) || app->remembering.resume.is_wanted)
        follow_resume(app);
    if (!end_storing(app) || !has_news(app))
        return false;
    if (!is_due(app))
        return true;
    store(app);
    return false;
}

void remembering_close(struct app *app)
{
    struct remembering *remembering = &app->remembering;
    const nanoseconds deadline = clock_now() + LAST_CHANCE;
    /* Nothing is left to read the old state for. */
    remembering->resume.stage = RESUME_SPENT;
    while ((!end_storing(app) || has_news(app)) && clock_now() < deadline) {
        if (remembering->storing == NULL)
            store(app);
        waker_wait(player_waker(&app->player), clock_now() + MILLISECOND);
    }
    task_cancel(TASK_OF(remembering->storing));
    resume_close(&remembering->resume);
    free(remembering->list_name);
}
