/* Plays through a playlist: loads each song in time, and knows what is being heard. For the interface thread. */
#ifndef AUDIO_PLAYER_H
#define AUDIO_PLAYER_H

#include "audio/pipeline.h"
#include "collection/playlist.h"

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
    void (*on_failure)(void *context, const char *path, const char *message);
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

/* Others may read all of this, and change the playlist. */
struct player {
    const struct reader *reader;
    struct player_options options;
    struct player_listener listener;
    struct playlist playlist;
    struct pipeline pipeline;

    struct loaded_song current;
    struct report report; /* of what is being heard */
    struct engine_settings settings;
    bool paused;
    bool finished; /* nothing is playing, and nothing follows */
    bool auditioning;
    struct channel_report audition;

    /* Those queued to follow. Any of them may have begun before the next one took its place. */
    struct loaded_song candidates[CANDIDATE_LIMIT];
    uint64_t queued_entry_id;
    uint32_t last_track;
    bool song_over;
};

/* The reader must outlive it. */
void player_open(struct player *player, const struct reader *reader, const struct player_options *options,
                 struct player_listener listener);
void player_close(struct player *player);
/* Takes in what has been heard by now, and loads what is about to be needed. */
void player_update(struct player *player, nanoseconds now);

/* These return whether a song now plays. Skipping passes over files that fail. */
bool player_play_entry(struct player *player, int index);
bool player_skip(struct player *player, int direction);

/* player_controls.c */
void player_set_paused(struct player *player, bool paused);
void player_set_volume(struct player *player, int percent);
void player_set_repeat(struct player *player, enum repeat repeat);
/* Sends `settings` on after the caller has changed them. */
void player_apply_settings(struct player *player);
void player_seek_time(struct player *player, nanoseconds time);
void player_seek_spot(struct player *player, struct spot spot);
void player_select_subsong(struct player *player, int subsong);
void player_audition(struct player *player, int sample, int note);
/* How often a song plays under the present repeat mode. */
int player_passes(const struct player *player);
/* Whether the picture of what is heard keeps changing. */
bool player_is_moving(const struct player *player);
/* What to tell the user about the sound device, translated; NULL if all is well. */
const char *player_device_notice(const struct player *player);

#endif
