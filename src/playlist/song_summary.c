#include "playlist/song_summary.h"

struct song_summary song_summary_of(const struct item *item, const struct user_data *user_data)
{
    struct song_summary song = {.name = item->folded_name,
                                .title = "",
                                .folders = item->folded_folders,
                                .folder = item->folded_folder,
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
