#include "audio/jukebox.h"

#include <string.h>
#include <unistd.h>

#define LOAD_AHEAD (5 * SECOND)

void jukebox_open(struct jukebox *jukebox, const struct library *library, const struct jukebox_options *options,
                  struct jukebox_listener listener)
{
    *jukebox = (struct jukebox){
        .library = library, .options = *options, .listener = listener, .settings = options->settings, .finished = true};
    jukebox->playlist.shuffled = options->shuffle;
    jukebox->playlist.random = (uint64_t)clock_now() ^ (uint64_t)getpid() << 32;
    player_open(&jukebox->player, options->device_name, options->settings.rate, options->volume);
}

static void unload(struct loaded_song *loaded)
{
    song_release(loaded->song);
    item_release(loaded->item);
    *loaded = (struct loaded_song){0};
}

static void unload_candidates(struct jukebox *jukebox, uint32_t up_to_track)
{
    for (int index = 0; index < CANDIDATE_LIMIT; index++)
        if (jukebox->candidates[index].track <= up_to_track)
            unload(&jukebox->candidates[index]);
}

void jukebox_close(struct jukebox *jukebox)
{
    player_close(&jukebox->player);
    unload(&jukebox->current);
    unload_candidates(jukebox, UINT32_MAX);
    playlist_clear(&jukebox->playlist);
}

static void give_up_on(struct jukebox *jukebox, struct entry *entry, const char *message)
{
    entry->failed = true;
    jukebox->listener.on_failure(jukebox->listener.context, entry->item->path, message);
}

/* Afresh, as the file may have changed. */
static struct song *examine_entry(const struct jukebox *jukebox, struct entry *entry)
{
    if (item_kind(entry->item) != ITEM_UNEXAMINED && entry->item->from_pipe)
        return entry->item->song != NULL ? song_retain(entry->item->song) : NULL;
    struct item *item = item_create(entry->item->path, ITEM_UNEXAMINED);
    struct song *song = item_examine(item, jukebox->library, NULL);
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
static struct song *open_entry(struct jukebox *jukebox, int index)
{
    struct playlist *playlist = &jukebox->playlist;
    const uint64_t id = playlist->entries[index].id;
    struct song *song = examine_entry(jukebox, &playlist->entries[index]);
    playlist_settle_entry(playlist, index);

    const bool remains = index < playlist->count && playlist->entries[index].id == id;
    if (remains && item_kind(playlist->entries[index].item) == ITEM_SONG)
        return song;
    if (remains)
        give_up_on(jukebox, &playlist->entries[index], playlist->entries[index].item->problem);
    song_release(song);
    return NULL;
}

static struct engine_settings settings_for_new_song(const struct jukebox *jukebox)
{
    struct engine_settings settings = jukebox->settings;
    settings.muted = jukebox->options.settings.muted;
    settings.loop_pattern = false;
    settings.passes = jukebox_passes(jukebox);
    return settings;
}

/* Hands the entry's song to the replayer, with an ORDER_PLAY or an ORDER_QUEUE. */
static struct loaded_song load(struct jukebox *jukebox, int index, enum order_kind kind)
{
    struct song *song = open_entry(jukebox, index);
    if (song == NULL)
        return (struct loaded_song){0};

    struct entry *entry = &jukebox->playlist.entries[index];
    const struct engine_settings settings = settings_for_new_song(jukebox);
    struct loaded_song loaded = {song, item_retain(entry->item), entry->id, ++jukebox->last_track};
    struct failure failure;
    struct engine *engine = engine_open(song, &settings, &jukebox->options.cue, &failure);
    entry->failed = false;
    if (engine == NULL)
        give_up_on(jukebox, entry, failure.message);
    if (engine == NULL ||
        !player_send(&jukebox->player, (struct order){.kind = kind, .track = loaded.track, .engine = engine}))
        unload(&loaded);
    return loaded;
}

static void make_current(struct jukebox *jukebox, struct loaded_song loaded)
{
    unload(&jukebox->current);
    jukebox->current = loaded;
    unload_candidates(jukebox, loaded.track);
    jukebox->queued_entry_id = 0;
    jukebox->finished = jukebox->song_over = false;
    jukebox->options.cue = (struct cue){.length = jukebox->options.cue.length};
    jukebox->settings = settings_for_new_song(jukebox);
    memset(&jukebox->report, 0, sizeof jukebox->report);
    jukebox->report.duration = loaded.song->subsongs[0].duration;
    playlist_set_current(&jukebox->playlist, playlist_find(&jukebox->playlist, loaded.entry_id));
    /* The settings may have changed since a queued song was loaded. */
    jukebox_apply_settings(jukebox);
    if (jukebox->listener.on_song != NULL)
        jukebox->listener.on_song(jukebox->listener.context);
}

static bool play(struct jukebox *jukebox, int index)
{
    const struct loaded_song loaded = load(jukebox, index, ORDER_PLAY);
    if (loaded.song != NULL)
        make_current(jukebox, loaded);
    return loaded.song != NULL;
}

bool jukebox_play_entry(struct jukebox *jukebox, int index)
{
    playlist_bring_forward(&jukebox->playlist, index);
    return play(jukebox, index);
}

static int neighbour(const struct jukebox *jukebox, int direction)
{
    return playlist_neighbour(&jukebox->playlist, direction, jukebox->options.repeat == REPEAT_LIST);
}

bool jukebox_skip(struct jukebox *jukebox, int direction)
{
    /* Each failure marks or removes its entry. The bound is for a replayer that takes no more orders. */
    for (int tries = 2 * jukebox->playlist.count; tries > 0 && neighbour(jukebox, direction) != NO_ENTRY; tries--)
        if (play(jukebox, neighbour(jukebox, direction)))
            return true;
    return false;
}

static bool nears_end(const struct jukebox *jukebox)
{
    return !jukebox->finished &&
           (jukebox->report.duration - jukebox->report.time < LOAD_AHEAD || jukebox->options.cue.length > 0);
}

/* Keeps the next song with the replayer, so that no gap opens between the two. One try a call keeps keys quick. */
static void queue_next(struct jukebox *jukebox)
{
    if (!nears_end(jukebox) && jukebox->queued_entry_id == 0)
        return;
    const int next = neighbour(jukebox, 1);
    if ((next != NO_ENTRY ? jukebox->playlist.entries[next].id : 0) == jukebox->queued_entry_id)
        return;
    const struct loaded_song loaded = next != NO_ENTRY ? load(jukebox, next, ORDER_QUEUE) : (struct loaded_song){0};
    if (loaded.song == NULL && jukebox->queued_entry_id != 0)
        player_send(&jukebox->player, (struct order){.kind = ORDER_QUEUE});
    jukebox->queued_entry_id = loaded.entry_id;
    if (loaded.song == NULL)
        return;
    unload(&jukebox->candidates[CANDIDATE_LIMIT - 1]);
    memmove(jukebox->candidates + 1, jukebox->candidates, (CANDIDATE_LIMIT - 1) * sizeof loaded);
    jukebox->candidates[0] = loaded;
}

static void take_song_event(struct jukebox *jukebox, const struct event *event)
{
    for (int index = 0; index < CANDIDATE_LIMIT; index++) {
        const struct loaded_song candidate = jukebox->candidates[index];
        if (candidate.song != NULL && candidate.track == event->track) {
            jukebox->candidates[index] = (struct loaded_song){0};
            make_current(jukebox, candidate);
        }
    }
    jukebox->song_over = event->over;
    if (event->track != jukebox->current.track)
        return;
    jukebox->report = event->report;
    if (jukebox->listener.on_event != NULL)
        jukebox->listener.on_event(jukebox->listener.context, event);
}

void jukebox_update(struct jukebox *jukebox, nanoseconds now)
{
    const struct player *player = &jukebox->player;
    for (const struct event *event; (event = player_heard_event(player, DECK_SONG, now)) != NULL;) {
        take_song_event(jukebox, event);
        player_drop_event(player, DECK_SONG);
    }
    for (const struct event *event; (event = player_heard_event(player, DECK_AUDITION, now)) != NULL;) {
        jukebox->auditioning = !event->over;
        jukebox->audition = event->report.channels[0];
        player_drop_event(player, DECK_AUDITION);
    }
    if (jukebox->song_over && !jukebox->finished && jukebox->queued_entry_id == 0)
        jukebox->finished = !jukebox_skip(jukebox, 1);
    else
        queue_next(jukebox);
}
