#include "playlist/song_summary.h"

#include <string.h>

static const char *shown_folders(const struct item *item)
{
    const char *start = item->folded_folders + strlen(item->folded_folders);
    for (int levels = item->in_archive ? 2 : 1; start > item->folded_folders && (start[-1] != '/' || --levels > 0);)
        start--;
    return start + (*start == '/');
}

struct song_summary song_summary_of(const struct item *item, const struct user_data *user_data)
{
    struct song_summary song = {.name = item->folded_name,
                                .title = "",
                                .folders = item->folded_folders,
                                .folder = shown_folders(item),
                                .is_song = item_kind(item) == ITEM_SONG,
                                .format = ""};
    if (song.is_song) {
        song.title = item->folded_title;
        song.format = item->format;
        song.channel_count = item->channel_count;
        song.duration = item->duration;
        song.copies = item->copies > 1 ? item->copies : 1;
        song.use = user_data_find(user_data, item->contents, item->path);
    }
    return song;
}
