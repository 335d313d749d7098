/* The ways of asking the player for a song. */
#include "player/player_steps.h"

static void pending_for(struct player *player, int index, int direction, bool resumes)
{
    player->playlist.target = playlist_mark(&player->playlist, index);
    player->pending = (struct pending_song){true, direction, resumes, clock_now()};
    player->must_aim = true;
    player_prefetch_songs(player, player->pending.since);
}

void player_play_entry(struct player *player, int index, int direction)
{
    player->playlist.entries[index].failed = false;
    player->first_draw_by = 0;
    playlist_bring_forward(&player->playlist, index);
    pending_for(player, index, direction, true);
}

void player_resume_entry(struct player *player, int index, int subsong, nanoseconds time)
{
    player->resumed_id = player->playlist.entries[index].id;
    player->resumed_cue = (struct cue){.subsong = subsong, .time = time, .length = player->options.cue.length};
    player->first_draw_by = 0;
    pending_for(player, index, 1, true);
}

bool player_skip(struct player *player, int direction)
{
    const struct playlist *playlist = &player->playlist;
    const struct mark from = player_mark(player);
    const int index = playlist_neighbour(playlist, player_heading_from(player, from, direction));
    if (index != NO_ENTRY)
        pending_for(player, index, direction, false);
    else
        player_report_skipped(player);
    return index != NO_ENTRY;
}

bool player_can_skip(const struct player *player, int direction)
{
    return playlist_neighbour(&player->playlist, player_heading_from(player, player->playlist.current, direction)) !=
           NO_ENTRY;
}

void player_withdraw_pending(struct player *player)
{
    player_close_pending(player, false);
}

bool player_is_idle(const struct player *player)
{
    return player->finished && !player->pending.is_open;
}

struct mark player_mark(const struct player *player)
{
    return player->pending.is_open ? player->playlist.target : player->playlist.current;
}

const struct item *player_awaited(const struct player *player)
{
    const struct prefetch *prefetch = &player->prefetch;
    const bool is_aimed = prefetch->index != NO_ENTRY && player->aimed_version == player->playlist.version;
    return is_aimed && (player->pending.is_open || player->song_over) ? player->playlist.entries[prefetch->index].item
                                                                      : NULL;
}
