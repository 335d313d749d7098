/* What a search looks at and a sort compares, the same for a row of a list and for a song of the collection. */
#ifndef PLAYLIST_SONG_SUMMARY_H
#define PLAYLIST_SONG_SUMMARY_H

#include "playlist/item.h"
#include "playlist/user_data.h"

/* Its text is borrowed, never NULL, and but for the format as unicode_fold() gives it. */
struct song_summary {
    const char *name;
    const char *title;
    const char *folders; /* those that a search looks in, parted by slashes */
    const char *folder;  /* the end of those that lists show */
    bool is_song;        /* if not, what follows is empty or 0 */
    const char *format;
    nanoseconds duration;
    int channel_count;
    int copies; /* identical files in the collection, with this one; 1 where that is not known */
    struct song_use use;
};

/* `folders` are all of the item's, from the root. */
struct song_summary song_summary_of(const struct item *item, const struct user_data *user_data);

#endif
