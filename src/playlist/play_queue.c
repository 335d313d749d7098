/*
 * The entries that are to play next. They stand behind the current one in the list, and are ranked behind it too, so
 * that they keep their turn whether or not the list is shuffled.
 */
#include "playlist/playlist.h"

/* Leaves room for the songs that are picked meanwhile, and is far less than lies between two drawn ranks. */
enum { RANK_STEP = 1 << 16 };

void playlist_rank_queue(struct playlist *playlist)
{
    uint64_t rank = playlist->current.rank;
    for (int index = 0; index < playlist->count; index++) {
        if (playlist->entries[index].queued) {
            rank += RANK_STEP;
            playlist->entries[index].rank = rank;
        }
    }
}

void playlist_queue(struct playlist *playlist, int index, struct mark playing)
{
    int place = playing.index + playing.on_entry;
    for (int other = 0; other < playlist->count; other++)
        if (playlist->entries[other].queued && other != index)
            place = other + 1;
    struct entry *entry = &playlist->entries[index];
    entry->queued = entry->exempt = true;
    entry->left_out = entry->failed = false;
    playlist_move(playlist, index, place - (index < place));
    playlist_rank_queue(playlist);
}

void playlist_review_queue(struct playlist *playlist)
{
    const struct mark current = playlist->current;
    const bool is_in_queue = current.on_entry && playlist->entries[current.index].queued;
    bool is_next = true;
    bool has_queue = false;
    for (int index = 0; index < playlist->count; index++) {
        struct entry *entry = &playlist->entries[index];
        has_queue |= entry->queued;
        if (index < current.index + current.on_entry) {
            entry->queued &= playlist->shuffled && !is_in_queue && !entry->failed;
        } else {
            entry->queued &= (playlist->shuffled || is_next) && !entry->failed;
            is_next &= entry->queued || !playlist_may_play(entry);
        }
    }
    if (has_queue) {
        playlist_rank_queue(playlist);
        playlist->version++;
    }
}
