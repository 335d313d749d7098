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
};

enum user_list { USER_FAVOURITES /* in their file's order */, USER_HISTORY /* the newest first */ };

struct user_data;

/* Each of these takes NULL as no favourites and no history. */
struct user_data *user_data_retain(struct user_data *data);
void user_data_release(struct user_data *data);
/* By its contents, or by its path where either side does not know those. Quick enough to ask for every song. */
struct song_use user_data_find(const struct user_data *data, uint64_t contents, const char *path);
int user_data_count(const struct user_data *data, enum user_list list);
const struct used_song *user_data_song(const struct user_data *data, enum user_list list, int index);

#endif
