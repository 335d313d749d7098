/* The tasks that read and change the favourites. */
#ifndef COLLECTION_FAVOURITES_TASK_H
#define COLLECTION_FAVOURITES_TASK_H

#include "collection/favourites_file.h"
#include "tasks/tasks.h"

struct favourites_task {
    struct task task;
    struct item *item; /* NULL: none is added or dropped */
    bool adds;
    struct user_data *learned; /* may be NULL */

    char *path;              /* of the playlist; NULL without a home folder */
    struct user_data *songs; /* what the playlist now holds; NULL: see `failure` */
    struct failure failure;
};

/* As favourites_file_update(). */
struct favourites_task *favourites_task_start(struct tasks *tasks, struct item *item, bool adds,
                                              struct user_data *learned);
/* Gives only `learned`. It is a task apart since it opens the songs, whose disk may hang. */
struct favourites_task *favourites_task_start_learning(struct tasks *tasks);

#endif
