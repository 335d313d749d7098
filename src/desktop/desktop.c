#include "desktop/desktop.h"

#include "base/text.h"
#include "desktop/mpris.h"
#include "files/path.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#define MICROSECOND INT64_C(1000)
/* A seek lands on a tick, and reports reach the interface unevenly. Neither counts as a jump. */
#define SLACK_BEHIND (100 * MILLISECOND)
#define SLACK_AHEAD (500 * MILLISECOND)

static const char *const loop_statuses[REPEAT_COUNT] = {
    [REPEAT_OFF] = "None", [REPEAT_SONG] = "Track", [REPEAT_LIST] = "Playlist"};

int desktop_repeat_named(const char *loop_status)
{
    for (int repeat = 0; repeat < REPEAT_COUNT; repeat++)
        if (strcmp(loop_statuses[repeat], loop_status) == 0)
            return repeat;
    return -1;
}

/* Each subsong is a track, as it has a length of its own. */
static void describe_track(const struct player *player, struct desktop_track *track)
{
    const struct item *item = player_item(player);
    *track = (struct desktop_track){0};
    if (player_song(player) == NULL)
        return;
    const char *title = player_song(player)->title;
    track->length = player_report(player)->duration / MICROSECOND;
    text_format(track->id, sizeof track->id, "/org/modscope/track/%" PRIu32 "_%d", player_track(player),
                player_report(player)->subsong - NO_SUBSONG);
    text_copy(track->title, sizeof track->title, text_is_blank(title) ? path_name(item->path) : title);
    if (!path_is_standard_stream(item->path) && strlen(item->path) < sizeof track->path)
        text_copy(track->path, sizeof track->path, item->path);
}

/* Whether by a seek, a loop or a repeat: a widget that counts time by itself must hear of each. */
static bool has_jumped(const struct desktop *desktop, const struct player *player, nanoseconds now)
{
    const nanoseconds moved = (player_report(player)->time / MICROSECOND - desktop->state.position) * MICROSECOND;
    const double played = desktop->was_playing ? (double)(now - desktop->time) * desktop->state.rate : 0;
    if (player_jump_count(player) != desktop->jump)
        return moved != 0;
    return moved < -SLACK_BEHIND || moved > (nanoseconds)played + SLACK_AHEAD;
}

/* --duration counts the time that is heard, so a seek or a change of rate moves the position at which it runs out. */
static void limit_length(struct desktop *desktop, struct desktop_state *state)
{
    const struct desktop_state *before = &desktop->state;
    const microseconds slack = SLACK_AHEAD / MICROSECOND;
    const microseconds left = desktop->cutoff - before->position;
    const bool is_seek = state->seeks != before->seeks;
    if (desktop->length_limit == 0)
        return;
    if (strcmp(state->track.id, before->track.id) != 0 || (is_seek && left < slack))
        desktop->cutoff = (state->position < slack ? 0 : state->position) +
                          llround((double)desktop->length_limit / MICROSECOND * state->rate);
    else if (is_seek || state->rate != before->rate)
        desktop->cutoff = state->position + llround((double)left * state->rate / before->rate);
    if (desktop->cutoff < state->track.length)
        state->track.length = desktop->cutoff;
}

static bool differ(const struct desktop_state *first, const struct desktop_state *second)
{
    return memcmp(&first->track, &second->track, sizeof first->track) != 0 || first->status != second->status ||
           first->loop_status != second->loop_status || first->rate != second->rate ||
           first->volume != second->volume || first->shuffle != second->shuffle || first->seeks != second->seeks;
}

/* Returns whether anything has changed but the position moving on with play. */
static bool refresh_state(struct desktop *desktop, const struct player *player, nanoseconds now)
{
    struct desktop_state state = desktop->state;
    desktop->is_stopped &= player_is_paused(player) && player_report(player)->time < SLACK_BEHIND;
    const bool is_stopped = player_song(player) == NULL || player_has_ended(player) || desktop->is_stopped;
    describe_track(player, &state.track);
    state.status = is_stopped ? "Stopped" : player_is_paused(player) ? "Paused" : "Playing";
    state.loop_status = loop_statuses[player_repeat(player)];
    state.position = player_report(player)->time / MICROSECOND;
    state.rate = engine_tempo(player_settings(player)) / (double)NORMAL_TEMPO;
    state.volume = player_volume(player) / 100.0;
    state.shuffle = player_playlist(player)->shuffled;
    state.has_song = player_song(player) != NULL;
    state.seeks += strcmp(state.track.id, desktop->state.track.id) == 0 && has_jumped(desktop, player, now);
    limit_length(desktop, &state);

    bool has_changed = differ(&state, &desktop->state);
    /* These take a pass over the list, which is too much for every frame. */
    if (has_changed || desktop->list_version != player_playlist(player)->version) {
        state.has_next = player_can_skip(player, 1);
        state.has_previous = player_can_skip(player, -1);
        has_changed |= state.has_next != desktop->state.has_next || state.has_previous != desktop->state.has_previous;
    }
    desktop->state = state;
    desktop->time = now;
    desktop->was_playing = !is_stopped && !player_is_paused(player);
    desktop->jump = player_jump_count(player);
    desktop->list_version = player_playlist(player)->version;
    return has_changed;
}

static void set_playing(struct player *player, bool playing)
{
    const bool is_playing = !player_is_paused(player) && !player_has_ended(player);
    if (player_song(player) != NULL && playing != is_playing)
        player_toggle_pause(player);
}

static void stop(struct desktop *desktop, struct player *player)
{
    if (player_song(player) == NULL || player_has_ended(player))
        return;
    player_set_paused(player, true);
    player_seek_time(player, 0);
    desktop->is_stopped = true;
}

/* The offset may be any number at all, so it is compared before it is added. */
static void seek(struct player *player, microseconds offset)
{
    const struct report *report = player_report(player);
    if (player_song(player) == NULL)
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
    struct engine_settings settings = *player_settings(player);
    settings.tempo = to_percent(rate, SLOWEST_TEMPO, FASTEST_TEMPO);
    player_configure(player, &settings);
}

static void set_property(struct player *player, const struct desktop_command *command)
{
    if (command->action == ACTION_SET_LOOP)
        player_set_repeat(player, (enum repeat)desktop_repeat_named(command->text));
    else if (command->action == ACTION_SET_RATE)
        set_rate(player, command->number);
    else if (command->action == ACTION_SET_VOLUME)
        player_set_volume(player, to_percent(command->number, 0, LOUDEST_VOLUME));
    else if (command->action == ACTION_SET_SHUFFLE)
        player_set_shuffle(player, command->flag != 0);
}

static void run_command(struct desktop *desktop, struct player *player, const struct desktop_command *command)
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
        set_playing(player, player_is_paused(player) || player_has_ended(player));
        break;
    case ACTION_STOP:
        stop(desktop, player);
        break;
    case ACTION_SEEK:
        seek(player, command->time);
        break;
    case ACTION_SET_POSITION:
        set_position(player, &desktop->state.track, command);
        break;
    default:
        set_property(player, command);
    }
}

/* Loading libdbus would hold up the libraries that the sound device needs, so the first sound goes first. */
static void start(struct desktop *desktop, const struct player *player, nanoseconds now)
{
    const bool is_unheard = player_report(player)->time == 0 || player_opens_device(player);
    if (player_is_loading(player) || (player_is_moving(player) && is_unheard))
        return;
    desktop->has_started = true;
    refresh_state(desktop, player, now);
    desktop->mailbox = mpris_start(player_waker(player), &desktop->state);
}

bool desktop_update(struct desktop *desktop, struct player *player, nanoseconds now)
{
    if (!desktop->has_started)
        start(desktop, player, now);
    if (desktop->mailbox == NULL)
        return false;
    /* A command is judged by what is playing now, which may not be what the caller last saw. */
    bool has_changed = refresh_state(desktop, player, now);
    const struct desktop_command command = mailbox_take(desktop->mailbox);
    if (command.action != ACTION_NONE) {
        run_command(desktop, player, &command);
        player_update(player, now);
        has_changed |= refresh_state(desktop, player, now);
    }
    mailbox_publish(desktop->mailbox, &desktop->state, has_changed);
    return command.action != ACTION_NONE;
}

void desktop_close(struct desktop *desktop)
{
    if (desktop->mailbox != NULL)
        mailbox_close(desktop->mailbox);
    desktop->mailbox = NULL;
}
