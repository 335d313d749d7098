#include "collection/playlist.h"

#include "base/memory.h"
#include "files/m3u.h"
#include "files/path.h"
#include "files/walk.h"

#include <stdlib.h>
#include <string.h>

void playlist_clear(struct playlist *playlist)
{
    for (int index = 0; index < playlist->count; index++)
        item_release(playlist->entries[index].item);
    free(playlist->entries);
    *playlist =
        (struct playlist){.shuffled = playlist->shuffled, .random = playlist->random, .last_id = playlist->last_id};
}

/* Somewhere among the entries that have yet to play. */
static uint64_t random_rank(struct playlist *playlist)
{
    playlist->random = playlist->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    const uint64_t room = (UINT64_C(1) << 62) - playlist->current_rank % (UINT64_C(1) << 62);
    return playlist->current_rank + 1 + (playlist->random ^ playlist->random >> 32) % room;
}

void playlist_insert(struct playlist *playlist, int index, struct item *item, bool searched)
{
    playlist->entries = memory_grow(playlist->entries, (size_t)playlist->count, sizeof *playlist->entries);
    struct entry *entry = playlist->entries + index;
    memmove(entry + 1, entry, (size_t)(playlist->count - index) * sizeof *entry);
    *entry = (struct entry){item, ++playlist->last_id, random_rank(playlist), searched, false};
    playlist->count++;
    playlist->current += index < playlist->current + playlist->has_current;
}

static void take_file(void *context, const char *path, bool searched)
{
    struct playlist *playlist = context;
    playlist_insert(playlist, playlist->count, item_create(path, ITEM_UNEXAMINED), searched);
}

static void take_failure(void *context, const char *path, const struct failure *failure)
{
    struct playlist *playlist = context;
    playlist_insert(playlist, playlist->count, item_create_bad(path, failure), false);
}

void playlist_add_path(struct playlist *playlist, const char *path)
{
    walk(path, &(struct walker){take_file, take_failure, playlist});
}

void playlist_remove(struct playlist *playlist, int index)
{
    struct entry *entry = playlist->entries + index;
    item_release(entry->item);
    playlist->count--;
    memmove(entry, entry + 1, (size_t)(playlist->count - index) * sizeof *entry);
    playlist->has_current &= index != playlist->current;
    playlist->current -= index < playlist->current;
}

/* The first member takes the archive's own place. */
static void expand_archive(struct playlist *playlist, int index)
{
    struct item *archive = playlist->entries[index].item;
    playlist->entries[index].item = item_retain(archive->members.at[0]);
    for (int member = 1; member < archive->members.count; member++)
        playlist_insert(playlist, index + member, item_retain(archive->members.at[member]), false);
    item_release(archive);
}

void playlist_settle_entry(struct playlist *playlist, int index)
{
    const enum item_kind kind = item_kind(playlist->entries[index].item);
    if (kind == ITEM_ARCHIVE)
        expand_archive(playlist, index);
    else if (kind == ITEM_OTHER && playlist->entries[index].searched)
        playlist_remove(playlist, index);
}

void playlist_settle(struct playlist *playlist)
{
    for (int index = playlist->count - 1; index >= 0; index--)
        playlist_settle_entry(playlist, index);
}

int playlist_find(const struct playlist *playlist, uint64_t id)
{
    for (int index = 0; index < playlist->count; index++)
        if (playlist->entries[index].id == id)
            return index;
    return NO_ENTRY;
}

int playlist_find_path(const struct playlist *playlist, const char *path)
{
    for (int index = 0; index < playlist->count; index++)
        if (path_leads_to(playlist->entries[index].item->path, path))
            return index;
    return NO_ENTRY;
}

int playlist_current(const struct playlist *playlist)
{
    return playlist->has_current ? playlist->current : NO_ENTRY;
}

void playlist_set_current(struct playlist *playlist, int index)
{
    playlist->has_current = index != NO_ENTRY;
    if (index == NO_ENTRY)
        return;
    playlist->current = index;
    playlist->current_rank = playlist->entries[index].rank;
}

void playlist_bring_forward(struct playlist *playlist, int index)
{
    playlist->entries[index].rank = playlist->current_rank + 1;
}

/* How far an entry lies ahead in the given direction; 0 or less for those that are behind. */
static int64_t distance_to(const struct playlist *playlist, int index, int direction)
{
    if (playlist->shuffled)
        return direction * (int64_t)(playlist->entries[index].rank - playlist->current_rank);
    /* Without its entry, the current place lies just before the one that moved up into it. */
    return direction * (2 * (int64_t)(index - playlist->current) + !playlist->has_current);
}

int playlist_neighbour(const struct playlist *playlist, int direction, bool wrap)
{
    int ahead = NO_ENTRY;
    int behind = NO_ENTRY;
    for (int index = 0; index < playlist->count; index++) {
        const int64_t distance = distance_to(playlist, index, direction);
        int *best = distance > 0 ? &ahead : &behind;
        if (!playlist->entries[index].failed &&
            (*best == NO_ENTRY || distance < distance_to(playlist, *best, direction)))
            *best = index;
    }
    return ahead == NO_ENTRY && wrap ? behind : ahead;
}

void playlist_shuffle(struct playlist *playlist, bool shuffled)
{
    playlist->shuffled = shuffled;
    playlist->current_rank = 0;
    for (int index = 0; index < playlist->count; index++)
        playlist->entries[index].rank = index == playlist_current(playlist) ? 0 : random_rank(playlist);
}

bool playlist_save(const struct playlist *playlist, const char *path, bool replace, struct failure *failure)
{
    struct m3u_entry *entries = memory_allocate((size_t)playlist->count, sizeof *entries);
    int count = 0;
    for (int index = 0; index < playlist->count; index++) {
        const struct item *item = playlist->entries[index].item;
        /* No later run could find it again. */
        if (path_is_standard_stream(item->path) || path_within(item->path, PATH_OF_STANDARD_INPUT) != NULL)
            continue;
        entries[count++] = item_kind(item) == ITEM_SONG ? (struct m3u_entry){item->path, item->title, item->duration}
                                                        : (struct m3u_entry){.path = item->path};
    }
    const bool saved = m3u_write(path, entries, count, replace, failure);
    free(entries);
    return saved;
}
