/*
 * Plays through a playlist: has the next song ready, and knows what is being heard. The screen, the status line and
 * the media keys all control it through these functions. For the interface thread.
 */
#ifndef PLAYER_PLAYER_H
#define PLAYER_PLAYER_H

#include "audio/queues.h"
#include "engine/polyphony.h"
#include "playlist/undo.h"
#include "tasks/tasks.h"

enum repeat { REPEAT_OFF, REPEAT_SONG, REPEAT_LIST, REPEAT_COUNT };
/* As --repeat spells them. It ends in NULL. */
extern const char *const repeat_words[];
enum { LOUDEST_VOLUME = 200 };

struct player_options {
    const char *device_name; /* NULL: the default */
    int volume;
    enum repeat repeat;
    bool shuffle;
    struct engine_settings settings; /* every song starts with these mutes */
    struct cue cue;                  /* only its length outlasts the first song */
    bool has_scanner;                /* the owner has the playlist's files examined, so more may yet pass the filter */
};

struct player_listener {
    void (*on_failure)(void *context, const char *path, const char *message);
    void (*on_song)(void *context);                             /* may be NULL */
    void (*on_event)(void *context, const struct event *event); /* may be NULL */
    void *context;
};

struct player;

/* The tasks must outlive it, and from now on ring its waker. */
struct player *player_open(struct tasks *tasks, const struct player_options *options, struct player_listener listener);
void player_close(struct player *player);
/* Takes in what has been heard by now, and what the tasks have found. */
void player_update(struct player *player, nanoseconds now);
/* Rung when there is something to update. */
const struct waker *player_waker(const struct player *player);
/* Whether it needs updating again soon, though nothing may ring for it. */
bool player_is_catching_up(const struct player *player);

/* ---- What is playing */

/* These two are NULL before the first song. */
struct song *player_song(const struct player *player);
struct item *player_item(const struct player *player);
/* Counts the songs that have been loaded, so it tells two plays of one file apart. */
uint32_t player_track(const struct player *player);
/* Counts the seeks and the changes of song. */
uint32_t player_jump_count(const struct player *player);
const struct report *player_report(const struct player *player);
bool player_is_paused(const struct player *player);
/* Whether it was a step that paused it. */
bool player_has_stepped(const struct player *player);
/* The last song has ended, or none has begun. */
bool player_has_ended(const struct player *player);
/* A song has been asked for, and is not playing yet. */
bool player_is_loading(const struct player *player);
/* It has ended, and nothing has been asked for. */
bool player_is_idle(const struct player *player);
/* Whether the picture of what is heard keeps changing. */
bool player_is_moving(const struct player *player);
/* The file that the listener is waiting for, or NULL. */
const struct item *player_awaited(const struct player *player);
/* When a song was last asked for. */
nanoseconds player_request_time(const struct player *player);
/* When play will be heard to leave its row, if that has been mixed yet; otherwise NEVER. */
nanoseconds player_row_change_time(const struct player *player);

/* ---- The controls */

void player_set_paused(struct player *player, bool paused);
/* A song that has ended starts again. */
void player_toggle_pause(struct player *player);
/* Plays on to the start of the next row or tick, and pauses there. */
void player_step(struct player *player, enum edge unit);
void player_seek_time(struct player *player, nanoseconds time);
void player_seek_spot(struct player *player, struct spot spot);
void player_select_subsong(struct player *player, int subsong);
int player_volume(const struct player *player);
void player_set_volume(struct player *player, int percent);
enum repeat player_repeat(const struct player *player);
void player_set_repeat(struct player *player, enum repeat repeat);
/* When this song ends, whatever the repeat mode, play pauses at the start of the next one, and this is cleared. */
void player_set_stop_after(struct player *player, bool stops);
bool player_stops_after(const struct player *player);
/* Fades out and pauses that long from now; 0 turns the timer off. player_volume() stays as it is. */
void player_set_sleep(struct player *player, nanoseconds from_now);
/* 0: the timer is off. */
nanoseconds player_sleep_left(const struct player *player);
const struct engine_settings *player_settings(const struct player *player);
void player_configure(struct player *player, const struct engine_settings *settings);
/* Whether events carry the mixed signal, for a spectrum. */
void player_want_signal(struct player *player, bool wanted);

/* ---- Changing the song. One that is asked for plays once it is ready, unless another is asked for meanwhile. */

/* If the entry fails, goes on in the given direction, or with 0 does not. Ends a pause. */
void player_play_entry(struct player *player, int index, int direction);
/* Plays it from that time on, in its place in the order. If it fails, the next one plays from its beginning. */
void player_resume_entry(struct player *player, int index, int subsong, nanoseconds time);
/* Passes over files that fail. Back from the first song restarts it. Returns false if there is nothing to try. */
bool player_skip(struct player *player, int direction);
bool player_can_skip(const struct player *player, int direction);
/* Stays with the song that is playing. */
void player_cancel_loading(struct player *player);

/* ---- The playlist */

const struct playlist *player_playlist(const struct player *player);
/* Where in it the song is that has been asked for, or else the one that is playing. */
struct mark player_mark(const struct player *player);
/* Whether the entry is being read, to play now or next. */
bool player_is_reading(const struct player *player, const struct entry *entry);
/* Changes whenever the tasks have learned more of some item. */
uint32_t player_change_count(const struct player *player);
/* Acts at once on what they have learned, which otherwise waits for an update. */
void player_settle_list(struct player *player);
/* For the command line: appends an entry for each path, and has them fill with all that the paths stand for. */
void player_add_paths(struct player *player, const char *const *paths, int count);
/* For the filter and for sorting. */
void player_set_user_data(struct player *player, struct user_data *user_data);
void player_set_filter(struct player *player, const char *filter);
/* Is a step to undo by itself. */
void player_set_shuffle(struct player *player, bool shuffled);

/* ---- Editing the playlist */

/* Call before the functions below. All that they do until the next call is one step to undo. */
void player_begin_edit(struct player *player, enum edit_kind kind, const char *subject);
/* Undoing a replacement also goes back to the song and time before it. Returns false if there is no step left. */
bool player_undo(struct player *player, struct edit *undone);
bool player_can_undo(const struct player *player);
/* These three empty `list`. A shuffled one brings its order along. Two return the index of its first entry. */
void player_replace_list(struct player *player, struct playlist *list, bool shuffled);
int player_insert_list(struct player *player, int index, struct playlist *list);
int player_queue_list(struct player *player, struct playlist *list);
/* Has the entry play next, after those that are queued already. */
void player_queue(struct player *player, int index);
void player_remove(struct player *player, int index);
/* As playlist_swap(). */
void player_swap(struct player *player, int first, int second);
/* Sorts again as files are found and examined, until the order is edited. */
void player_sort(struct player *player, struct sort_order order);

/* ---- Single notes, which sound beside the song */

/* Takes over an engine that plays one note. */
void player_audition(struct player *player, struct engine *engine);
/* The same, but it joins the notes struck before. See engine/polyphony.h. */
void player_strike(struct player *player, struct engine *engine, int note);
void player_hold(struct player *player);
/* POLYPHONY_LIMIT voices, or NULL while none sounds. */
const struct sounding *player_auditions(const struct player *player);

/* ---- The sound device */

int player_rate(const struct player *player);
/* Keeps it open through silence, so that the next note need not wait for it. */
void player_keep_device_open(struct player *player, bool open);
bool player_opens_device(const struct player *player);
/* Whether the device that was asked for does not exist. */
bool player_lacks_device(const struct player *player);
/* What to tell the user about it, translated; NULL if all is well. */
const char *player_device_notice(const struct player *player);

#endif
