#include "tasks/tasks.h"

#include "base/memory.h"
#include "base/thread.h"

#include <stdlib.h>
#include <sys/resource.h>

#define TIME_TO_STOP (30 * MILLISECOND)

struct tasks {
    const struct reader *reader;
    atomic_bool closing;
    atomic_bool has_changes;
    atomic_int task_count;

    pthread_mutex_t lock;      /* over the waker, and the end of a task */
    const struct waker *waker; /* may be NULL */
};

struct tasks *tasks_open(const struct reader *reader)
{
    struct tasks *tasks = memory_allocate(1, sizeof *tasks);
    tasks->reader = reader;
    pthread_mutex_init(&tasks->lock, NULL);
    return tasks;
}

bool tasks_close(struct tasks *tasks)
{
    const nanoseconds deadline = clock_now() + TIME_TO_STOP;
    const struct waker waker = waker_open();
    atomic_store(&tasks->closing, true);
    tasks_set_waker(tasks, &waker);
    while (tasks_count(tasks) > 0 && clock_now() < deadline)
        waker_wait(&waker, deadline);
    const bool has_stopped = tasks_count(tasks) == 0;
    /* This also waits for the last task to let go of the lock. */
    tasks_set_waker(tasks, NULL);
    waker_close(&waker);
    if (!has_stopped)
        return false;
    pthread_mutex_destroy(&tasks->lock);
    free(tasks);
    return true;
}

void tasks_set_waker(struct tasks *tasks, const struct waker *waker)
{
    pthread_mutex_lock(&tasks->lock);
    tasks->waker = waker;
    pthread_mutex_unlock(&tasks->lock);
}

static void ring(struct tasks *tasks, int ended_tasks)
{
    pthread_mutex_lock(&tasks->lock);
    atomic_fetch_sub(&tasks->task_count, ended_tasks);
    if (tasks->waker != NULL)
        waker_ring(tasks->waker);
    pthread_mutex_unlock(&tasks->lock);
}

void tasks_wake(struct tasks *tasks)
{
    ring(tasks, 0);
}

void tasks_lower_priority(void)
{
#ifdef __linux__
    /* On Linux this lowers only the calling thread. */
    setpriority(PRIO_PROCESS, 0, 15);
#endif
}

static void *run(void *argument)
{
    struct task *task = argument;
    struct tasks *tasks = task->tasks;
    if (task->in_background)
        tasks_lower_priority();
    task->run(task);
    atomic_store(&task->done, true);
    task_detach(task);
    ring(tasks, 1);
    return NULL;
}

void tasks_start(struct tasks *tasks, struct task *task)
{
    task->tasks = tasks;
    atomic_init(&task->references, 2);
    atomic_fetch_add(&tasks->task_count, 1);
    pthread_detach(thread_start(run, task));
}

int tasks_count(const struct tasks *tasks)
{
    return atomic_load(&tasks->task_count);
}

bool task_is_done(const struct task *task)
{
    return atomic_load(&task->done);
}

void task_cancel(struct task *task)
{
    if (task == NULL)
        return;
    atomic_store(&task->cancel.cancelled, true);
    task_detach(task);
}

void task_detach(struct task *task)
{
    if (atomic_fetch_sub(&task->references, 1) > 1)
        return;
    task->clear(task);
    free(task);
}

bool tasks_have_changes(const struct tasks *tasks)
{
    return atomic_load(&tasks->has_changes);
}

bool tasks_take_changes(struct tasks *tasks)
{
    return atomic_exchange(&tasks->has_changes, false);
}

const struct reader *tasks_reader(const struct tasks *tasks)
{
    return tasks->reader;
}

bool tasks_are_closing(const struct tasks *tasks)
{
    return atomic_load(&tasks->closing);
}

void tasks_note_change(struct tasks *tasks)
{
    if (!atomic_exchange(&tasks->has_changes, true))
        tasks_wake(tasks);
}
