#include "collection/search_task.h"

#include "base/memory.h"
#include "base/text.h"
#include "playlist/fingerprint.h"

#include <limits.h>
#include <stdlib.h>

/* A search without a limit, whose songs become the members of an item. */
struct remainder_task {
    struct search_task search_task;
    int skipped; /* so many are in the list already */
    struct item *rest;
};

static bool query_index(struct search_task *search_task, struct index *index, struct failure *failure)
{
    index_set_cancel_token(index, &search_task->task.cancel);
    if (search_task->search.fingerprint != NO_FINGERPRINT)
        return index_find_sample(index, search_task->search.fingerprint, search_task->limit, &search_task->found,
                                 failure);
    struct query query = query_parse(search_task->search.text);
    const bool succeeded = index_find(index, &query, search_task->limit, &search_task->found, failure);
    query_free(&query);
    return succeeded;
}

static void note_failure(struct search_task *search_task, const struct failure *failure)
{
    char *path = index_path();
    search_task->result = failure->unrecognised ? SEARCH_NO_COLLECTION : SEARCH_FAILED;
    fail(&search_task->failure, "%s: %s", path != NULL ? path : PACKAGE, failure->message);
    index_results_free(&search_task->found);
    free(path);
}

/* Each search opens the index for itself, and so sees one that has been built anew. */
static void find(struct search_task *search_task)
{
    struct failure failure = {0};
    struct index *index = index_open(&failure);
    if (index == NULL || !query_index(search_task, index, &failure))
        note_failure(search_task, &failure);
    index_close(index);
}

static struct item *item_of(const struct index_result *result)
{
    return item_create_song(result->path, result->title, result->format, result->channel_count, result->duration, 0,
                            result->copies);
}

static void run(struct task *task)
{
    struct search_task *search_task = (struct search_task *)task;
    if (!cancel_requested(&task->cancel))
        find(search_task);
    for (int index = 0; index < search_task->found.count && !cancel_requested(&task->cancel); index++)
        items_add(&search_task->items, item_of(&search_task->found.at[index]));
}

static void clear(struct task *task)
{
    struct search_task *search_task = (struct search_task *)task;
    index_results_free(&search_task->found);
    items_clear(&search_task->items);
}

struct search_task *search_task_start(struct tasks *tasks, const struct search_request *search, int limit)
{
    struct search_task *search_task = memory_allocate(1, sizeof *search_task);
    *search_task = (struct search_task){.task = {.run = run, .clear = clear}, .search = *search, .limit = limit};
    tasks_start(tasks, &search_task->task);
    return search_task;
}

static void run_remainder(struct task *task)
{
    struct remainder_task *remainder = (struct remainder_task *)task;
    const struct index_results *found = &remainder->search_task.found;
    struct item *last = NULL;
    find(&remainder->search_task);
    for (int index = remainder->skipped; index < found->count; index++) {
        struct item *member = item_of(&found->at[index]);
        item_add_member(remainder->rest, last, member);
        last = member;
    }
    atomic_store(&remainder->rest->has_all_members, true);
    tasks_note_change(task->tasks);
    item_release(remainder->rest);
}

static struct item *start_remainder(const struct search_task *search_task)
{
    struct item *rest = item_create("…", ITEM_NAMED);
    struct remainder_task *remainder = memory_allocate(1, sizeof *remainder);
    atomic_store(&rest->claimed, true);
    *remainder = (struct remainder_task){
        .search_task = {.task = {.run = run_remainder, .clear = clear},
                        .search = search_task->search,
                        .limit = INT_MAX},
        .skipped = search_task->items.count,
        .rest = item_retain(rest),
    };
    tasks_start(search_task->task.tasks, &remainder->search_task.task);
    task_detach(&remainder->search_task.task);
    return rest;
}

void search_task_add_all(const struct search_task *search_task, struct playlist *playlist)
{
    for (int index = 0; index < search_task->items.count; index++)
        playlist_insert(playlist, playlist->count, item_retain(search_task->items.at[index]), false);
    if (search_task->found.has_more)
        playlist_insert(playlist, playlist->count, start_remainder(search_task), false);
}
