#include "player/player.h"

#include "audio/pipeline.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/throttle.h"
#include "player/prefetch.h"
#include "playlist/examine_task.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CHANGE_INTERVAL (30 * MILLISECOND)

const char *const repeat_words[] = {"off", "song", "list", NULL};
#define TIME_TO_FILL (150 * MILLISECOND)
#define DISK_TIMEOUT (10 * SECOND) /* longer than a sleeping disk takes to spin up */
#define NEAR_THE_END (2 * SECOND)
#define SLEEP_FADE (20 * SECOND)
enum { CANDIDATE_LIMIT = 4 };

enum song_state {
    SONG_ENDED, /* and nothing follows; also before the first song */
    SONG_PLAYING,
    SONG_AWAITS_NEXT, /* it has ended, and the one to follow is not ready */
};

/* A pause outlasts a change of song, so it is no state of the song's. */
enum pause_state { PAUSE_OFF, PAUSE_ON, PAUSE_DURING_STEP, PAUSE_AFTER_STEP };

enum pending_kind {
    PENDING_NONE,
    PENDING_SKIP,   /* leaves a pause as it is */
    PENDING_CHOICE, /* ends a pause */
};

/* A song that has been asked for, and is not playing yet. The playlist's `target` says where it is looked for. */
struct pending_song {
    enum pending_kind kind;
    int direction; /* in which to go on past files that fail; 0: not at all */
    nanoseconds since;
    uint64_t cued_id; /* the entry that is to begin at `cue`; 0: none */
    struct cue cue;
    nanoseconds shuffle_by; /* a new shuffled list has until then to fill before its first song is drawn; 0: drawn */
};

/* A song that has been handed to the replayer. */
struct loaded_song {
    struct song *song; /* NULL: none */
    struct item *item;
    uint64_t entry_id;
    uint32_t track;
};

struct player {
    struct tasks *tasks;
    struct player_options options;
    struct player_listener listener;
    struct playlist playlist;
    struct user_data *user_data;
    struct user_data *sorted_with; /* as it was then, or each song would move away as it is played */
    struct undo_stack undo;
    struct pipeline pipeline;

    enum song_state state;
    enum pause_state pause;
    struct loaded_song current;
    struct report report; /* of what is being heard */
    struct engine_settings settings;
    bool stops_after;
    nanoseconds sleep_time; /* at which the sleep timer pauses; 0: it is off */
    bool auditioning;
    struct sounding auditions[POLYPHONY_LIMIT];

    /* Those queued to follow. Any of them may have begun before the next one took its place. */
    struct loaded_song candidates[CANDIDATE_LIMIT];
    uint64_t queued_entry_id;
    uint32_t last_track;

    struct pending_song pending;
    struct prefetch prefetch;  /* of the pending song, or else of the one to follow */
    uint32_t selected_version; /* of the playlist, when the prefetch chose its entry */
    bool must_select;          /* something else has changed which song comes next */

    uint32_t change_count;
    nanoseconds change_time;
    struct throttle settling;
};

/* ---- What is playing */

struct song *player_song(const struct player *player)
{
    return player->current.song;
}

struct item *player_item(const struct player *player)
{
    return player->current.item;
}

uint32_t player_track(const struct player *player)
{
    return player->current.track;
}

uint32_t player_jump_count(const struct player *player)
{
    return player->pipeline.jump;
}

const struct report *player_report(const struct player *player)
{
    return &player->report;
}

bool player_is_paused(const struct player *player)
{
    return player->pause != PAUSE_OFF;
}

bool player_has_stepped(const struct player *player)
{
    return player->pause == PAUSE_DURING_STEP || player->pause == PAUSE_AFTER_STEP;
}

bool player_has_ended(const struct player *player)
{
    return player->state == SONG_ENDED;
}

bool player_is_loading(const struct player *player)
{
    return player->pending.kind != PENDING_NONE;
}

nanoseconds player_request_time(const struct player *player)
{
    return player->pending.since;
}

nanoseconds player_row_change_time(const struct player *player)
{
    return pipeline_row_change_time(&player->pipeline, player->report.spot);
}

int player_volume(const struct player *player)
{
    return player->options.volume;
}

enum repeat player_repeat(const struct player *player)
{
    return player->options.repeat;
}

const struct engine_settings *player_settings(const struct player *player)
{
    return &player->settings;
}

const struct sounding *player_auditions(const struct player *player)
{
    return player->auditioning ? player->auditions : NULL;
}

int player_rate(const struct player *player)
{
    return pipeline_rate(&player->pipeline);
}

bool player_opens_device(const struct player *player)
{
    return output_state(player->pipeline.output) == OUTPUT_OPENING;
}

bool player_lacks_device(const struct player *player)
{
    return output_state(player->pipeline.output) == OUTPUT_UNKNOWN_DEVICE;
}

/* ---- The controls */

void player_set_paused(struct player *player, bool paused)
{
    player->pause = paused ? PAUSE_ON : PAUSE_OFF;
    pipeline_set_paused(&player->pipeline, paused);
}

static void rewind_song(struct player *player)
{
    player_select_subsong(player, player->settings.all_subsongs ? 0 : max_int(0, player->report.subsong));
}

void player_toggle_pause(struct player *player)
{
    const bool restarts = player_has_ended(player);
    if (restarts)
        rewind_song(player);
    player_set_paused(player, !restarts && !player_is_paused(player));
}

void player_step(struct player *player, enum edge unit)
{
    pipeline_send(&player->pipeline,
                  (struct request){.kind = REQUEST_STEP, .track = player->current.track, .edge = unit});
    player_set_paused(player, true);
    player->pause = PAUSE_DURING_STEP;
}

/* The fade is squared, since a straight one is heard as a sudden drop at its end. */
static void send_volume(const struct player *player, nanoseconds now)
{
    const nanoseconds left = player->sleep_time != 0 ? player->sleep_time - now : SLEEP_FADE;
    const double share = (double)clock_earlier(left, SLEEP_FADE) / SLEEP_FADE;
    pipeline_set_volume(&player->pipeline, (int)(player->options.volume * share * share));
}

void player_set_volume(struct player *player, int percent)
{
    player->options.volume = clamp_int(percent, 0, LOUDEST_VOLUME);
    send_volume(player, clock_now());
}

void player_set_sleep(struct player *player, nanoseconds from_now)
{
    const nanoseconds now = clock_now();
    player->sleep_time = from_now > 0 ? now + from_now : 0;
    send_volume(player, now);
}

nanoseconds player_sleep_left(const struct player *player)
{
    const nanoseconds left = player->sleep_time - clock_now();
    return player->sleep_time != 0 && left > 0 ? left : 0;
}

static void update_sleep(struct player *player, nanoseconds now)
{
    if (player->sleep_time != 0 && now >= player->sleep_time) {
        player->sleep_time = 0;
        player_set_paused(player, true);
    }
    send_volume(player, now);
}

/* How often a song plays under the present repeat mode. */
static int passes_to_play(const struct player *player)
{
    /*
     * A list of one repeats as its song does: from the restart position, with the notes still ringing. A song that a
     * length limit cuts off cannot, so it is loaded again like any next song.
     */
    const enum repeat repeat = player->options.repeat;
    const bool is_alone =
        player->playlist.count == 1 && player->playlist.current.on_entry && player->options.cue.length == 0;
    const bool forever = repeat == REPEAT_SONG || (repeat == REPEAT_LIST && is_alone);
    const int passes = player->options.settings.passes;
    if (player->stops_after)
        return passes != PLAY_FOREVER ? passes : 1;
    return forever ? PLAY_FOREVER : passes;
}

static void send_settings(struct player *player)
{
    player->settings.passes = passes_to_play(player);
    player->must_select = true;
    pipeline_send(
        &player->pipeline,
        (struct request){.kind = REQUEST_CONFIGURE, .track = player->current.track, .settings = player->settings});
}

void player_configure(struct player *player, const struct engine_settings *settings)
{
    player->settings = *settings;
    send_settings(player);
}

void player_want_signal(struct player *player, bool wanted)
{
    if (player->pipeline.wants_signal == wanted)
        return;
    player->pipeline.wants_signal = wanted;
    send_settings(player);
}

void player_set_repeat(struct player *player, enum repeat repeat)
{
    player->options.repeat = repeat;
    send_settings(player);
}

void player_set_stop_after(struct player *player, bool stops)
{
    player->stops_after = stops;
    send_settings(player);
}

bool player_stops_after(const struct player *player)
{
    return player->stops_after;
}

/* Each seek also moves the report, so that a second key counts from there and need not wait for the replayer. */
static void jump(struct player *player, struct request request)
{
    request.track = player->current.track;
    player->must_select |= player_has_ended(player);
    if (player->current.song != NULL && pipeline_send(&player->pipeline, request))
        player->state = SONG_PLAYING;
}

void player_seek_time(struct player *player, nanoseconds time)
{
    player->report.time = clock_earlier(time > 0 ? time : 0, player->report.duration);
    jump(player, (struct request){.kind = REQUEST_SEEK_TIME, .time = player->report.time});
}

void player_seek_spot(struct player *player, struct spot spot)
{
    player->report.spot = spot;
    jump(player, (struct request){.kind = REQUEST_SEEK_SPOT, .spot = spot});
}

void player_select_subsong(struct player *player, int subsong)
{
    player->report.subsong = subsong;
    jump(player, (struct request){.kind = REQUEST_SUBSONG, .subsong = subsong});
}

void player_audition(struct player *player, struct engine *engine)
{
    player->auditioning |=
        pipeline_send(&player->pipeline, (struct request){.kind = REQUEST_AUDITION, .engine = engine});
}

void player_strike(struct player *player, struct engine *engine, int note)
{
    player->auditioning |=
        pipeline_send(&player->pipeline, (struct request){.kind = REQUEST_STRIKE, .engine = engine, .note = note});
}

void player_hold(struct player *player)
{
    pipeline_send(&player->pipeline, (struct request){.kind = REQUEST_HOLD});
}

bool player_is_moving(const struct player *player)
{
    const bool sounds = player->pause == PAUSE_OFF || player->pause == PAUSE_DURING_STEP;
    return (sounds && player->state != SONG_ENDED) || player->auditioning;
}

void player_keep_device_open(struct player *player, bool open)
{
    pipeline_keep_awake(&player->pipeline, open);
}

const char *player_device_notice(const struct player *player)
{
    switch (output_state(player->pipeline.output)) {
    case OUTPUT_SILENT:
        return _("silent output");
    case OUTPUT_NO_DEVICE:
    case OUTPUT_UNKNOWN_DEVICE:
        return _("no sound device: playing silently");
    case OUTPUT_LOST:
        return _("sound device lost: waiting for it");
    default:
        return NULL;
    }
}

/* ---- Loading the song that is asked for, or else the next one, so that no gap opens */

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

static struct engine_settings settings_for_new_song(const struct player *player)
{
    struct engine_settings settings = player->settings;
    settings.muted = player->options.settings.muted;
    settings.muted_sounds = (struct sound_set){0};
    settings.loop_pattern = false;
    settings.loop = (struct row_loop){0};
    settings.passes = passes_to_play(player);
    return settings;
}

static void report_skipped(struct player *player)
{
    prefetch_report_skipped(&player->prefetch, player->listener.on_failure, player->listener.context);
}

static void make_current(struct player *player, struct loaded_song loaded)
{
    unload(&player->current);
    player->current = loaded;
    unload_candidates(player, loaded.track);
    player->queued_entry_id = 0;
    player->state = SONG_PLAYING;
    player->options.cue = (struct cue){.length = player->options.cue.length};
    player->settings = settings_for_new_song(player);
    memset(&player->report, 0, sizeof player->report);
    player->report.duration = loaded.song->subsongs[0].duration;
    if (loaded.entry_id == player->pending.cued_id && player->pending.cue.subsong < loaded.song->subsong_count) {
        player->report.subsong = player->pending.cue.subsong;
        player->report.time = player->pending.cue.time;
    }
    player->pending.cued_id = 0;
    playlist_set_current(&player->playlist, playlist_find(&player->playlist, loaded.entry_id));
    /* The settings may have changed since it was loaded. */
    send_settings(player);
    report_skipped(player);
    if (player->listener.on_song != NULL)
        player->listener.on_song(player->listener.context);
}

static void notice_track(struct player *player, uint32_t track)
{
    for (int index = 0; index < CANDIDATE_LIMIT; index++) {
        const struct loaded_song candidate = player->candidates[index];
        if (candidate.song != NULL && candidate.track == track) {
            player->candidates[index] = (struct loaded_song){0};
            make_current(player, candidate);
        }
    }
}

static void close_pending(struct player *player, bool granted)
{
    if (granted && player->pending.kind == PENDING_CHOICE)
        player_set_paused(player, false);
    player->pending.kind = PENDING_NONE;
    player->must_select = true;
    prefetch_stop(&player->prefetch);
    report_skipped(player);
}

static void advance_to_queued(struct player *player)
{
    const uint32_t track = player->candidates[0].track;
    const bool sent = pipeline_send(&player->pipeline, (struct request){.kind = REQUEST_ADVANCE, .track = track});
    close_pending(player, sent);
    if (sent)
        notice_track(player, track);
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
    const bool at_once = player_is_loading(player);
    struct loaded_song loaded = {load->song, item_retain(load->item), player->prefetch.entry_id, ++player->last_track};
    const struct request request = {
        .kind = at_once ? REQUEST_PLAY : REQUEST_QUEUE, .track = loaded.track, .engine = load->engine};
    load->song = NULL;
    load->engine = NULL;
    const bool sent = pipeline_send(&player->pipeline, request);
    prefetch_stop(&player->prefetch);
    if (at_once)
        close_pending(player, sent);
    if (!sent)
        unload(&loaded);
    else if (at_once)
        make_current(player, loaded);
    else
        keep_as_candidate(player, loaded);
}

static struct play_direction way_from(const struct player *player, struct mark mark, int direction)
{
    return (struct play_direction){mark, direction, player->options.repeat == REPEAT_LIST};
}

static struct route present_route(const struct player *player)
{
    if (player_is_loading(player))
        return (struct route){way_from(player, player->playlist.target, player->pending.direction), true};
    /* A song that is alone repeats by itself. */
    const bool is_alone = player->playlist.count == 1 && passes_to_play(player) == PLAY_FOREVER;
    const bool goes_on =
        player->state != SONG_ENDED && !player->stops_after && (!is_alone || !player->playlist.current.on_entry);
    return (struct route){way_from(player, player->playlist.current, goes_on ? 1 : 0), false};
}

static void select_pending(struct player *player)
{
    const struct prefetch *prefetch = &player->prefetch;
    if (prefetch->index == NO_ENTRY)
        close_pending(player, false);
    else if (prefetch->entry_id == player->queued_entry_id)
        advance_to_queued(player);
    else
        player->playlist.target = playlist_mark(&player->playlist, prefetch->index);
}

static void select_next(struct player *player)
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

static void select_song(struct player *player)
{
    prefetch_select(&player->prefetch, present_route(player));
    player->selected_version = player->playlist.version;
    player->must_select = false;
    if (player_is_loading(player))
        select_pending(player);
    else
        select_next(player);
}

/* Waits for the list to fill, or every shuffle would open with the first file that was found. */
static void draw_first_song(struct player *player, nanoseconds now)
{
    struct playlist *playlist = &player->playlist;
    playlist_settle(playlist);
    if (playlist->filling && now < player->pending.shuffle_by)
        return;
    player->pending.shuffle_by = 0;
    playlist_shuffle(playlist, playlist->shuffled);
    playlist->target = playlist->current;
}

/* Whether to give up on a file whose disk does not answer. With no other to go on to, it is waited for. */
static bool is_stuck(const struct player *player, nanoseconds now)
{
    const struct prefetch *prefetch = &player->prefetch;
    const int direction = present_route(player).way.direction;
    const bool is_needed = player_is_loading(player) || player->state == SONG_AWAITS_NEXT ||
                           player->report.duration - player->report.time < NEAR_THE_END;
    if (direction == 0 || !is_needed || prefetch_io_time(prefetch, now) < DISK_TIMEOUT)
        return false;
    const struct play_direction onward = way_from(player, playlist_mark(&player->playlist, prefetch->index), direction);
    const int following = playlist_neighbour(&player->playlist, onward);
    return following != NO_ENTRY && following != prefetch->index;
}

/* Returns whether there may be more to do at once. */
static bool take_step(struct player *player, nanoseconds now)
{
    struct prefetch *prefetch = &player->prefetch;
    if (player->must_select || player->selected_version != player->playlist.version || prefetch_is_stale(prefetch)) {
        select_song(player);
        return true;
    }
    if (prefetch_can_load(prefetch) && player->pending.shuffle_by != 0) {
        draw_first_song(player, now);
        return player->pending.shuffle_by == 0;
    }
    if (prefetch_can_load(prefetch)) {
        const struct engine_settings settings = settings_for_new_song(player);
        const bool is_resumed = prefetch->entry_id == player->pending.cued_id;
        prefetch_load(prefetch, &settings, is_resumed ? &player->pending.cue : &player->options.cue);
    }
    if (is_stuck(player, now))
        prefetch_give_up(prefetch, _("it does not answer"));
    const bool is_loaded = prefetch->load != NULL && task_is_done(&prefetch->load->task);
    struct load_task *load = is_loaded ? prefetch_result(prefetch) : NULL;
    if (load != NULL)
        hand_to_replayer(player, load);
    return is_loaded || prefetch_is_stale(prefetch);
}

/* Whether files that are still being examined may yet pass the filter. */
static bool awaits_match(const struct player *player)
{
    return player->options.has_scanner && player->playlist.filter[0] != '\0' && player->playlist.examining;
}

static void load_songs(struct player *player, nanoseconds now)
{
    /* A list of failures can grow as fast as it is gone through, and the keys must have their turn. */
    const nanoseconds deadline = now + 5 * MILLISECOND;
    bool has_more = take_step(player, now);
    while (has_more && clock_now() < deadline)
        has_more = take_step(player, now);
    if (has_more) {
        tasks_wake(player->tasks);
    } else if (player->state == SONG_AWAITS_NEXT && !player->stops_after && player->queued_entry_id == 0 &&
               player->prefetch.index == NO_ENTRY && !awaits_match(player)) {
        player->state = SONG_ENDED;
        player->must_select = true;
        report_skipped(player);
    }
}

/* ---- Asking for a song */

static void request_song(struct player *player, int index, int direction, enum pending_kind kind)
{
    player->playlist.target = playlist_mark(&player->playlist, index);
    player->pending.kind = kind;
    player->pending.direction = direction;
    player->pending.since = clock_now();
    player->must_select = true;
    load_songs(player, player->pending.since);
}

void player_play_entry(struct player *player, int index, int direction)
{
    player->playlist.entries[index].failed = false;
    player->pending.shuffle_by = 0;
    playlist_bring_forward(&player->playlist, index);
    request_song(player, index, direction, PENDING_CHOICE);
}

static void request_song_at(struct player *player, int index, int subsong, nanoseconds time, enum pending_kind kind)
{
    player->pending.cued_id = player->playlist.entries[index].id;
    player->pending.cue = (struct cue){.subsong = subsong, .time = time, .length = player->options.cue.length};
    player->pending.shuffle_by = 0;
    request_song(player, index, 1, kind);
}

void player_resume_entry(struct player *player, int index, int subsong, nanoseconds time)
{
    request_song_at(player, index, subsong, time, PENDING_CHOICE);
}

bool player_skip(struct player *player, int direction)
{
    const struct playlist *playlist = &player->playlist;
    const struct mark from = player_mark(player);
    const int index = playlist_neighbour(playlist, way_from(player, from, direction));
    if (index != NO_ENTRY) {
        request_song(player, index, direction, PENDING_SKIP);
        return true;
    }
    report_skipped(player);
    const bool restarts = direction < 0 && player->current.song != NULL && !player_is_loading(player);
    if (restarts)
        rewind_song(player);
    return restarts;
}

/* The song is rewound, so that there is one to go on with even if no other follows or loads. */
static void stop_between_songs(struct player *player)
{
    player_set_paused(player, true);
    player_set_stop_after(player, false);
    rewind_song(player);
    player_skip(player, 1);
}

bool player_can_skip(const struct player *player, int direction)
{
    return (direction < 0 && player->current.song != NULL) ||
           playlist_neighbour(&player->playlist, way_from(player, player->playlist.current, direction)) != NO_ENTRY;
}

void player_cancel_loading(struct player *player)
{
    close_pending(player, false);
}

bool player_is_idle(const struct player *player)
{
    return player_has_ended(player) && !player_is_loading(player);
}

struct mark player_mark(const struct player *player)
{
    return player_is_loading(player) ? player->playlist.target : player->playlist.current;
}

const struct item *player_awaited(const struct player *player)
{
    const struct prefetch *prefetch = &player->prefetch;
    const bool is_selected = prefetch->index != NO_ENTRY && player->selected_version == player->playlist.version;
    return is_selected && (player_is_loading(player) || player->state == SONG_AWAITS_NEXT)
               ? player->playlist.entries[prefetch->index].item
               : NULL;
}

/* ---- The playlist */

const struct playlist *player_playlist(const struct player *player)
{
    return &player->playlist;
}

bool player_is_reading(const struct player *player, const struct entry *entry)
{
    return entry->id == player->prefetch.entry_id;
}

uint32_t player_change_count(const struct player *player)
{
    return player->change_count;
}

void player_settle_list(struct player *player)
{
    struct playlist *playlist = &player->playlist;
    playlist_settle(playlist);
    if (playlist_needs_sorting(playlist))
        playlist_sort(playlist, playlist->order, player->sorted_with, player_mark(player));
}

void player_set_user_data(struct player *player, struct user_data *user_data)
{
    user_data_retain(user_data);
    user_data_release(player->user_data);
    player->playlist.user_data = player->user_data = user_data;
    playlist_apply_filter(&player->playlist);
}

void player_add_paths(struct player *player, const char *const *paths, int count)
{
    struct items items = {0};
    if (player->playlist.shuffled && player->playlist.count == 0)
        player->pending.shuffle_by = clock_now() + TIME_TO_FILL;
    for (int index = 0; index < count; index++) {
        items_add(&items, item_create(paths[index], ITEM_NAMED));
        playlist_insert(&player->playlist, player->playlist.count, item_retain(items.at[index]), false);
        player->playlist.entries[player->playlist.count - 1].is_argument = true;
    }
    player->playlist.is_automatic = player->playlist.count == 0;
    task_detach(examine_task_start(player->tasks, &items, EXAMINE_ALL));
}

void player_set_filter(struct player *player, const char *filter)
{
    playlist_set_filter(&player->playlist, filter);
}

void player_set_shuffle(struct player *player, bool shuffled)
{
    if (player->playlist.shuffled == shuffled)
        return;
    player_begin_edit(player, EDIT_SHUFFLE, "");
    playlist_shuffle(&player->playlist, shuffled);
}

/* ---- Editing the playlist */

void player_begin_edit(struct player *player, enum edit_kind kind, const char *subject)
{
    /* Nobody wants the empty list back that the program starts with. */
    if (kind == EDIT_REPLACE && player->playlist.count == 0 && !player_can_undo(player))
        return;
    struct edit edit = {.kind = kind, .was_paused = player_is_paused(player)};
    text_copy(edit.subject, sizeof edit.subject, subject);
    edit.entry_id = player_is_idle(player) ? 0 : playlist_id_at(&player->playlist, player_mark(player));
    if (!player_is_loading(player)) {
        edit.subsong = max_int(0, player->report.subsong);
        edit.time = player->report.time;
    } else if (edit.entry_id == player->pending.cued_id) {
        edit.subsong = player->pending.cue.subsong;
        edit.time = player->pending.cue.time;
    }
    undo_push(&player->undo, &player->playlist, &edit);
}

bool player_can_undo(const struct player *player)
{
    return player->undo.count > 0;
}

/* A song that was found after the list was copied has another id in the copy, and perhaps another item. */
static int find_playing_entry(const struct player *player)
{
    const struct playlist *playlist = &player->playlist;
    int found = playlist_find(playlist, player->current.entry_id);
    for (int index = 0; index < playlist->count && found == NO_ENTRY && player->current.item != NULL; index++)
        if (strcmp(playlist->entries[index].item->path, player->current.item->path) == 0)
            found = index;
    return found;
}

/* Play may have gone on since a restored list was copied. `rank` is how far it has come in a shuffle. */
static void catch_up_with_play(struct player *player, uint64_t rank)
{
    struct playlist *playlist = &player->playlist;
    const int playing = find_playing_entry(player);
    for (int index = 0; index < playlist->count && playlist->shuffled; index++)
        playlist->entries[index].queued &= playlist->entries[index].rank >= rank;
    if (playing != NO_ENTRY) {
        playlist->entries[playing].rank = rank;
        player->current.entry_id = playlist->entries[playing].id;
    }
    playlist->current = (struct mark){false, playlist->current.index + playlist->current.on_entry, rank};
    playlist_set_current(playlist, playing);
}

bool player_undo(struct player *player, struct edit *undone)
{
    struct playlist *playlist = &player->playlist;
    struct playlist before;
    if (!undo_pop(&player->undo, &before, undone))
        return false;
    const struct playlist after = *playlist;
    const uint64_t awaited_id = player_is_loading(player) ? playlist_id_at(playlist, playlist->target) : 0;
    const bool has_moved_on = undone->entry_id != player->current.entry_id;
    playlist_restore(playlist, &before);
    if (undone->kind != EDIT_REPLACE && strcmp(playlist->filter, after.filter) != 0)
        playlist_set_filter(playlist, after.filter);

    const int former = playlist_find(playlist, undone->entry_id);
    if (undone->kind == EDIT_REPLACE && has_moved_on && former != NO_ENTRY) {
        playlist->current.on_entry = false;
        player_set_paused(player, undone->was_paused);
        request_song_at(player, former, undone->subsong, undone->time, PENDING_SKIP);
        return true;
    }
    /* After these, the ranks that play has reached say nothing about the restored ones. */
    const bool was_drawn = undone->kind == EDIT_REPLACE || undone->kind == EDIT_SHUFFLE || undone->kind == EDIT_SORT;
    if (!has_moved_on && former != NO_ENTRY)
        catch_up_with_play(player, playlist->entries[former].rank);
    else
        catch_up_with_play(player, was_drawn ? playlist->current.rank + 1 : after.current.rank);
    const int awaited = playlist_find(playlist, awaited_id);
    if (awaited != NO_ENTRY)
        playlist->target = playlist_mark(playlist, awaited);
    else if (player_is_loading(player))
        player_cancel_loading(player);
    return true;
}

void player_replace_list(struct player *player, struct playlist *list, bool shuffled)
{
    struct playlist *playlist = &player->playlist;
    playlist_clear(playlist);
    playlist_set_filter(playlist, list->filter);
    playlist->is_automatic = list->is_automatic;
    playlist->is_from_folder = list->is_from_folder;
    playlist->shuffled = shuffled;
    playlist_insert_all(playlist, 0, list);
}

int player_insert_list(struct player *player, int index, struct playlist *list)
{
    player->playlist.is_automatic = false;
    playlist_insert_all(&player->playlist, index, list);
    return index;
}

int player_queue_list(struct player *player, struct playlist *list)
{
    return playlist_queue_all(&player->playlist, list, player_mark(player));
}

void player_queue(struct player *player, int index)
{
    playlist_queue(&player->playlist, index, player_mark(player));
}

void player_remove(struct player *player, int index)
{
    playlist_remove(&player->playlist, index);
    player->playlist.is_automatic = player->playlist.count == 0;
    player->playlist.is_from_folder &= player->playlist.count > 0;
}

void player_swap(struct player *player, int first, int second)
{
    player->playlist.is_automatic = false;
    playlist_swap(&player->playlist, first, second);
}

void player_sort(struct player *player, struct sort_order order)
{
    user_data_release(player->sorted_with);
    player->sorted_with = user_data_retain(player->user_data);
    playlist_sort(&player->playlist, order, player->sorted_with, player_mark(player));
}

/* ---- Opening, closing and keeping up */

struct player *player_open(struct tasks *tasks, const struct player_options *options, struct player_listener listener)
{
    struct player *player = memory_allocate(1, sizeof *player);
    *player = (struct player){.tasks = tasks, .options = *options, .listener = listener, .settings = options->settings};
    player->settings.passes_a_turn = options->settings.passes;
    player->playlist.is_automatic = true;
    player->playlist.shuffled = options->shuffle;
    player->playlist.random = (uint64_t)clock_now() ^ (uint64_t)getpid() << 32;
    prefetch_open(&player->prefetch, tasks, &player->playlist);
    pipeline_open(&player->pipeline, options->device_name, options->settings.rate, options->volume);
    tasks_set_waker(tasks, player_waker(player));
    return player;
}

void player_close(struct player *player)
{
    /* Files that failed while the next song was got ready were never reached. */
    if (player_is_loading(player))
        report_skipped(player);
    prefetch_close(&player->prefetch);
    playlist_clear(&player->playlist);
    undo_clear(&player->undo);
    user_data_release(player->user_data);
    user_data_release(player->sorted_with);
    tasks_set_waker(player->tasks, NULL);
    pipeline_close(&player->pipeline);
    unload(&player->current);
    unload_candidates(player, UINT32_MAX);
    free(player);
}

const struct waker *player_waker(const struct player *player)
{
    return &player->pipeline.queues->interface_waker;
}

static void take_song_event(struct player *player, const struct event *event)
{
    notice_track(player, event->track);
    if (player->state != SONG_ENDED)
        player->state = event->over ? SONG_AWAITS_NEXT : SONG_PLAYING;
    if (event->track != player->current.track)
        return;
    player->report = event->report;
    if (player->listener.on_event != NULL)
        player->listener.on_event(player->listener.context, event);
}

static void take_events(struct player *player, nanoseconds now)
{
    const struct pipeline *pipeline = &player->pipeline;
    for (const struct event *event; (event = pipeline_heard_event(pipeline, SOURCE_SONG, now)) != NULL;) {
        take_song_event(player, event);
        pipeline_drop_event(pipeline, SOURCE_SONG);
    }
    for (const struct event *event; (event = pipeline_heard_event(pipeline, SOURCE_AUDITION, now)) != NULL;) {
        player->auditioning = !event->over;
        for (int index = 0; index < POLYPHONY_LIMIT; index++)
            player->auditions[index] = event->report.channels[index].sounding;
        pipeline_drop_event(pipeline, SOURCE_AUDITION);
    }
}

/* The tasks ring only once until their changes are taken, so a scan wakes us no more often than this. */
static void take_changes(struct player *player, nanoseconds now)
{
    if (now >= player->change_time + CHANGE_INTERVAL && tasks_take_changes(player->tasks)) {
        player->change_count++;
        player->change_time = now;
    }
    if (throttle_allows(&player->settling, player->change_count, player->playlist.count, now))
        player_settle_list(player);
}

void player_update(struct player *player, nanoseconds now)
{
    if (player_has_stepped(player))
        player->pause = pipeline_is_stepping(&player->pipeline, now) ? PAUSE_DURING_STEP : PAUSE_AFTER_STEP;
    take_events(player, now);
    take_changes(player, now);
    update_sleep(player, now);
    if (player->stops_after && player->state == SONG_AWAITS_NEXT && !player_is_loading(player))
        stop_between_songs(player);
    load_songs(player, now);
    if (player->current.song != NULL && player->settings.passes != passes_to_play(player))
        send_settings(player);
}

bool player_is_catching_up(const struct player *player)
{
    return tasks_have_changes(player->tasks) || player->settling.changes != player->change_count ||
           player_is_loading(player) || player->sleep_time != 0;
}
