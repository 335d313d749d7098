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
    SORT_KEY_COUNT,
};

/* One for each key, untranslated, and then NULL. */
extern const char *const sort_words[];

/* All zero leaves a list as it is. */
struct sort_order {
    enum sort_key key;
    bool is_reversed;
};

/* Takes "[-]KEY". Text that is wrong changes nothing. */
bool sort_parse(const char *text, struct sort_order *order, struct failure *failure);

/* The songs' indices in that order. Equal ones keep theirs, and those that lack the value come last. The caller frees
 * the result. */
int *sort_songs(const struct song_summary *songs, int count, struct sort_order order);
int *sort_items(struct item *const *items, int count, struct sort_order order, const struct user_data *user_data);

#endif
