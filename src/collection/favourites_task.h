/* The task that reads the playlist of favourites, and adds or drops one song. It keeps every other line. */
#ifndef COLLECTION_FAVOURITES_TASK_H
#define COLLECTION_FAVOURITES_TASK_H

#include "playlist/item.h"
#include "playlist/user_data.h"
#include "tasks/tasks.h"

struct favourites_task {
    struct task task;
    struct item *item; /* NULL: it only reads */
    bool adds;

    char *path;              /* of the playlist; NULL without a home folder */
    struct user_data *songs; /* unless it has failed: what the playlist now holds */
    bool has_failed;
    struct failure failure;
};

/* NULL without a home folder. The caller frees it. */
char *favourites_path(void);
struct favourites_task *favourites_task_start(struct tasks *tasks, struct item *item, bool adds);

#endif
