#include "collection/favourites_task.h"

#include "base/memory.h"
#include "collection/locate.h"

#include <stdlib.h>

static void run_update(struct task *task)
{
    struct favourites_task *job = (struct favourites_task *)task;
    struct favourites_change change = {job->learned, job->item, job->item != NULL ? item_contents(job->item) : 0,
                                       job->adds};
    struct used_songs songs = {0};
    if (job->item != NULL && job->adds && change.contents == 0)
        change.contents = locate_read_contents(tasks_reader(task->tasks), job->item->path, &task->cancel);
    if (favourites_file_update(change, &songs, &job->failure))
        job->songs = user_data_create(USER_FAVOURITES, &songs);
    used_songs_clear(&songs);
}

static void run_learning(struct task *task)
{
    ((struct favourites_task *)task)->learned = favourites_file_learn(tasks_reader(task->tasks), &task->cancel);
}

static void clear(struct task *task)
{
    struct favourites_task *job = (struct favourites_task *)task;
    item_release(job->item);
    user_data_release(job->learned);
    user_data_release(job->songs);
    free(job->path);
}

struct favourites_task *favourites_task_start(struct tasks *tasks, struct item *item, bool adds,
                                              struct user_data *learned)
{
    struct favourites_task *job = memory_allocate(1, sizeof *job);
    *job = (struct favourites_task){.task = {.run = run_update, .clear = clear},
                                    .item = item != NULL ? item_retain(item) : NULL,
                                    .adds = adds,
                                    .learned = user_data_retain(learned),
                                    .path = favourites_file_path()};
    tasks_start(tasks, &job->task);
    return job;
}

struct favourites_task *favourites_task_start_learning(struct tasks *tasks)
{
    struct favourites_task *job = memory_allocate(1, sizeof *job);
    job->task = (struct task){.run = run_learning, .clear = clear, .in_background = true};
    tasks_start(tasks, &job->task);
    return job;
}
