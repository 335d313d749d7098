#include "audio/player.h"

#include <string.h>
#include <unistd.h>

#define LOAD_AHEAD (5 * SECOND)

void player_open(struct player *player, const struct reader *reader, const struct player_options *options,
                 struct player_listener listener)
{
    *player = (struct player){
        .reader = reader, .options = *options, .listener = listener, .settings = options->settings, .finished = true};
    player->playlist.shuffled = options->shuffle;
    player->playlist.random = (uint64_t)clock_now() ^ (uint64_t)getpid() << 32;
    pipeline_open(&player->pipeline, options->device_name, options->settings.rate, options->volume);
}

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

void player_close(struct player *player)
{
    pipeline_close(&player->pipeline);
    unload(&player->current);
    unload_candidates(player, UINT32_MAX);
    playlist_clear(&player->playlist);
}

static void give_up_on(struct player *player, struct entry *entry, const char *message)
{
    entry->failed = true;
    player->listener.on_failure(player->listener.context, entry->item->path, message);
}

/* Afresh, as the file may have changed. */
static struct song *examine_entry(const struct player *player, struct entry *entry)
{
    if (item_kind(entry->item) != ITEM_UNEXAMINED && entry->item->from_pipe)
        return entry->item->song != NULL ? song_retain(entry->item->song) : NULL;
    struct item *item = item_create(entry->item->path, ITEM_UNEXAMINED);
    struct song *song = item_examine(item, player->reader, NULL);
    /* Of a folder or a playlist that could not be read, the first account is the better one. */
    if (song == NULL && item_kind(entry->item) == ITEM_BAD) {
        item_release(item);
    } else {
        item->name_offset = entry->item->name_offset;
        item_release(entry->item);
        entry->item = item;
    }
    return song;
}

/* NULL if the entry has failed, or was no module and is gone. */
static struct song *open_entry(struct player *player, int index)
{
    struct playlist *playlist = &player->playlist;
    const uint64_t id = playlist->entries[index].id;
    struct song *song = examine_entry(player, &playlist->entries[index]);
    playlist_settle_entry(playlist, index);

    const bool remains = index < playlist->count && playlist->entries[index].id == id;
    if (remains && item_kind(playlist->entries[index].item) == ITEM_SONG)
        return song;
    if (remains)
        give_up_on(player, &playlist->entries[index], playlist->entries[index].item->problem);
    song_release(song);
    return NULL;
}

static struct engine_settings settings_for_new_song(const struct player *player)
{
    struct engine_settings settings = player->settings;
    settings.muted = player->options.settings.muted;
    settings.loop_pattern = false;
    settings.passes = player_passes(player);
    return settings;
}

/* Hands the entry's song to the replayer, with a REQUEST_PLAY or a REQUEST_QUEUE. */
static struct loaded_song load(struct player *player, int index, enum request_kind kind)
{
    struct song *song = open_entry(player, index);
    if (song == NULL)
        return (struct loaded_song){0};

    struct entry *entry = &player->playlist.entries[index];
    const struct engine_settings settings = settings_for_new_song(player);
    struct loaded_song loaded = {song, item_retain(entry->item), entry->id, ++player->last_track};
    struct failure failure;
    struct engine *engine = engine_open(song, &settings, &player->options.cue, &failure);
    entry->failed = false;
    if (engine == NULL)
        give_up_on(player, entry, failure.message);
    if (engine == NULL ||
        !pipeline_send(&player->pipeline, (struct request){.kind = kind, .track = loaded.track, .engine = engine}))
        unload(&loaded);
    return loaded;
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
    playlist_set_current(&player->playlist, playlist_find(&player->playlist, loaded.entry_id));
    /* The settings may have changed since a queued song was loaded. */
    player_apply_settings(player);
    if (player->listener.on_song != NULL)
        player->listener.on_song(player->listener.context);
}

static bool play(struct player *player, int index)
{
    const struct loaded_song loaded = load(player, index, REQUEST_PLAY);
    if (loaded.song != NULL)
        make_current(player, loaded);
    return loaded.song != NULL;
}

bool player_play_entry(struct player *player, int index)
{
    playlist_bring_forward(&player->playlist, index);
    return play(player, index);
}

static int neighbour(const struct player *player, int direction)
{
    return playlist_neighbour(&player->playlist, direction, player->options.repeat == REPEAT_LIST);
}

bool player_skip(struct player *player, int direction)
{
    /* Each failure marks or removes its entry. The bound is for a replayer that takes no more requests. */
    for (int tries = 2 * player->playlist.count; tries > 0 && neighbour(player, direction) != NO_ENTRY; tries--)
        if (play(player, neighbour(player, direction)))
            return true;
    return false;
}

static bool nears_end(const struct player *player)
{
    return !player->finished &&
           (player->report.duration - player->report.time < LOAD_AHEAD || player->options.cue.length > 0);
}

/* Keeps the next song with the replayer, so that no gap opens between the two. One try a call keeps keys quick. */
static void queue_next(struct player *player)
{
    if (!nears_end(player) && player->queued_entry_id == 0)
        return;
    const int next = neighbour(player, 1);
    if ((next != NO_ENTRY ? player->playlist.entries[next].id : 0) == player->queued_entry_id)
        return;
    const struct loaded_song loaded = next != NO_ENTRY ? load(player, next, REQUEST_QUEUE) : (struct loaded_song){0};
    if (loaded.song == NULL && player->queued_entry_id != 0)
        pipeline_send(&player->pipeline, (struct request){.kind = REQUEST_QUEUE});
    player->queued_entry_id = loaded.entry_id;
    if (loaded.song == NULL)
        return;
    unload(&player->candidates[CANDIDATE_LIMIT - 1]);
    memmove(player->candidates + 1, player->candidates, (CANDIDATE_LIMIT - 1) * sizeof loaded);
    player->candidates[0] = loaded;
}

static void take_song_event(struct player *player, const struct event *event)
{
    for (int index = 0; index < CANDIDATE_LIMIT; index++) {
        const struct loaded_song candidate = player->candidates[index];
        if (candidate.song != NULL && candidate.track == event->track) {
            player->candidates[index] = (struct loaded_song){0};
            make_current(player, candidate);
        }
    }
    player->song_over = event->over;
    if (event->track != player->current.track)
        return;
    player->report = event->report;
    if (player->listener.on_event != NULL)
        player->listener.on_event(player->listener.context, event);
}

void player_update(struct player *player, nanoseconds now)
{
    const struct pipeline *pipeline = &player->pipeline;
    for (const struct event *event; (event = pipeline_heard_event(pipeline, SOURCE_SONG, now)) != NULL;) {
        take_song_event(player, event);
        pipeline_drop_event(pipeline, SOURCE_SONG);
    }
    for (const struct event *event; (event = pipeline_heard_event(pipeline, SOURCE_AUDITION, now)) != NULL;) {
        player->auditioning = !event->over;
        player->audition = event->report.channels[0];
        pipeline_drop_event(pipeline, SOURCE_AUDITION);
    }
    if (player->song_over && !player->finished && player->queued_entry_id == 0)
        player->finished = !player_skip(player, 1);
    else
        queue_next(player);
}
