/* Plays through a playlist: has the next song ready, and knows what is being heard. For the interface thread. */
#ifndef PLAYER_PLAYER_H
#define PLAYER_PLAYER_H

#include "audio/pipeline.h"
#include "base/throttle.h"
#include "engine/polyphony.h"
#include "player/prefetch.h"

enum repeat { REPEAT_OFF, REPEAT_SONG, REPEAT_LIST, REPEAT_COUNT };

enum { LOUDEST_VOLUME = 200, CANDIDATE_LIMIT = 4 };

struct player_options {
    const char *device_name; /* NULL: the default */
    int volume;
    enum repeat repeat;
    bool shuffle;
    struct engine_settings settings; /* every song starts with these mutes */
    struct cue cue;                  /* only its length outlasts the first song */
};

struct player_listener {
    failure_listener *on_failure;
    void (*on_song)(void *context);                             /* may be NULL */
    void (*on_event)(void *context, const struct event *event); /* may be NULL */
    void *context;
};

/* A song that has been handed to the replayer. */
struct loaded_song {
    struct song *song; /* NULL: none */
    struct item *item;
    uint64_t entry_id;
    uint32_t track;
};

/* A song that has been asked for, and is not playing yet. The playlist's `target` says where it is looked for. */
struct pending_song {
    bool is_open;
    int direction; /* in which to go on past files that fail; 0: not at all */
    bool resumes;  /* it ends a pause */
    nanoseconds since;
};

/* Others may read all of this, and change the playlist. */
struct player {
    struct tasks *tasks;
    struct player_options options;
    struct player_listener listener;
    struct playlist playlist;
    struct pipeline pipeline;

    struct loaded_song current;
    struct report report; /* of what is being heard */
    struct engine_settings settings;
    bool paused;
    bool paused_by_step;
    bool stepping; /* that step is still being heard */
    bool finished; /* nothing is playing, and nothing follows */
    bool auditioning;
    struct sounding auditions[POLYPHONY_LIMIT];

    /* Those queued to follow. Any of them may have begun before the next one took its place. */
    struct loaded_song candidates[CANDIDATE_LIMIT];
    uint64_t queued_entry_id;
    uint32_t last_track;
    bool song_over;
    bool has_scanner; /* its owner has the playlist's files examined, so more may yet pass the filter */

    struct pending_song pending;
    struct prefetch prefetch; /* of the pending, or else of the song to follow */
    uint64_t resumed_id;      /* the entry that is to begin at `resumed_cue`; 0: none */
    struct cue resumed_cue;
    uint32_t aimed_version; /* of the playlist */
    bool must_aim;
    nanoseconds first_draw_by; /* a shuffle waits this long for the list to fill; 0 once it has drawn */

    uint32_t news; /* counts the tasks's news */
    nanoseconds news_time;
    struct throttle settling;
};

/* The tasks must outlive it, and from now on rings the interface's waker. */
void player_open(struct player *player, struct tasks *tasks, const struct player_options *options,
                 struct player_listener listener);
void player_close(struct player *player);
/* Takes in what has been heard by now, and what the tasks has found. */
void player_update(struct player *player, nanoseconds now);
/* Whether it needs updating again soon, though nothing may ring for it. */
bool player_is_catching_up(const struct player *player);
/* Rung when there is something to update. */
const struct waker *player_waker(const struct player *player);
/* Appends an entry for each path, and has them fill with all that the paths stand for. */
void player_add_paths(struct player *player, const char *const *paths, int count);

/* player_wishes.c. A song that is asked for plays once it is ready, unless another has been asked for meanwhile. */
/* If the entry fails, goes on in the given direction, or with 0 does not. Ends a pause. */
void player_play_entry(struct player *player, int index, int direction);
/* Plays it from that time on, in its place in the order. If it fails, the next one plays from its beginning. */
void player_resume_entry(struct player *player, int index, int subsong, nanoseconds time);
/* Passes over files that fail. Returns false if there is nothing that way to try. */
bool player_skip(struct player *player, int direction);
bool player_can_skip(const struct player *player, int direction);
/* Stays with the song that is playing. */
void player_withdraw_pending(struct player *player);
/* Nothing is playing, and nothing has been asked for. */
bool player_is_idle(const struct player *player);
/* Where in the playlist the song is that has been asked for, or else the one that is playing. */
struct mark player_mark(const struct player *player);
/* The file that the listener is waiting for, or NULL. */
const struct item *player_awaited(const struct player *player);

/* player_controls.c */
void player_set_paused(struct player *player, bool paused);
/* A song that has ended starts again. */
void player_toggle_pause(struct player *player);
/* Plays on to the start of the next row or tick, and pauses there. */
void player_step(struct player *player, enum edge unit);
void player_set_volume(struct player *player, int percent);
void player_set_repeat(struct player *player, enum repeat repeat);
/* Sends `settings` on after the caller has changed them. */
void player_apply_settings(struct player *player);
void player_seek_time(struct player *player, nanoseconds time);
void player_seek_spot(struct player *player, struct spot spot);
void player_select_subsong(struct player *player, int subsong);
/* Takes over an engine that plays one note. */
void player_audition(struct player *player, struct engine *engine);
/* The same, but it joins the notes struck before. See engine/polyphony.h. */
void player_strike(struct player *player, struct engine *engine, int note);
void player_hold(struct player *player);
/* How often a song plays under the present repeat mode. */
int player_passes(const struct player *player);
/* Whether the picture of what is heard keeps changing. */
bool player_is_moving(const struct player *player);
/* What to tell the user about the sound device, translated; NULL if all is well. */
const char *player_device_notice(const struct player *player);

#endif
