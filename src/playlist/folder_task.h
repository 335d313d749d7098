/* The task that makes an item of everything in one folder. */
#ifndef PLAYLIST_FOLDER_TASK_H
#define PLAYLIST_FOLDER_TASK_H

#include "playlist/item.h"
#include "tasks/tasks.h"

enum folder_request {
    LIST_FOLDER,
    LIST_SURROUNDINGS, /* the folder that the path lies in, through any archives; failing that, the root */
    LIST_EITHER,       /* a folder itself, or the surroundings of a file */
};

struct folder_task {
    struct task task;
    char *path;
    enum folder_request request;
    struct items known;

    char *location; /* absolute; NULL if nothing could be listed */
    char *origin;   /* with surroundings, the path of the item that was asked about */
    struct items items;
    bool has_failed;
    struct failure failure;
};

/* Those of the `known` items that are still there are listed as they are, and need no examining. It may be NULL. */
struct folder_task *folder_task_start(struct tasks *tasks, const char *path, enum folder_request request,
                                      const struct items *known);

#endif
