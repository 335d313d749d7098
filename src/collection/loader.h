/*
 * Runs whatever reads, unpacks or walks, so that the interface never does. Each task has a thread of its own: a call
 * to a disk that hangs cannot be broken off, and so must hold up nothing else.
 */
#ifndef COLLECTION_LOADER_H
#define COLLECTION_LOADER_H

#include "base/waker.h"
#include "files/reader.h"

struct loader;

/* The first member of an allocated struct, which holds the question and, once it is done, the answer. */
struct task {
    void (*run)(struct task *task);
    void (*clear)(struct task *task); /* frees what it holds, on whichever thread lets go of it last */
    bool in_background;               /* it yields the processor to all else */
    struct watch watch;

    struct loader *loader;
    atomic_int references;
    atomic_bool done;
};

/* The task of such a struct, or NULL for NULL. */
#define TASK_OF(owner) ((owner) != NULL ? &(owner)->task : NULL)

/* The reader must outlive it. */
struct loader *loader_open(const struct reader *reader);
/* Returns false, and frees nothing, if a task does not stop at once. The program must then end by _exit(). */
bool loader_close(struct loader *loader);
/* Rung when a task is done, and for news. NULL: none. */
void loader_set_waker(struct loader *loader, const struct waker *waker);

/* The caller ends its part with task_cancel() or task_detach(), whether or not the task is done. */
void loader_start(struct loader *loader, struct task *task);
/* Of those that are running, or stuck. */
int loader_task_count(const struct loader *loader);
bool task_is_done(const struct task *task);
/* Takes NULL too. */
void task_cancel(struct task *task);
/* Leaves it to run to its end. */
void task_detach(struct task *task);

/* News is that some item has changed. However much there is, it rings the waker once until it has been taken. */
bool loader_has_news(const struct loader *loader);
bool loader_take_news(struct loader *loader);

/* For the tasks. */
const struct reader *loader_reader(const struct loader *loader);
bool loader_is_closing(const struct loader *loader);
void loader_tell_news(struct loader *loader);
void loader_ring(struct loader *loader);

#endif
