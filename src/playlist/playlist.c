#include "playlist/playlist.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/path.h"
#include "playlist/query.h"

#include <stdlib.h>
#include <string.h>

#define RANK_RANGE (UINT64_C(1) << 62)

/* A random place among the entries that have yet to play. */
static uint64_t random_rank(struct playlist *playlist)
{
    playlist->random = playlist->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    const uint64_t room = RANK_RANGE - playlist->current.rank % RANK_RANGE;
    return playlist->current.rank + 1 + (playlist->random ^ playlist->random >> 32) % room;
}

/* Leaves room for the songs that are picked meanwhile, and is far less than lies between two drawn ranks. */
enum { RANK_STEP = 1 << 16 };

/* Puts the queue first in the shuffled order. */
static void rank_queue(struct playlist *playlist)
{
    uint64_t rank = playlist->current.rank;
    for (int index = 0; index < playlist->count; index++) {
        if (playlist->entries[index].queued) {
            rank += RANK_STEP;
            playlist->entries[index].rank = rank;
        }
    }
}

/* After a change of song or of order: whatever has had its turn, or is no longer next, leaves the queue. */
static void review_queue(struct playlist *playlist)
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
        rank_queue(playlist);
        playlist->version++;
    }
}

void playlist_clear(struct playlist *playlist)
{
    for (int index = 0; index < playlist->count; index++)
        item_release(playlist->entries[index].item);
    free(playlist->entries);
    *playlist = (struct playlist){.version = playlist->version + 1,
                                  .shuffled = playlist->shuffled,
                                  .random = playlist->random,
                                  .user_data = playlist->user_data,
                                  .last_id = playlist->last_id};
}

static struct entry new_entry(struct playlist *playlist, struct item *item, bool searched)
{
    return (struct entry){.item = item, .id = ++playlist->last_id, .rank = random_rank(playlist), .searched = searched};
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
    playlist->order = (struct sort_order){0};
    playlist->entries[index].exempt = !item_has_members(item);
    note_insertion(&playlist->current, index);
    note_insertion(&playlist->target, index);
    playlist->version++;
}

void playlist_insert_all(struct playlist *playlist, int index, struct playlist *other)
{
    const size_t following = (size_t)(playlist->count - index);
    for (int added = 0; added < other->count; added++) {
        struct entry *entry = &other->entries[added];
        entry->id = ++playlist->last_id;
        entry->rank = other->shuffled ? entry->rank : random_rank(playlist);
        put(playlist, playlist->count, *entry);
        note_insertion(&playlist->current, index + added);
        note_insertion(&playlist->target, index + added);
    }
    if (other->count > 0) {
        struct entry *place = playlist->entries + index;
        memmove(place + other->count, place, following * sizeof *place);
        memcpy(place, other->entries, (size_t)other->count * sizeof *place);
    }
    playlist->order = (struct sort_order){0};
    other->count = 0;
    playlist_clear(other);
    if (playlist->filter[0] != '\0')
        playlist_apply_filter(playlist);
    playlist->version++;
}

void playlist_restore(struct playlist *playlist, struct playlist *earlier)
{
    struct playlist restored = *earlier;
    playlist_clear(playlist);
    restored.entries = NULL;
    restored.count = 0;
    restored.version = playlist->version;
    restored.user_data = playlist->user_data;
    restored.random = playlist->random;
    restored.last_id = playlist->last_id;
    for (int index = 0; index < earlier->count; index++)
        put(&restored, index, earlier->entries[index]);
    *playlist = restored;
    earlier->count = 0;
    playlist_clear(earlier);
    playlist_settle(playlist);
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
    playlist->order = (struct sort_order){0};
    note_move(&playlist->current, from, to);
    note_move(&playlist->target, from, to);
    playlist->version++;
}

static void note_rank(const struct playlist *playlist, struct mark *mark)
{
    if (mark->on_entry)
        mark->rank = playlist->entries[mark->index].rank;
}

void playlist_swap(struct playlist *playlist, int first, int second)
{
    struct entry *one = &playlist->entries[first];
    struct entry *other = &playlist->entries[second];
    /* The queue is ranked by its order in the list. */
    if (!playlist->shuffled || (one->queued && other->queued)) {
        playlist_move(playlist, first, second);
    } else {
        const uint64_t rank = one->rank;
        one->rank = other->rank;
        other->rank = rank;
        one->queued = other->queued = false;
        note_rank(playlist, &playlist->current);
        note_rank(playlist, &playlist->target);
        playlist->version++;
    }
    review_queue(playlist);
}

bool playlist_entry_is_unsettled(const struct entry *entry)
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
    for (struct item *member; (member = item_next_member(entry.item, entry.last_member)) != NULL;) {
        put(playlist, playlist->count,
            (struct entry){.item = item_retain(member),
                           .id = entry.id,
                           .rank = entry.rank,
                           .unsorted_index = entry.unsorted_index,
                           .searched = member->searched,
                           .failed = item_has_problem(member),
                           .queued = entry.queued,
                           .exempt = entry.exempt});
        playlist->is_from_folder |= entry.is_argument && member->searched;
        entry.id = ++playlist->last_id;
        entry.rank = random_rank(playlist);
        entry.searched = entry.tried = entry.failed = entry.left_out = false;
        entry.last_member = member;
    }
    if (has_all)
        item_release(entry.item);
    else
        put(playlist, playlist->count, entry);
}

static void append_settled(struct playlist *playlist, const struct entry *entry)
{
    if (!playlist_entry_is_unsettled(entry))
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
    rank_queue(playlist);
    playlist->version++;
}

void playlist_settle(struct playlist *playlist)
{
    playlist->filling = playlist->examining = false;
    for (int index = 0; index < playlist->count; index++) {
        if (playlist_entry_is_unsettled(&playlist->entries[index])) {
            rebuild(playlist);
            break;
        }
        note_what_is_to_come(playlist, &playlist->entries[index]);
    }
    if (playlist->filter[0] != '\0')
        playlist_apply_filter(playlist);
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

uint64_t playlist_id_at(const struct playlist *playlist, struct mark mark)
{
    return mark.on_entry ? playlist->entries[mark.index].id : 0;
}

void playlist_set_current(struct playlist *playlist, int index)
{
    playlist->current.on_entry = false;
    if (index != NO_ENTRY)
        playlist->current = playlist_mark(playlist, index);
    review_queue(playlist);
}

/* ---- The order in which it plays: as listed, or by rank */

bool playlist_may_play(const struct entry *entry)
{
    return !entry->failed && (!entry->left_out || item_has_members(entry->item));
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
    playlist->order = (struct sort_order){0};
    playlist->current.rank = playlist->target.rank = 0;
    for (int index = 0; index < playlist->count; index++)
        playlist->entries[index].rank = index == playlist_current(playlist) ? 0 : random_rank(playlist);
    review_queue(playlist);
    playlist->version++;
}

/* How far an entry lies ahead; 0 or less for those that are behind. */
static int64_t distance_to(const struct playlist *playlist, const struct play_direction *way, int index)
{
    if (playlist->shuffled)
        return way->direction * (int64_t)(playlist->entries[index].rank - way->from.rank);
    /* Without its entry, a mark lies just before the one that moved up into its place. */
    return way->direction * (2 * (int64_t)(index - way->from.index) + !way->from.on_entry);
}

struct candidate {
    uint64_t distance; /* from the mark; those reached by wrapping round have the greatest */
    int index;
};

static int compare_candidates(const void *first, const void *second)
{
    const struct candidate *left = first;
    const struct candidate *right = second;
    return (left->distance > right->distance) - (left->distance < right->distance);
}

int playlist_upcoming(const struct playlist *playlist, struct play_direction way, int *indices, int most)
{
    /* Whenever this is full it is sorted and halved, and what was too far then is passed over from then on. */
    struct candidate *candidates = memory_resize(NULL, 2 * (size_t)most, sizeof *candidates);
    uint64_t farthest = UINT64_MAX;
    int count = 0;
    for (int step = 0; step < playlist->count; step++) {
        const int index = way.direction > 0 ? step : playlist->count - 1 - step;
        const int64_t distance = distance_to(playlist, &way, index);
        const uint64_t ahead = (uint64_t)distance - 1;
        if (!playlist_may_play(&playlist->entries[index]) || (distance <= 0 && !way.wraps) || ahead > farthest)
            continue;
        candidates[count++] = (struct candidate){ahead, index};
        if (count == 2 * most) {
            qsort(candidates, (size_t)count, sizeof *candidates, compare_candidates);
            count = most;
            farthest = candidates[most - 1].distance;
        }
    }
    qsort(candidates, (size_t)count, sizeof *candidates, compare_candidates);
    count = min_int(count, most);
    for (int index = 0; index < count; index++)
        indices[index] = candidates[index].index;
    free(candidates);
    return count;
}

struct ranked_entry {
    uint64_t rank;
    int index;
};

static int compare_ranks(const void *first, const void *second)
{
    const struct ranked_entry *left = first;
    const struct ranked_entry *right = second;
    return left->rank != right->rank ? (left->rank > right->rank) - (left->rank < right->rank)
                                     : left->index - right->index;
}

int *playlist_order(const struct playlist *playlist)
{
    struct ranked_entry *order = memory_resize(NULL, (size_t)playlist->count, sizeof *order);
    for (int index = 0; index < playlist->count; index++)
        order[index] = (struct ranked_entry){playlist->entries[index].rank, index};
    if (playlist->shuffled)
        qsort(order, (size_t)playlist->count, sizeof *order, compare_ranks);
    int *indices = memory_resize(NULL, (size_t)playlist->count, sizeof *indices);
    for (int turn = 0; turn < playlist->count; turn++)
        indices[turn] = order[turn].index;
    free(order);
    return indices;
}

int playlist_neighbour(const struct playlist *playlist, struct play_direction way)
{
    int index = NO_ENTRY;
    playlist_upcoming(playlist, way, &index, 1);
    return index;
}

/* ---- The queue. Its entries follow the current one both by index and by rank, so a shuffle leaves them their turn. */

static int end_of_queue(const struct playlist *playlist, struct mark playing, int ignored)
{
    int end = playing.index + playing.on_entry;
    for (int index = 0; index < playlist->count; index++)
        if (playlist->entries[index].queued && index != ignored)
            end = index + 1;
    return end;
}

static void mark_as_queued(struct entry *entry)
{
    entry->queued = entry->exempt = true;
    entry->left_out = entry->failed = false;
}

void playlist_queue(struct playlist *playlist, int index, struct mark playing)
{
    const int place = end_of_queue(playlist, playing, index);
    mark_as_queued(&playlist->entries[index]);
    playlist_move(playlist, index, place - (index < place));
    rank_queue(playlist);
}

int playlist_queue_all(struct playlist *playlist, struct playlist *other, struct mark playing)
{
    const int place = end_of_queue(playlist, playing, NO_ENTRY);
    for (int index = 0; index < other->count; index++)
        mark_as_queued(&other->entries[index]);
    playlist_insert_all(playlist, place, other);
    rank_queue(playlist);
    return place;
}

/* ---- Sorting */

/* The members of a folder or an archive share its index, and their ids grow as they are found. */
static int compare_unsorted(const void *first, const void *second)
{
    const struct entry *left = first;
    const struct entry *right = second;
    return left->unsorted_index != right->unsorted_index ? left->unsorted_index - right->unsorted_index
                                                         : (left->id > right->id) - (left->id < right->id);
}

/* Always starts from the unsorted order, so that where equal songs end up does not depend on which was read first. */
static void sort_entries(struct entry *entries, int count, struct sort_order order, const struct user_data *user_data)
{
    qsort(entries, (size_t)count, sizeof *entries, compare_unsorted);
    struct entry *unsorted = memory_copy(entries, (size_t)count * sizeof *entries);
    struct item **items = memory_resize(NULL, (size_t)count, sizeof(struct item *));
    for (int index = 0; index < count; index++)
        items[index] = entries[index].item;
    int *indices = sort_items(items, count, order, user_data);
    for (int index = 0; index < count; index++)
        entries[index] = unsorted[indices[index]];
    free(indices);
    free(items);
    free(unsorted);
}

void playlist_sort(struct playlist *playlist, struct sort_order order, const struct user_data *user_data,
                   struct mark playing)
{
    if (playlist->count == 0)
        return;
    /* A song that is being loaded from the queue has not left it yet. */
    const bool is_queued = playing.on_entry && playlist->entries[playing.index].queued;
    const uint64_t playing_id = playlist_id_at(playlist, is_queued ? playlist->current : playing);
    const uint64_t current_id = playlist_id_at(playlist, playlist->current);
    const uint64_t target_id = playlist_id_at(playlist, playlist->target);
    struct entry *entries = playlist->entries;
    struct entry *queue = memory_resize(NULL, (size_t)playlist->count, sizeof *queue);
    int queued = 0;
    for (int index = 0; index < playlist->count; index++) {
        struct entry entry = entries[index];
        entry.unsorted_index = playlist->order.key == SORT_NONE ? index : entry.unsorted_index;
        entry.is_sorted = item_kind(entry.item) != ITEM_UNEXAMINED;
        if (entry.queued && entry.id != playing_id)
            queue[queued++] = entry;
        else
            entries[index - queued] = entry;
    }
    playlist->count -= queued;
    sort_entries(entries, playlist->count, order, user_data);
    const int place = playlist_find(playlist, playing_id) + 1;
    memmove(entries + place + queued, entries + place, (size_t)(playlist->count - place) * sizeof *entries);
    memcpy(entries + place, queue, (size_t)queued * sizeof *queue);
    free(queue);
    playlist->count += queued;
    /* A mark whose entry is gone goes to the top. */
    playlist->current.index = max_int(0, playlist_find(playlist, current_id));
    playlist->target.index = max_int(0, playlist_find(playlist, target_id));
    playlist->order = order;
    playlist->shuffled = false;
    playlist->version++;
}

bool playlist_needs_sorting(const struct playlist *playlist)
{
    for (int index = 0; index < playlist->count && playlist->order.key != SORT_NONE; index++)
        if (!playlist->entries[index].is_sorted && item_kind(playlist->entries[index].item) != ITEM_UNEXAMINED)
            return true;
    return false;
}

/* ---- The filter */

static bool ends_folder(char character)
{
    return character == '/' || character == '\0';
}

/* Folders that all entries lie in, such as the home folder, would match them all. Only the innermost is searched. */
static size_t length_of_common_folders(const struct playlist *playlist)
{
    const char *first = NULL;
    size_t length = 0;
    for (int index = 0; index < playlist->count; index++) {
        const struct item *item = playlist->entries[index].item;
        if (item_has_members(item))
            continue;
        const char *folders = item->folded_folders;
        if (first == NULL) {
            first = folders;
            length = strlen(first);
        }
        while (length > 0 &&
               (!ends_folder(first[length]) || strncmp(first, folders, length) != 0 || !ends_folder(folders[length])))
            length--;
        /* A member shows the folder of its archive too. */
        const char *archive = item->in_archive ? strrchr(folders, '/') : NULL;
        if (archive != NULL && (size_t)(archive - folders) < length)
            length = (size_t)(archive - folders);
    }
    while (length > 0 && first[length - 1] != '/')
        length--;
    return length;
}

static bool passes(const struct query *query, const struct entry *entry, size_t common,
                   const struct user_data *user_data)
{
    if (entry->exempt || query_is_empty(query))
        return true;
    if (item_has_members(entry->item))
        return false;
    struct song_summary song = song_summary_of(entry->item, user_data);
    song.folders += common;
    return query_matches(query, &song);
}

void playlist_apply_filter(struct playlist *playlist)
{
    struct query query = query_parse(playlist->filter);
    const size_t common = !query_is_empty(&query) ? length_of_common_folders(playlist) : 0;
    bool has_changed = false;
    for (int index = 0; index < playlist->count; index++) {
        struct entry *entry = &playlist->entries[index];
        const bool left_out = !passes(&query, entry, common, playlist->user_data);
        has_changed |= left_out != entry->left_out;
        entry->left_out = left_out;
    }
    playlist->version += has_changed;
    query_free(&query);
}

void playlist_set_filter(struct playlist *playlist, const char *filter)
{
    text_copy(playlist->filter, sizeof playlist->filter, filter);
    for (int index = 0; index < playlist->count; index++)
        playlist->entries[index].exempt = playlist->entries[index].queued;
    playlist_apply_filter(playlist);
    playlist->version++;
}
