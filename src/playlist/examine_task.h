/*
 * The task that finds out what items are, and lists their members. Cancelling it spares the items that it
 * has not begun. One that it has begun is finished, unless nothing refers to it any more.
 */
#ifndef PLAYLIST_EXAMINE_TASK_H
#define PLAYLIST_EXAMINE_TASK_H

#include "playlist/item.h"
#include "tasks/tasks.h"

enum examine_mode {
    EXAMINE_UNTIL_PLAYABLE, /* somebody waits for the first of them that is not a failure */
    EXAMINE_ALL,
    EXAMINE_IN_BACKGROUND, /* all, at low priority */
};

/* Takes over the items. */
struct task *examine_task_start(struct tasks *tasks, struct items *items, enum examine_mode how);
/* How many of the items it has finished with. */
int examine_task_progress(const struct task *task);
/* The song of this item, if EXAMINE_UNTIL_PLAYABLE has just read it; otherwise NULL. The caller releases it. */
struct song *examine_task_take_song(struct task *task, const struct item *item);

#endif
