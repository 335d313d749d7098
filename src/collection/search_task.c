#include "collection/search_task.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <stdlib.h>

/* So many items on either side of a row are made at once, on the caller's thread. */
enum { NEARBY_ROWS = 500 };

static void load_catalog(struct task *task)
{
    struct catalog_task *load = (struct catalog_task *)task;
    /* An empty one may stand for a failure, which must be told again. */
    if (load->catalog != NULL && load->catalog->song_count > 0 && load->catalog->stamp == index_stamp())
        return;
    catalog_release(load->catalog);
    struct failure cause = {0};
    load->catalog = catalog_load(&cause);
    if (cause.message[0] == '\0')
        return;
    char *path = index_path();
    fail(&load->failure, "%s: %s", path != NULL ? path : PACKAGE, cause.message);
    load->failure.unrecognised = cause.unrecognised;
    free(path);
}

static void clear_catalog(struct task *task)
{
    catalog_release(((struct catalog_task *)task)->catalog);
}

struct catalog_task *catalog_task_start(struct tasks *tasks, struct catalog *known)
{
    struct catalog_task *load = memory_allocate(1, sizeof *load);
    *load = (struct catalog_task){.task = {.run = load_catalog, .clear = clear_catalog},
                                  .catalog = known != NULL ? catalog_retain(known) : NULL};
    tasks_start(tasks, &load->task);
    return load;
}

struct presence_task {
    struct catalog_task holder;
    int root;
};

static void check_presence(struct task *task)
{
    const struct presence_task *check = (struct presence_task *)task;
    catalog_check_presence(check->holder.catalog, check->root);
    atomic_store(&check->holder.catalog->folders[check->root].is_being_checked, false);
}

void catalog_start_checks(struct tasks *tasks, struct catalog *catalog)
{
    for (int root = 0; root < catalog->folder_count; root = catalog->folders[root].end) {
        if (atomic_exchange(&catalog->folders[root].is_being_checked, true))
            continue;
        struct presence_task *check = memory_allocate(1, sizeof *check);
        *check = (struct presence_task){{.task = {.run = check_presence, .clear = clear_catalog, .in_background = true},
                                         .catalog = catalog_retain(catalog)},
                                        root};
        tasks_start(tasks, &check->holder.task);
        task_detach(&check->holder.task);
    }
}

static void run_search(struct task *task)
{
    struct search_task *search = (struct search_task *)task;
    search->results = search_run(search->catalog, search->user_data, &search->request, &task->cancel);
}

static void clear_search(struct task *task)
{
    struct search_task *search = (struct search_task *)task;
    search_release(search->results);
    user_data_release(search->user_data);
    catalog_release(search->catalog);
}

struct search_task *search_task_start(struct tasks *tasks, struct catalog *catalog, struct user_data *user_data,
                                      const struct search_request *request)
{
    struct search_task *search = memory_allocate(1, sizeof *search);
    *search = (struct search_task){.task = {.run = run_search, .clear = clear_search},
                                   .request = *request,
                                   .catalog = catalog_retain(catalog),
                                   .user_data = user_data_retain(user_data)};
    tasks_start(tasks, &search->task);
    return search;
}

/* Makes some rows the members of an item. */
struct fill_task {
    struct task task;
    struct search_results *results;
    int first;
    int end;
    struct item *item;
};

static void fill(struct task *task)
{
    const struct fill_task *job = (struct fill_task *)task;
    struct item *last = NULL;
    for (int row = job->first; row < job->end && !tasks_are_closing(task->tasks); row++) {
        struct item *member = search_create_item(job->results, row);
        item_add_member(job->item, last, member);
        last = member;
    }
    atomic_store(&job->item->has_all_members, true);
    tasks_note_change(task->tasks);
}

static void clear_fill(struct task *task)
{
    const struct fill_task *job = (struct fill_task *)task;
    item_release(job->item);
    search_release(job->results);
}

static void add_later(struct tasks *tasks, struct search_results *results, int first, int end,
                      struct playlist *playlist)
{
    if (first == end)
        return;
    struct fill_task *job = memory_allocate(1, sizeof *job);
    *job = (struct fill_task){
        {.run = fill, .clear = clear_fill}, search_retain(results), first, end, item_create("…", ITEM_NAMED)};
    atomic_store(&job->item->claimed, true);
    playlist_insert(playlist, playlist->count, item_retain(job->item), false);
    tasks_start(tasks, &job->task);
    task_detach(&job->task);
}

int search_add_all(struct tasks *tasks, struct search_results *results, int row, struct playlist *playlist)
{
    const int first = max_int(0, row - NEARBY_ROWS);
    const int end = min_int(row + NEARBY_ROWS, results->count);
    add_later(tasks, results, 0, first, playlist);
    const int index = playlist->count + row - first;
    for (int nearby = first; nearby < end; nearby++)
        playlist_insert(playlist, playlist->count, search_create_item(results, nearby), false);
    add_later(tasks, results, end, results->count, playlist);
    return index;
}
