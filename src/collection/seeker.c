#include "collection/seeker.h"

#include "base/memory.h"
#include "base/text.h"
#include "collection/index/fingerprint.h"

#include <limits.h>
#include <stdlib.h>

/* A search without a limit, whose songs become the members of an item. */
struct gatherer {
    struct seeker seeker;
    int skipped; /* so many are in the list already */
    struct item *rest;
};

static bool ask(struct seeker *seeker, struct index *index, struct failure *failure)
{
    index_set_watch(index, &seeker->task.watch);
    if (seeker->search.fingerprint != NO_FINGERPRINT)
        return index_find_sample(index, seeker->search.fingerprint, seeker->limit, &seeker->found, failure);
    struct query query = query_parse(seeker->search.text);
    const bool succeeded = index_find(index, &query, seeker->limit, &seeker->found, failure);
    query_free(&query);
    return succeeded;
}

static void note_failure(struct seeker *seeker, const struct failure *failure)
{
    char *path = index_path();
    seeker->result = failure->unrecognised ? SEEK_NO_COLLECTION : SEEK_FAILED;
    fail(&seeker->failure, "%s: %s", path != NULL ? path : PACKAGE, failure->message);
    index_results_free(&seeker->found);
    free(path);
}

/* Each search opens the index for itself, and so sees one that has been built anew. */
static void find(struct seeker *seeker)
{
    struct failure failure = {0};
    struct index *index = index_open(&failure);
    if (index == NULL || !ask(seeker, index, &failure))
        note_failure(seeker, &failure);
    index_close(index);
}

static struct item *item_of(const struct index_result *result)
{
    return item_create_song(result->path, result->title, result->format, result->channel_count, result->duration);
}

static void seek(struct task *task)
{
    struct seeker *seeker = (struct seeker *)task;
    if (!watch_is_cancelled(&task->watch))
        find(seeker);
    for (int index = 0; index < seeker->found.count && !watch_is_cancelled(&task->watch); index++)
        items_add(&seeker->items, item_of(&seeker->found.at[index]));
}

static void clear(struct task *task)
{
    struct seeker *seeker = (struct seeker *)task;
    index_results_free(&seeker->found);
    items_clear(&seeker->items);
}

struct seeker *seeker_start(struct loader *loader, const struct search *search, int limit)
{
    struct seeker *seeker = memory_allocate(1, sizeof *seeker);
    *seeker = (struct seeker){.task = {.run = seek, .clear = clear}, .search = *search, .limit = limit};
    loader_start(loader, &seeker->task);
    return seeker;
}

static void gather(struct task *task)
{
    struct gatherer *gatherer = (struct gatherer *)task;
    const struct index_results *found = &gatherer->seeker.found;
    struct item *last = NULL;
    find(&gatherer->seeker);
    for (int index = gatherer->skipped; index < found->count; index++) {
        struct item *member = item_of(&found->at[index]);
        item_add_member(gatherer->rest, last, member);
        last = member;
    }
    atomic_store(&gatherer->rest->has_all_members, true);
    loader_tell_news(task->loader);
    item_release(gatherer->rest);
}

static struct item *gather_rest(const struct seeker *seeker)
{
    struct item *rest = item_create("…", ITEM_NAMED);
    struct gatherer *gatherer = memory_allocate(1, sizeof *gatherer);
    atomic_store(&rest->claimed, true);
    *gatherer = (struct gatherer){
        .seeker = {.task = {.run = gather, .clear = clear}, .search = seeker->search, .limit = INT_MAX},
        .skipped = seeker->items.count,
        .rest = item_retain(rest),
    };
    loader_start(seeker->task.loader, &gatherer->seeker.task);
    task_detach(&gatherer->seeker.task);
    return rest;
}

void seeker_add_all(const struct seeker *seeker, struct playlist *playlist)
{
    for (int index = 0; index < seeker->items.count; index++)
        playlist_insert(playlist, playlist->count, item_retain(seeker->items.at[index]), false);
    if (seeker->found.has_more)
        playlist_insert(playlist, playlist->count, gather_rest(seeker), false);
}
