/* The task that reads a song only to show its text. */
#ifndef PLAYLIST_PREVIEW_TASK_H
#define PLAYLIST_PREVIEW_TASK_H

#include "playlist/item.h"
#include "tasks/tasks.h"

struct preview_task {
    struct task task;
    struct item *item;

    struct song *song; /* NULL if it could not be read */
};

struct preview_task *preview_task_start(struct tasks *tasks, struct item *item);

#endif
