#include "desktop/observer.h"

#include "base/text.h"
#include "files/path.h"

#include <inttypes.h>
#include <string.h>

/* A seek lands on a tick, and reports reach the interface unevenly. Neither is a leap. */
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
    const struct item *item = player->current.item;
    *track = (struct desktop_track){0};
    if (player->current.song == NULL)
        return;
    const char *title = player->current.song->title;
    track->length = player->report.duration / MICROSECOND;
    text_format(track->id, sizeof track->id, "/org/modscope/track/%" PRIu32 "_%d", player->current.track,
                player->report.subsong - NO_SUBSONG);
    text_copy(track->title, sizeof track->title, text_is_blank(title) ? path_name(item->path) : title);
    if (!path_is_standard_stream(item->path) && strlen(item->path) < sizeof track->path)
        text_copy(track->path, sizeof track->path, item->path);
}

/* Whether by a seek, a loop or a repeat: a widget that counts time by itself must hear of each. */
static bool has_leapt(const struct observer *observer, const struct player *player, nanoseconds now)
{
    const nanoseconds moved = (player->report.time / MICROSECOND - observer->state.position) * MICROSECOND;
    const double played = observer->was_playing ? (double)(now - observer->time) * observer->state.rate : 0;
    if (player->pipeline.jump != observer->jump)
        return moved != 0;
    return moved < -SLACK_BEHIND || moved > (nanoseconds)played + SLACK_AHEAD;
}

static bool differ(const struct desktop_state *first, const struct desktop_state *second)
{
    return memcmp(&first->track, &second->track, sizeof first->track) != 0 || first->status != second->status ||
           first->loop_status != second->loop_status || first->rate != second->rate ||
           first->volume != second->volume || first->shuffle != second->shuffle || first->seeks != second->seeks;
}

bool observer_look(struct observer *observer, const struct player *player, nanoseconds now)
{
    struct desktop_state state = observer->state;
    observer->is_stopped &= player->paused && player->report.time < SLACK_BEHIND;
    const bool is_stopped = player->current.song == NULL || player->finished || observer->is_stopped;
    describe_track(player, &state.track);
    state.status = is_stopped ? "Stopped" : player->paused ? "Paused" : "Playing";
    state.loop_status = loop_statuses[player->options.repeat];
    state.position = player->report.time / MICROSECOND;
    state.rate = engine_tempo(&player->settings) / (double)NORMAL_TEMPO;
    state.volume = player->options.volume / 100.0;
    state.shuffle = player->playlist.shuffled;
    state.has_song = player->current.song != NULL;
    state.seeks += strcmp(state.track.id, observer->state.track.id) == 0 && has_leapt(observer, player, now);

    bool has_news = differ(&state, &observer->state);
    /* These take a pass over the list, which is too much for every frame. */
    if (has_news || observer->list_version != player->playlist.version) {
        state.has_next = player_can_skip(player, 1);
        state.has_previous = player_can_skip(player, -1);
        has_news |= state.has_next != observer->state.has_next || state.has_previous != observer->state.has_previous;
    }
    observer->state = state;
    observer->time = now;
    observer->was_playing = !is_stopped && !player->paused;
    observer->jump = player->pipeline.jump;
    observer->list_version = player->playlist.version;
    return has_news;
}
