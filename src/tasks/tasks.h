/*
 * Runs whatever reads, unpacks or walks, so that the interface never does. Each task has a thread of its own: a call
 * to a disk that hangs cannot be broken off, and so must hold up nothing else.
 */
#ifndef TASKS_TASKS_H
#define TASKS_TASKS_H

#include "base/waker.h"
#include "files/reader.h"

struct tasks;

/* The first member of an allocated struct, which holds its input and, once it is done, its result. */
struct task {
    void (*run)(struct task *task);
    void (*clear)(struct task *task); /* frees what it holds, on whichever thread lets go of it last */
    bool in_background;               /* it yields the processor to all else */
    struct cancel_token cancel;

    struct tasks *tasks;
    atomic_int references;
    atomic_bool done;
};

/* The task of such a struct, or NULL for NULL. */
#define TASK_OF(owner) ((owner) != NULL ? &(owner)->task : NULL)

/* The reader must outlive it. */
struct tasks *tasks_open(const struct reader *reader);
/* Returns false, and frees nothing, if a task does not stop at once. The program must then end by _exit(). */
bool tasks_close(struct tasks *tasks);
/* Rung when a task is done, and for changes. NULL: none. */
void tasks_set_waker(struct tasks *tasks, const struct waker *waker);

/* The caller ends its part with task_cancel() or task_detach(), whether or not the task is done. */
void tasks_start(struct tasks *tasks, struct task *task);
/* Of those that are running, or stuck. */
int tasks_count(const struct tasks *tasks);
bool task_is_done(const struct task *task);
/* Takes NULL too. */
void task_cancel(struct task *task);
/* Leaves it to run to its end. */
void task_detach(struct task *task);

/* Whether a task has changed an item. However many changes there are, the waker rings once until they are taken. */
bool tasks_have_changes(const struct tasks *tasks);
bool tasks_take_changes(struct tasks *tasks);

/* For the tasks. */
const struct reader *tasks_reader(const struct tasks *tasks);
bool tasks_are_closing(const struct tasks *tasks);
void tasks_note_change(struct tasks *tasks);
void tasks_wake(struct tasks *tasks);
/* Puts the rest of the calling task in the background. */
void tasks_lower_priority(void);

#endif
