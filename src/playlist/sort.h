/* Orders songs by one of the lists' columns. Any thread. */
#ifndef PLAYLIST_SORT_H
#define PLAYLIST_SORT_H

#include "playlist/song_summary.h"

enum sort_key {
    SORT_NONE,
    SORT_NAME,
    SORT_TITLE,
    SORT_FOLDER,
    SORT_FORMAT,
    SORT_CHANNELS,
    SORT_TIME,
    SORT_PLAYS,
    SORT_PLAYED,
};

/* All zero leaves a list as it is. */
struct sort_order {
    enum sort_key key;
    bool is_reversed;
};

/* The songs' indices in that order. Equal ones keep theirs. The caller frees the result. */
int *sort_songs(const struct song_summary *songs, int count, struct sort_order order);

#endif
