/* The task that brings the collection up to date. */
#ifndef COLLECTION_INDEX_TASK_H
#define COLLECTION_INDEX_TASK_H

#include "collection/index.h"
#include "tasks/tasks.h"

struct index_task {
    struct task task;
    char *folder; /* to be added; may be NULL */

    /* These may be read while it runs. */
    atomic_int stage; /* an enum index_stage */
    atomic_int files_seen;
    atomic_int files_to_read;
    atomic_int files_read;

    bool lacks_folder; /* `folder` is none, so nothing was begun */
    bool succeeded;
    struct failure failure; /* or else the first remark, if there was one */
    int song_count;
};

struct index_task *index_task_start(struct tasks *tasks, const char *folder);

#endif
