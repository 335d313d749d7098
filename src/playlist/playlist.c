#include "playlist/playlist.h"

#include "base/memory.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

void playlist_clear(struct playlist *playlist)
{
    for (int index = 0; index < playlist->count; index++)
        item_release(playlist->entries[index].item);
    free(playlist->entries);
    *playlist = (struct playlist){.version = playlist->version + 1,
                                  .shuffled = playlist->shuffled,
                                  .random = playlist->random,
                                  .last_id = playlist->last_id};
}

static struct entry new_entry(struct playlist *playlist, struct item *item, bool searched)
{
    return (struct entry){
        .item = item, .id = ++playlist->last_id, .rank = playlist_draw_rank(playlist), .searched = searched};
}

static void note_what_is_to_come(struct playlist *playlist, const struct entry *entry)
{
    playlist->filling |= item_has_members(entry->item);
    playlist->examining |= entry->searched && item_kind(entry->item) == ITEM_UNEXAMINED;
}

static void note_insertion(struct mark *mark, int index)
{
    mark->index += index < mark->index + mark->on_entry;
}

static void put(struct playlist *playlist, int index, struct entry entry)
{
    playlist->entries = memory_grow(playlist->entries, (size_t)playlist->count, sizeof entry);
    memmove(playlist->entries + index + 1, playlist->entries + index, (size_t)(playlist->count - index) * sizeof entry);
    playlist->entries[index] = entry;
    playlist->count++;
    note_what_is_to_come(playlist, &entry);
}

void playlist_insert(struct playlist *playlist, int index, struct item *item, bool searched)
{
    put(playlist, index, new_entry(playlist, item, searched));
    playlist->entries[index].exempt = !item_has_members(item);
    note_insertion(&playlist->current, index);
    note_insertion(&playlist->target, index);
    playlist->version++;
}

void playlist_replace(struct playlist *playlist, int index, struct item *item)
{
    item_release(playlist->entries[index].item);
    playlist->entries[index].item = item;
    playlist->version++;
}

static void note_removal(struct mark *mark, int index)
{
    mark->on_entry &= index != mark->index;
    mark->index -= index < mark->index;
}

void playlist_remove(struct playlist *playlist, int index)
{
    struct entry *entry = playlist->entries + index;
    item_release(entry->item);
    playlist->count--;
    memmove(entry, entry + 1, (size_t)(playlist->count - index) * sizeof *entry);
    note_removal(&playlist->current, index);
    note_removal(&playlist->target, index);
    playlist->version++;
}

static void note_move(struct mark *mark, int from, int to)
{
    if (mark->on_entry && mark->index == from) {
        mark->index = to;
        return;
    }
    note_removal(mark, from);
    note_insertion(mark, to);
}

void playlist_move(struct playlist *playlist, int from, int to)
{
    const struct entry moved = playlist->entries[from];
    const int step = to > from ? 1 : -1;
    for (int index = from; index != to; index += step)
        playlist->entries[index] = playlist->entries[index + step];
    playlist->entries[to] = moved;
    note_move(&playlist->current, from, to);
    note_move(&playlist->target, from, to);
    playlist->version++;
}

bool playlist_has_news(const struct entry *entry)
{
    const struct item *item = entry->item;
    if (item_has_members(item))
        return atomic_load(&item->has_all_members) || item_next_member(item, entry->last_member) != NULL;
    return entry->searched && item_kind(item) == ITEM_OTHER;
}

/* The first new member takes the entry's id and rank, so that whoever waits for the one gets the other. */
static void append_members(struct playlist *playlist, struct entry entry)
{
    const bool has_all = atomic_load(&entry.item->has_all_members);
    const bool queued = entry.queued;
    const bool exempt = entry.exempt;
    for (struct item *member; (member = item_next_member(entry.item, entry.last_member)) != NULL;) {
        put(playlist, playlist->count,
            (struct entry){.item = item_retain(member),
                           .id = entry.id,
                           .rank = entry.rank,
                           .searched = member->searched,
                           .failed = item_has_problem(member),
                           .queued = queued,
                           .exempt = exempt});
        entry = new_entry(playlist, entry.item, false);
        entry.queued = queued;
        entry.exempt = exempt;
        entry.last_member = member;
    }
    if (has_all)
        item_release(entry.item);
    else
        put(playlist, playlist->count, entry);
}

static void append_settled(struct playlist *playlist, const struct entry *entry)
{
    if (!playlist_has_news(entry))
        put(playlist, playlist->count, *entry);
    else if (item_has_members(entry->item))
        append_members(playlist, *entry);
    else
        item_release(entry->item);
}

/* The entry at `index` has become those from `first` up to `end`. */
static void carry_over(struct mark *mark, struct mark before, int index, int first, int end)
{
    if (before.index == index)
        *mark = (struct mark){before.on_entry && first < end, first, before.rank};
}

static void rebuild(struct playlist *playlist)
{
    const struct playlist old = *playlist;
    playlist->entries = NULL;
    playlist->count = 0;
    playlist->filling = playlist->examining = false;
    for (int index = 0; index <= old.count; index++) {
        const int first = playlist->count;
        if (index < old.count)
            append_settled(playlist, &old.entries[index]);
        carry_over(&playlist->current, old.current, index, first, playlist->count);
        carry_over(&playlist->target, old.target, index, first, playlist->count);
    }
    free(old.entries);
    playlist_rank_queue(playlist);
    playlist->version++;
}

void playlist_settle(struct playlist *playlist)
{
    playlist->filling = playlist->examining = false;
    for (int index = 0; index < playlist->count; index++) {
        if (playlist_has_news(&playlist->entries[index])) {
            rebuild(playlist);
            break;
        }
        note_what_is_to_come(playlist, &playlist->entries[index]);
    }
    if (playlist->filter[0] != '\0')
        playlist_sift(playlist);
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
    return playlist->current.on_entry ? playlist->current.index : NO_ENTRY;
}

struct mark playlist_mark(const struct playlist *playlist, int index)
{
    return (struct mark){true, index, playlist->entries[index].rank};
}

void playlist_set_current(struct playlist *playlist, int index)
{
    playlist->current.on_entry = false;
    if (index != NO_ENTRY)
        playlist->current = playlist_mark(playlist, index);
    playlist_review_queue(playlist);
}
