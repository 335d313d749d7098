#include "player/prefetch.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "playlist/examine_task.h"

#include <stdlib.h>
#include <string.h>

/* Causes that hold a number may all differ, so only the latest are compared. */
enum { MOST_COMPARED = 16 };

static struct skipped_group *group_for(struct skipped *skipped, const char *cause)
{
    for (int index = max_int(0, skipped->count - MOST_COMPARED); index < skipped->count; index++)
        if (strcmp(skipped->groups[index].cause, cause) == 0)
            return &skipped->groups[index];
    skipped->groups = memory_grow(skipped->groups, (size_t)skipped->count, sizeof *skipped->groups);
    skipped->groups[skipped->count] = (struct skipped_group){.cause = text_duplicate(cause)};
    return &skipped->groups[skipped->count++];
}

static void skipped_add(struct skipped *skipped, const char *path, const char *cause)
{
    struct skipped_group *group = group_for(skipped, cause);
    if (group->count < SKIPPED_NAMED_LIMIT)
        group->paths[group->count] = text_duplicate(path);
    group->count++;
}

static void report_group(const struct skipped_group *group, failure_listener *listener, void *context)
{
    if (group->count <= SKIPPED_NAMED_LIMIT) {
        for (int index = 0; index < group->count; index++)
            listener(context, group->paths[index], group->cause);
        return;
    }
    const int others = group->count - 1;
    char *message =
        text_allocate(PLURAL("%s (and %d more file)", "%s (and %d more files)", others), group->cause, others);
    listener(context, group->paths[0], message);
    free(message);
}

static void skipped_forget(struct skipped *skipped)
{
    for (int index = 0; index < skipped->count; index++) {
        for (int path = 0; path < SKIPPED_NAMED_LIMIT; path++)
            free(skipped->groups[index].paths[path]);
        free(skipped->groups[index].cause);
    }
    free(skipped->groups);
    *skipped = (struct skipped){0};
}

void prefetch_report_skipped(struct prefetch *prefetch, failure_listener *listener, void *context)
{
    struct skipped *skipped = &prefetch->skipped;
    for (int index = 0; index < skipped->count; index++)
        report_group(&skipped->groups[index], listener, context);
    skipped_forget(skipped);
}

enum {
    BATCH_GROWTH = 8,
    LARGEST_BATCH = 32768,
    MOST_TASKS = 256, /* for a key that is held down over a disk that hangs */
};

void prefetch_open(struct prefetch *prefetch, struct tasks *tasks, struct playlist *playlist)
{
    *prefetch = (struct prefetch){.tasks = tasks, .playlist = playlist, .index = NO_ENTRY, .batch_size = 1};
}

static void cancel_load(struct prefetch *prefetch)
{
    task_cancel(TASK_OF(prefetch->load));
    prefetch->load = NULL;
}

void prefetch_stop(struct prefetch *prefetch)
{
    cancel_load(prefetch);
    task_cancel(prefetch->examine_task);
    prefetch->examine_task = NULL;
    prefetch->index = NO_ENTRY;
    prefetch->entry_id = 0;
    prefetch->batch_size = 1;
}

void prefetch_close(struct prefetch *prefetch)
{
    prefetch_stop(prefetch);
    skipped_forget(&prefetch->skipped);
}

static struct entry *awaited(const struct prefetch *prefetch)
{
    return &prefetch->playlist->entries[prefetch->index];
}

static void grow_batch(struct prefetch *prefetch)
{
    prefetch->batch_size = min_int(prefetch->batch_size * BATCH_GROWTH, LARGEST_BATCH);
}

/* A problem that was found a while ago may be gone, as when a disk has been mounted since. */
static void refresh(const struct prefetch *prefetch, int index)
{
    struct entry *entry = &prefetch->playlist->entries[index];
    if (!entry->tried && item_has_problem(entry->item) && !entry->item->is_final && !playlist_entry_is_unsettled(entry))
        playlist_replace(prefetch->playlist, index, item_create_again(entry->item));
    entry->tried |= item_kind(entry->item) == ITEM_UNEXAMINED;
}

static bool turns_out_failed(struct prefetch *prefetch, int index)
{
    struct entry *entry = &prefetch->playlist->entries[index];
    refresh(prefetch, index);
    if (entry->failed || !item_has_problem(entry->item))
        return entry->failed;
    if (!playlist_entry_is_unsettled(entry))
        skipped_add(&prefetch->skipped, entry->item->path, entry->item->problem);
    entry->failed = true;
    entry->tried = false;
    return true;
}

static void examine(struct prefetch *prefetch, const int *indices, int count)
{
    const struct entry *entries = prefetch->playlist->entries;
    if (atomic_load(&entries[indices[0]].item->claimed) || tasks_count(prefetch->tasks) >= MOST_TASKS)
        return;
    struct items batch = {0};
    for (int at = 0; at < count && item_kind(entries[indices[at]].item) != ITEM_SONG; at++) {
        refresh(prefetch, indices[at]);
        items_add(&batch, item_retain(entries[indices[at]].item));
    }
    task_cancel(prefetch->examine_task);
    prefetch->examine_task = examine_task_start(prefetch->tasks, &batch, EXAMINE_UNTIL_PLAYABLE);
}

static void await(struct prefetch *prefetch, const int *indices, int count)
{
    prefetch->index = indices[0];
    if (awaited(prefetch)->id != prefetch->entry_id)
        cancel_load(prefetch);
    prefetch->entry_id = awaited(prefetch)->id;
    examine(prefetch, indices, count);
}

static int list_route(const struct playlist *playlist, const struct route *route, int *indices, int most)
{
    const struct mark *from = &route->way.from;
    const bool takes_mark =
        route->includes_mark && from->on_entry && playlist_may_play(&playlist->entries[from->index]);
    if (takes_mark)
        indices[0] = from->index;
    if (route->way.direction == 0 || most == takes_mark)
        return takes_mark;
    return takes_mark + playlist_upcoming(playlist, route->way, indices + takes_mark, most - takes_mark);
}

/* Returns false if all of the batch have failed. */
static bool select_from_batch(struct prefetch *prefetch, const struct route *route)
{
    int *indices = memory_resize(NULL, (size_t)prefetch->batch_size, sizeof *indices);
    const int count = list_route(prefetch->playlist, route, indices, prefetch->batch_size);
    int first = 0;
    while (first < count && turns_out_failed(prefetch, indices[first]))
        first++;
    if (first < count)
        await(prefetch, indices + first, count - first);
    else if (count == 0)
        prefetch_stop(prefetch);
    free(indices);
    return first < count || count == 0;
}

void prefetch_select(struct prefetch *prefetch, struct route route)
{
    while (!select_from_batch(prefetch, &route))
        grow_batch(prefetch);
}

bool prefetch_is_stale(struct prefetch *prefetch)
{
    if (prefetch->index == NO_ENTRY)
        return false;
    const struct entry *entry = awaited(prefetch);
    const bool has_problem = item_has_problem(entry->item);
    if (has_problem)
        grow_batch(prefetch);
    if (has_problem || entry->failed)
        return true;
    if (playlist_entry_is_unsettled(entry)) {
        playlist_settle(prefetch->playlist);
        return true;
    }
    /* No task was to be had, or the one that was has stopped short of it. */
    return !atomic_load(&entry->item->claimed) &&
           (prefetch->examine_task == NULL || task_is_done(prefetch->examine_task)) &&
           tasks_count(prefetch->tasks) < MOST_TASKS;
}

bool prefetch_can_load(const struct prefetch *prefetch)
{
    return prefetch->index != NO_ENTRY && prefetch->load == NULL && item_kind(awaited(prefetch)->item) == ITEM_SONG &&
           tasks_count(prefetch->tasks) < MOST_TASKS;
}

void prefetch_load(struct prefetch *prefetch, const struct engine_settings *settings, const struct cue *cue)
{
    struct item *item = awaited(prefetch)->item;
    struct song *song = prefetch->examine_task != NULL ? examine_task_take_song(prefetch->examine_task, item) : NULL;
    prefetch->load = load_task_start(prefetch->tasks, item, song, settings, cue);
}

struct load_task *prefetch_result(struct prefetch *prefetch)
{
    struct load_task *load = prefetch->load;
    if (load->item != awaited(prefetch)->item)
        playlist_replace(prefetch->playlist, prefetch->index, item_retain(load->item));
    awaited(prefetch)->tried = load->song == NULL;
    if (load->engine != NULL)
        return load;
    if (load->song != NULL)
        prefetch_give_up(prefetch, load->failure.message);
    else
        cancel_load(prefetch);
    return NULL;
}

nanoseconds prefetch_io_time(const struct prefetch *prefetch, nanoseconds now)
{
    if (prefetch->index == NO_ENTRY)
        return 0;
    return cancel_token_io_time(
        prefetch->load != NULL ? &prefetch->load->task.cancel : &awaited(prefetch)->item->cancel, now);
}

void prefetch_give_up(struct prefetch *prefetch, const char *cause)
{
    awaited(prefetch)->failed = true;
    skipped_add(&prefetch->skipped, awaited(prefetch)->item->path, cause);
    cancel_load(prefetch);
}
