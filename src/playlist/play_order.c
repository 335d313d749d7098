/* The order in which a playlist plays: as listed, or by rank. */
#include "playlist/playlist.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <stdlib.h>

#define RANK_RANGE (UINT64_C(1) << 62)

bool playlist_may_play(const struct entry *entry)
{
    return !entry->failed && (!entry->left_out || item_has_members(entry->item));
}

uint64_t playlist_draw_rank(struct playlist *playlist)
{
    playlist->random = playlist->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    const uint64_t room = RANK_RANGE - playlist->current.rank % RANK_RANGE;
    return playlist->current.rank + 1 + (playlist->random ^ playlist->random >> 32) % room;
}

void playlist_bring_forward(struct playlist *playlist, int index)
{
    playlist->entries[index].rank = playlist->current.rank + 1;
    playlist->entries[index].exempt = true;
    playlist->entries[index].left_out = false;
    playlist->version++;
}

void playlist_shuffle(struct playlist *playlist, bool shuffled)
{
    playlist->shuffled = shuffled;
    playlist->current.rank = playlist->target.rank = 0;
    for (int index = 0; index < playlist->count; index++)
        playlist->entries[index].rank = index == playlist_current(playlist) ? 0 : playlist_draw_rank(playlist);
    playlist_review_queue(playlist);
    playlist->version++;
}

/* How far an entry lies ahead; 0 or less for those that are behind. */
static int64_t distance_to(const struct playlist *playlist, const struct heading *heading, int index)
{
    if (playlist->shuffled)
        return heading->direction * (int64_t)(playlist->entries[index].rank - heading->from.rank);
    /* Without its entry, a mark lies just before the one that moved up into its place. */
    return heading->direction * (2 * (int64_t)(index - heading->from.index) + !heading->from.on_entry);
}

struct stop {
    uint64_t wait; /* grows along the way, and round from the other end */
    int index;
};

static int compare_stops(const void *first, const void *second)
{
    const struct stop *left = first;
    const struct stop *right = second;
    return (left->wait > right->wait) - (left->wait < right->wait);
}

int playlist_upcoming(const struct playlist *playlist, struct heading heading, int *indices, int most)
{
    /* Whenever this is full it is sorted and halved, and what was too far then is passed over from then on. */
    struct stop *stops = memory_resize(NULL, 2 * (size_t)most, sizeof *stops);
    uint64_t farthest = UINT64_MAX;
    int count = 0;
    for (int step = 0; step < playlist->count; step++) {
        const int index = heading.direction > 0 ? step : playlist->count - 1 - step;
        const int64_t distance = distance_to(playlist, &heading, index);
        const uint64_t wait = (uint64_t)distance - 1;
        if (!playlist_may_play(&playlist->entries[index]) || (distance <= 0 && !heading.wraps) || wait > farthest)
            continue;
        stops[count++] = (struct stop){wait, index};
        if (count == 2 * most) {
            qsort(stops, (size_t)count, sizeof *stops, compare_stops);
            count = most;
            farthest = stops[most - 1].wait;
        }
    }
    qsort(stops, (size_t)count, sizeof *stops, compare_stops);
    count = min_int(count, most);
    for (int index = 0; index < count; index++)
        indices[index] = stops[index].index;
    free(stops);
    return count;
}

int playlist_neighbour(const struct playlist *playlist, struct heading heading)
{
    int index = NO_ENTRY;
    playlist_upcoming(playlist, heading, &index, 1);
    return index;
}
