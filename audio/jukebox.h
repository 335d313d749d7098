/* Plays through a playlist: loads each song in time, and knows what is being heard. For the interface thread. */
#ifndef AUDIO_JUKEBOX_H
#define AUDIO_JUKEBOX_H

#include "audio/player.h"
#include "library/playlist.h"

enum repeat { REPEAT_OFF, REPEAT_SONG, REPEAT_LIST, REPEAT_COUNT };

enum { LOUDEST_VOLUME = 200, CANDIDATE_LIMIT = 4 };

struct jukebox_options {
    const char *device_name; /* NULL: the default */
    int volume;
    enum repeat repeat;
    bool shuffle;
    struct engine_settings settings; /* every song starts with these mutes */
    struct cue cue;                  /* only its length outlasts the first song */
};

struct jukebox_listener {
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
struct jukebox {
    const struct library *library;
    struct jukebox_options options;
    struct jukebox_listener listener;
    struct playlist playlist;
    struct player player;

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

/* The library must outlive it. */
void jukebox_open(struct jukebox *jukebox, const struct library *library, const struct jukebox_options *options,
                  struct jukebox_listener listener);
void jukebox_close(struct jukebox *jukebox);
/* Takes in what has been heard by now, and loads what is about to be needed. */
void jukebox_update(struct jukebox *jukebox, nanoseconds now);

/* These return whether a song now plays. Skipping passes over files that fail. */
bool jukebox_play_entry(struct jukebox *jukebox, int index);
bool jukebox_skip(struct jukebox *jukebox, int direction);

/* transport.c */
void jukebox_set_paused(struct jukebox *jukebox, bool paused);
void jukebox_set_volume(struct jukebox *jukebox, int percent);
void jukebox_set_repeat(struct jukebox *jukebox, enum repeat repeat);
/* Sends `settings` on after the caller has changed them. */
void jukebox_apply_settings(struct jukebox *jukebox);
void jukebox_seek_time(struct jukebox *jukebox, nanoseconds time);
void jukebox_seek_spot(struct jukebox *jukebox, struct spot spot);
void jukebox_select_subsong(struct jukebox *jukebox, int subsong);
void jukebox_audition(struct jukebox *jukebox, int sample, int note);
/* How often a song plays under the present repeat mode. */
int jukebox_passes(const struct jukebox *jukebox);
/* Whether the picture of what is heard keeps changing. */
bool jukebox_is_moving(const struct jukebox *jukebox);
/* What to tell the user about the sound device, translated; NULL if all is well. */
const char *jukebox_device_notice(const struct jukebox *jukebox);

#endif
