#include "desktop/desktop.h"

#include "desktop/bus.h"

#include <math.h>
#include <string.h>

static void set_playing(struct player *player, bool playing)
{
    const bool is_playing = !player->paused && !player->finished;
    if (player->current.song != NULL && playing != is_playing)
        player_toggle_pause(player);
}

static void stop(struct desktop *desktop, struct player *player)
{
    if (player->current.song == NULL || player->finished)
        return;
    player_set_paused(player, true);
    player_seek_time(player, 0);
    desktop->observer.is_stopped = true;
}

/* The offset may be any number at all, so it is compared before it is added. */
static void seek(struct player *player, microseconds offset)
{
    const struct report *report = &player->report;
    if (player->current.song == NULL)
        return;
    if (offset < -report->time / MICROSECOND)
        player_seek_time(player, 0);
    else if (offset <= (report->duration - report->time) / MICROSECOND)
        player_seek_time(player, report->time + offset * MICROSECOND);
    else if (!player_skip(player, 1))
        player_seek_time(player, report->duration);
}

static void set_position(struct player *player, const struct desktop_track *track,
                         const struct desktop_command *command)
{
    if (strcmp(command->text, track->id) == 0 && command->time >= 0 && command->time <= track->length)
        player_seek_time(player, command->time * MICROSECOND);
}

static int to_percent(double factor, int lowest, int highest)
{
    return (int)lround(fmax(lowest, fmin(factor * 100, highest)));
}

static void set_rate(struct player *player, double rate)
{
    if (rate == 0) {
        set_playing(player, false);
        return;
    }
    player->settings.tempo = to_percent(rate, SLOWEST_TEMPO, FASTEST_TEMPO);
    player_apply_settings(player);
}

static void set_property(struct player *player, const struct desktop_command *command)
{
    if (command->action == ACTION_SET_LOOP)
        player_set_repeat(player, (enum repeat)desktop_repeat_named(command->text));
    else if (command->action == ACTION_SET_RATE)
        set_rate(player, command->number);
    else if (command->action == ACTION_SET_VOLUME)
        player_set_volume(player, to_percent(command->number, 0, LOUDEST_VOLUME));
    else if (command->action == ACTION_SET_SHUFFLE && player->playlist.shuffled != (command->flag != 0))
        playlist_shuffle(&player->playlist, command->flag != 0);
}

static void obey(struct desktop *desktop, struct player *player, const struct desktop_command *command)
{
    switch (command->action) {
    case ACTION_QUIT:
        desktop->asks_to_quit = true;
        break;
    case ACTION_NEXT:
    case ACTION_PREVIOUS:
        player_skip(player, command->action == ACTION_NEXT ? 1 : -1);
        break;
    case ACTION_PLAY:
    case ACTION_PAUSE:
        set_playing(player, command->action == ACTION_PLAY);
        break;
    case ACTION_PLAY_PAUSE:
        set_playing(player, player->paused || player->finished);
        break;
    case ACTION_STOP:
        stop(desktop, player);
        break;
    case ACTION_SEEK:
        seek(player, command->time);
        break;
    case ACTION_SET_POSITION:
        set_position(player, &desktop->observer.state.track, command);
        break;
    default:
        set_property(player, command);
    }
}

/* Loading libdbus would hold up the libraries that the sound device needs, so the first sound goes first. */
static void start(struct desktop *desktop, const struct player *player, nanoseconds now)
{
    const bool is_unheard = player->report.time == 0 || output_state(player->pipeline.output) == OUTPUT_OPENING;
    if (player->pending.is_open || (player_is_moving(player) && is_unheard))
        return;
    desktop->has_started = true;
    observer_look(&desktop->observer, player, now);
    desktop->mailbox = bus_start(player_waker(player), &desktop->observer.state);
}

bool desktop_update(struct desktop *desktop, struct player *player, nanoseconds now)
{
    if (!desktop->has_started)
        start(desktop, player, now);
    if (desktop->mailbox == NULL)
        return false;
    /* A command is judged by what is playing now, which may not be what the caller last saw. */
    bool is_news = observer_look(&desktop->observer, player, now);
    const struct desktop_command command = mailbox_take(desktop->mailbox);
    if (command.action != ACTION_NONE) {
        obey(desktop, player, &command);
        player_update(player, now);
        is_news |= observer_look(&desktop->observer, player, now);
    }
    mailbox_publish(desktop->mailbox, &desktop->observer.state, is_news);
    return command.action != ACTION_NONE;
}

void desktop_close(struct desktop *desktop)
{
    if (desktop->mailbox != NULL)
        mailbox_close(desktop->mailbox);
    desktop->mailbox = NULL;
}
