#include "collection/loader.h"

#include "base/memory.h"
#include "base/thread.h"

#include <stdlib.h>
#include <sys/resource.h>

#define TIME_TO_STOP (30 * MILLISECOND)

struct loader {
    const struct reader *reader;
    atomic_bool closing;
    atomic_bool has_news;
    atomic_int task_count;

    pthread_mutex_t lock;      /* over the waker, and the end of a task */
    const struct waker *waker; /* may be NULL */
};

struct loader *loader_open(const struct reader *reader)
{
    struct loader *loader = memory_allocate(1, sizeof *loader);
    loader->reader = reader;
    pthread_mutex_init(&loader->lock, NULL);
    return loader;
}

bool loader_close(struct loader *loader)
{
    const nanoseconds deadline = clock_now() + TIME_TO_STOP;
    const struct waker waker = waker_open();
    atomic_store(&loader->closing, true);
    loader_set_waker(loader, &waker);
    while (loader_task_count(loader) > 0 && clock_now() < deadline)
        waker_wait(&waker, deadline);
    const bool has_stopped = loader_task_count(loader) == 0;
    /* This also waits for the last task to let go of the lock. */
    loader_set_waker(loader, NULL);
    waker_close(&waker);
    if (!has_stopped)
        return false;
    pthread_mutex_destroy(&loader->lock);
    free(loader);
    return true;
}

void loader_set_waker(struct loader *loader, const struct waker *waker)
{
    pthread_mutex_lock(&loader->lock);
    loader->waker = waker;
    pthread_mutex_unlock(&loader->lock);
}

static void ring(struct loader *loader, int ended_tasks)
{
    pthread_mutex_lock(&loader->lock);
    atomic_fetch_sub(&loader->task_count, ended_tasks);
    if (loader->waker != NULL)
        waker_ring(loader->waker);
    pthread_mutex_unlock(&loader->lock);
}

void loader_ring(struct loader *loader)
{
    ring(loader, 0);
}

static void *run(void *argument)
{
    struct task *task = argument;
    struct loader *loader = task->loader;
#ifdef __linux__
    /* On Linux this lowers only the calling thread. */
    if (task->in_background)
        setpriority(PRIO_PROCESS, 0, 15);
#endif
    task->run(task);
    atomic_store(&task->done, true);
    task_detach(task);
    ring(loader, 1);
    return NULL;
}

void loader_start(struct loader *loader, struct task *task)
{
    task->loader = loader;
    atomic_init(&task->references, 2);
    atomic_fetch_add(&loader->task_count, 1);
    pthread_detach(thread_start(run, task));
}

int loader_task_count(const struct loader *loader)
{
    return atomic_load(&loader->task_count);
}

bool task_is_done(const struct task *task)
{
    return atomic_load(&task->done);
}

void task_cancel(struct task *task)
{
    if (task == NULL)
        return;
    atomic_store(&task->watch.cancelled, true);
    task_detach(task);
}

void task_detach(struct task *task)
{
    if (atomic_fetch_sub(&task->references, 1) > 1)
        return;
    task->clear(task);
    free(task);
}

bool loader_has_news(const struct loader *loader)
{
    return atomic_load(&loader->has_news);
}

bool loader_take_news(struct loader *loader)
{
    return atomic_exchange(&loader->has_news, false);
}

const struct reader *loader_reader(const struct loader *loader)
{
    return loader->reader;
}

bool loader_is_closing(const struct loader *loader)
{
    return atomic_load(&loader->closing);
}

void loader_tell_news(struct loader *loader)
{
    if (!atomic_exchange(&loader->has_news, true))
        loader_ring(loader);
}
