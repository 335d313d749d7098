#include "audio/fetch.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "collection/examiner.h"

#include <stdlib.h>

enum {
    REACH_GROWTH = 8,
    LONGEST_REACH = 32768,
    MOST_TASKS = 256, /* for a key that is held down over a disk that hangs */
};

void fetch_open(struct fetch *fetch, struct loader *loader, struct playlist *playlist)
{
    *fetch = (struct fetch){.loader = loader, .playlist = playlist, .index = NO_ENTRY, .reach = 1};
}

static void cancel_load(struct fetch *fetch)
{
    task_cancel(TASK_OF(fetch->load));
    fetch->load = NULL;
}

void fetch_stop(struct fetch *fetch)
{
    cancel_load(fetch);
    task_cancel(fetch->examiner);
    fetch->examiner = NULL;
    fetch->index = NO_ENTRY;
    fetch->entry_id = 0;
    fetch->reach = 1;
}

void fetch_close(struct fetch *fetch)
{
    fetch_stop(fetch);
    skipped_forget(&fetch->skipped);
}

static struct entry *awaited(const struct fetch *fetch)
{
    return &fetch->playlist->entries[fetch->index];
}

static void reach_further(struct fetch *fetch)
{
    fetch->reach = min_int(fetch->reach * REACH_GROWTH, LONGEST_REACH);
}

/* A problem that was found a while ago may be gone, as when a disk has been mounted since. */
static void refresh(const struct fetch *fetch, int index)
{
    struct entry *entry = &fetch->playlist->entries[index];
    if (!entry->tried && item_has_problem(entry->item) && !entry->item->is_final && !playlist_has_news(entry))
        playlist_replace(fetch->playlist, index, item_create_again(entry->item));
    entry->tried |= item_kind(entry->item) == ITEM_UNEXAMINED;
}

static bool turns_out_failed(struct fetch *fetch, int index)
{
    struct entry *entry = &fetch->playlist->entries[index];
    refresh(fetch, index);
    if (entry->failed || !item_has_problem(entry->item))
        return entry->failed;
    if (!playlist_has_news(entry))
        skipped_add(&fetch->skipped, entry->item->path, entry->item->problem);
    entry->failed = true;
    entry->tried = false;
    return true;
}

static void examine(struct fetch *fetch, const int *indices, int count)
{
    const struct entry *entries = fetch->playlist->entries;
    if (atomic_load(&entries[indices[0]].item->claimed) || loader_task_count(fetch->loader) >= MOST_TASKS)
        return;
    struct items batch = {0};
    for (int at = 0; at < count && item_kind(entries[indices[at]].item) != ITEM_SONG; at++) {
        refresh(fetch, indices[at]);
        items_add(&batch, item_retain(entries[indices[at]].item));
    }
    task_cancel(fetch->examiner);
    fetch->examiner = examiner_start(fetch->loader, &batch, EXAMINE_UNTIL_PLAYABLE);
}

static void await(struct fetch *fetch, const int *indices, int count)
{
    fetch->index = indices[0];
    if (awaited(fetch)->id != fetch->entry_id)
        cancel_load(fetch);
    fetch->entry_id = awaited(fetch)->id;
    examine(fetch, indices, count);
}

static int list_route(const struct playlist *playlist, const struct route *route, int *indices, int most)
{
    const struct mark *from = &route->heading.from;
    const bool takes_mark =
        route->includes_mark && from->on_entry && playlist_may_play(&playlist->entries[from->index]);
    if (takes_mark)
        indices[0] = from->index;
    if (route->heading.direction == 0 || most == takes_mark)
        return takes_mark;
    return takes_mark + playlist_upcoming(playlist, route->heading, indices + takes_mark, most - takes_mark);
}

/* Returns false if all within reach have failed. */
static bool aim_within_reach(struct fetch *fetch, const struct route *route)
{
    int *indices = memory_resize(NULL, (size_t)fetch->reach, sizeof *indices);
    const int count = list_route(fetch->playlist, route, indices, fetch->reach);
    int first = 0;
    while (first < count && turns_out_failed(fetch, indices[first]))
        first++;
    if (first < count)
        await(fetch, indices + first, count - first);
    else if (count == 0)
        fetch_stop(fetch);
    free(indices);
    return first < count || count == 0;
}

void fetch_aim(struct fetch *fetch, struct route route)
{
    while (!aim_within_reach(fetch, &route))
        reach_further(fetch);
}

bool fetch_must_aim(struct fetch *fetch)
{
    if (fetch->index == NO_ENTRY)
        return false;
    const struct entry *entry = awaited(fetch);
    const bool has_problem = item_has_problem(entry->item);
    if (has_problem)
        reach_further(fetch);
    if (has_problem || entry->failed)
        return true;
    if (playlist_has_news(entry)) {
        playlist_settle(fetch->playlist);
        return true;
    }
    /* No task was to be had, or the one that was has stopped short of it. */
    return !atomic_load(&entry->item->claimed) && (fetch->examiner == NULL || task_is_done(fetch->examiner)) &&
           loader_task_count(fetch->loader) < MOST_TASKS;
}

bool fetch_can_load(const struct fetch *fetch)
{
    return fetch->index != NO_ENTRY && fetch->load == NULL && item_kind(awaited(fetch)->item) == ITEM_SONG &&
           loader_task_count(fetch->loader) < MOST_TASKS;
}

void fetch_load(struct fetch *fetch, const struct engine_settings *settings, const struct cue *cue)
{
    struct item *item = awaited(fetch)->item;
    struct song *song = fetch->examiner != NULL ? examiner_take_song(fetch->examiner, item) : NULL;
    fetch->load = song_load_start(fetch->loader, item, song, settings, cue);
}

struct song_load *fetch_result(struct fetch *fetch)
{
    struct song_load *load = fetch->load;
    if (load->item != awaited(fetch)->item)
        playlist_replace(fetch->playlist, fetch->index, item_retain(load->item));
    awaited(fetch)->tried = load->song == NULL;
    if (load->engine != NULL)
        return load;
    if (load->song != NULL)
        fetch_give_up(fetch, load->failure.message);
    else
        cancel_load(fetch);
    return NULL;
}

nanoseconds fetch_silence(const struct fetch *fetch, nanoseconds now)
{
    if (fetch->index == NO_ENTRY)
        return 0;
    return watch_silence(fetch->load != NULL ? &fetch->load->task.watch : &awaited(fetch)->item->watch, now);
}

void fetch_give_up(struct fetch *fetch, const char *cause)
{
    awaited(fetch)->failed = true;
    skipped_add(&fetch->skipped, awaited(fetch)->item->path, cause);
    cancel_load(fetch);
}
