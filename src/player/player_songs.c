/* The player's changes of song: the one that is asked for, and the one that is kept ready so that no gap opens. */
#include "player/player_steps.h"

#include "base/i18n.h"

#include <string.h>

/* Longer than a sleeping disk takes to spin up. */
#define PATIENCE (10 * SECOND)
#define NEAR_THE_END (2 * SECOND)

static void unload(struct loaded_song *loaded)
{
    song_release(loaded->song);
    item_release(loaded->item);
    *loaded = (struct loaded_song){0};
}

static void unload_candidates(struct player *player, uint32_t up_to_track)
{
    for (int index = 0; index < CANDIDATE_LIMIT; index++)
        if (player->candidates[index].track <= up_to_track)
            unload(&player->candidates[index]);
}

void player_unload_songs(struct player *player)
{
    unload(&player->current);
    unload_candidates(player, UINT32_MAX);
}

static struct engine_settings settings_for_new_song(const struct player *player)
{
    struct engine_settings settings = player->settings;
    settings.muted = player->options.settings.muted;
    settings.muted_sounds = (struct sound_set){0};
    settings.loop_pattern = false;
    settings.loop = (struct row_loop){0};
    settings.passes = player_passes(player);
    return settings;
}

void player_report_skipped(struct player *player)
{
    skipped_report(&player->prefetch.skipped, player->listener.on_failure, player->listener.context);
}

static void make_current(struct player *player, struct loaded_song loaded)
{
    unload(&player->current);
    player->current = loaded;
    unload_candidates(player, loaded.track);
    player->queued_entry_id = 0;
    player->finished = player->song_over = false;
    player->options.cue = (struct cue){.length = player->options.cue.length};
    player->settings = settings_for_new_song(player);
    memset(&player->report, 0, sizeof player->report);
    player->report.duration = loaded.song->subsongs[0].duration;
    if (loaded.entry_id == player->resumed_id && player->resumed_cue.subsong < loaded.song->subsong_count) {
        player->report.subsong = player->resumed_cue.subsong;
        player->report.time = player->resumed_cue.time;
    }
    player->resumed_id = 0;
    playlist_set_current(&player->playlist, playlist_find(&player->playlist, loaded.entry_id));
    /* The settings may have changed since it was loaded. */
    player_apply_settings(player);
    player_report_skipped(player);
    if (player->listener.on_song != NULL)
        player->listener.on_song(player->listener.context);
}

void player_notice_track(struct player *player, uint32_t track)
{
    for (int index = 0; index < CANDIDATE_LIMIT; index++) {
        const struct loaded_song candidate = player->candidates[index];
        if (candidate.song != NULL && candidate.track == track) {
            player->candidates[index] = (struct loaded_song){0};
            make_current(player, candidate);
        }
    }
}

void player_close_pending(struct player *player, bool granted)
{
    if (granted && player->pending.resumes)
        player_set_paused(player, false);
    player->pending.is_open = false;
    player->must_aim = true;
    prefetch_stop(&player->prefetch);
    player_report_skipped(player);
}

static void advance_to_queued(struct player *player)
{
    const uint32_t track = player->candidates[0].track;
    const bool sent = pipeline_send(&player->pipeline, (struct request){.kind = REQUEST_ADVANCE, .track = track});
    player_close_pending(player, sent);
    if (sent)
        player_notice_track(player, track);
}

static void keep_as_candidate(struct player *player, struct loaded_song loaded)
{
    unload(&player->candidates[CANDIDATE_LIMIT - 1]);
    memmove(player->candidates + 1, player->candidates, (CANDIDATE_LIMIT - 1) * sizeof loaded);
    player->candidates[0] = loaded;
    player->queued_entry_id = loaded.entry_id;
}

static void hand_to_replayer(struct player *player, struct load_task *load)
{
    const bool at_once = player->pending.is_open;
    struct loaded_song loaded = {load->song, item_retain(load->item), player->prefetch.entry_id, ++player->last_track};
    const struct request request = {
        .kind = at_once ? REQUEST_PLAY : REQUEST_QUEUE, .track = loaded.track, .engine = load->engine};
    load->song = NULL;
    load->engine = NULL;
    const bool sent = pipeline_send(&player->pipeline, request);
    prefetch_stop(&player->prefetch);
    if (at_once)
        player_close_pending(player, sent);
    if (!sent)
        unload(&loaded);
    else if (at_once)
        make_current(player, loaded);
    else
        keep_as_candidate(player, loaded);
}

struct heading player_heading_from(const struct player *player, struct mark mark, int direction)
{
    return (struct heading){mark, direction, player->options.repeat == REPEAT_LIST};
}

static struct route present_route(const struct player *player)
{
    if (player->pending.is_open)
        return (struct route){player_heading_from(player, player->playlist.target, player->pending.direction), true};
    /* A song that is alone repeats by itself. */
    const bool is_alone = player->playlist.count == 1 && player_passes(player) == PLAY_FOREVER;
    const bool goes_on = !player->finished && (!is_alone || !player->playlist.current.on_entry);
    return (struct route){player_heading_from(player, player->playlist.current, goes_on ? 1 : 0), false};
}

static void aim_at_pending(struct player *player)
{
    const struct prefetch *prefetch = &player->prefetch;
    if (prefetch->index == NO_ENTRY)
        player_close_pending(player, false);
    else if (prefetch->entry_id == player->queued_entry_id)
        advance_to_queued(player);
    else
        player->playlist.target = playlist_mark(&player->playlist, prefetch->index);
}

static void aim_at_next(struct player *player)
{
    if (player->queued_entry_id == 0)
        return;
    if (player->prefetch.entry_id == player->queued_entry_id) {
        prefetch_stop(&player->prefetch);
        return;
    }
    pipeline_send(&player->pipeline, (struct request){.kind = REQUEST_QUEUE});
    player->queued_entry_id = 0;
}

static void aim(struct player *player)
{
    prefetch_aim(&player->prefetch, present_route(player));
    player->aimed_version = player->playlist.version;
    player->must_aim = false;
    if (player->pending.is_open)
        aim_at_pending(player);
    else
        aim_at_next(player);
}

/* Or every shuffle would open with the first file that was found. */
static void draw_first_song(struct player *player, nanoseconds now)
{
    struct playlist *playlist = &player->playlist;
    playlist_settle(playlist);
    if (playlist->filling && now < player->first_draw_by)
        return;
    player->first_draw_by = 0;
    playlist_shuffle(playlist, playlist->shuffled);
    playlist->target = playlist->current;
}

/* The last file of all is worth waiting for. */
static bool is_stuck(const struct player *player, nanoseconds now)
{
    const struct prefetch *prefetch = &player->prefetch;
    const int direction = present_route(player).heading.direction;
    const bool is_needed =
        player->pending.is_open || player->song_over || player->report.duration - player->report.time < NEAR_THE_END;
    if (direction == 0 || !is_needed || prefetch_silence(prefetch, now) < PATIENCE)
        return false;
    const struct heading onward =
        player_heading_from(player, playlist_mark(&player->playlist, prefetch->index), direction);
    const int following = playlist_neighbour(&player->playlist, onward);
    return following != NO_ENTRY && following != prefetch->index;
}

/* Returns whether there may be more to do at once. */
static bool take_step(struct player *player, nanoseconds now)
{
    struct prefetch *prefetch = &player->prefetch;
    if (player->must_aim || player->aimed_version != player->playlist.version || prefetch_must_aim(prefetch)) {
        aim(player);
        return true;
    }
    if (prefetch_can_load(prefetch) && player->first_draw_by != 0) {
        draw_first_song(player, now);
        return player->first_draw_by == 0;
    }
    if (prefetch_can_load(prefetch)) {
        const struct engine_settings settings = settings_for_new_song(player);
        const bool is_resumed = prefetch->entry_id == player->resumed_id;
        prefetch_load(prefetch, &settings, is_resumed ? &player->resumed_cue : &player->options.cue);
    }
    if (is_stuck(player, now))
        prefetch_give_up(prefetch, _("it does not answer"));
    const bool is_loaded = prefetch->load != NULL && task_is_done(&prefetch->load->task);
    struct load_task *load = is_loaded ? prefetch_result(prefetch) : NULL;
    if (load != NULL)
        hand_to_replayer(player, load);
    return is_loaded || prefetch_must_aim(prefetch);
}

static bool awaits_match(const struct player *player)
{
    return player->has_scanner && player->playlist.filter[0] != '\0' && player->playlist.examining;
}

void player_prefetch_songs(struct player *player, nanoseconds now)
{
    /* A list of failures can grow as fast as it is gone through, and the keys must have their turn. */
    const nanoseconds deadline = now + 5 * MILLISECOND;
    bool has_more = take_step(player, now);
    while (has_more && clock_now() < deadline)
        has_more = take_step(player, now);
    if (has_more) {
        tasks_wake(player->tasks);
    } else if (player->song_over && !player->finished && player->queued_entry_id == 0 &&
               player->prefetch.index == NO_ENTRY && !awaits_match(player)) {
        player->finished = player->must_aim = true;
        player_report_skipped(player);
    }
}
