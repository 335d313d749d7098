/* What the user has done with songs: the favourites and the history. It never changes, and any thread may hold it. */
#ifndef PLAYLIST_USER_DATA_H
#define PLAYLIST_USER_DATA_H

#include "base/clock.h"

struct song_use {
    bool is_favourite;
    int plays;
    int64_t played; /* when it last began to sound, in milliseconds since 1970; 0: never */
};

/* A favourite or a song that has been heard, as it was last seen. */
struct used_song {
    uint64_t contents; /* 0: not known */
    char *path;
    char *title; /* these four are empty or 0 where they are not known */
    char format[20];
    int channel_count;
    nanoseconds duration;
    int plays; /* these two are 0 for a favourite: ask user_data_find() */
    int64_t played;
};

struct used_songs {
    struct used_song *at;
    int count;
};

/* Takes over the song's texts. */
void used_songs_add(struct used_songs *songs, struct used_song song);
void used_songs_clear(struct used_songs *songs);

enum user_list { USER_FAVOURITES /* in their file's order */, USER_HISTORY /* the newest first */ };

struct user_data;

/* With one list only. It takes over the songs. */
struct user_data *user_data_create(enum user_list list, struct used_songs *songs);

/* Each of these takes NULL as no favourites and no history. */
/* Has the lists of `newer`, and those of `older` that it lacks. */
struct user_data *user_data_merge(const struct user_data *older, const struct user_data *newer);
struct user_data *user_data_retain(struct user_data *data);
void user_data_release(struct user_data *data);
/* By its contents, or its path if those are 0. A favourite goes by either. Quick enough to ask for every song. */
struct song_use user_data_find(const struct user_data *data, uint64_t contents, const char *path);
/* Of the favourite at that path, or 0. */
uint64_t user_data_contents(const struct user_data *data, const char *path);
int user_data_count(const struct user_data *data, enum user_list list);
const struct used_song *user_data_song(const struct user_data *data, enum user_list list, int index);

#endif
