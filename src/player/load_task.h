/* The task that gets one song ready for the replayer. */
#ifndef PLAYER_LOAD_TASK_H
#define PLAYER_LOAD_TASK_H

#include "engine/engine.h"
#include "playlist/item.h"
#include "tasks/tasks.h"

/* Once it is done, whoever takes the song or the engine leaves NULL in its place. */
struct load_task {
    struct task task;
    struct engine_settings settings;
    struct cue cue;

    struct item *item;     /* made anew if the file had to be read, as it may have changed, or be another copy */
    struct song *song;     /* NULL: the item has the problem */
    struct engine *engine; /* NULL with a song: see `failure` */
    struct failure failure;
};

/* Takes over `song`, which is NULL unless the item's file has just been read. */
struct load_task *load_task_start(struct tasks *tasks, struct item *item, struct song *song,
                                  const struct engine_settings *settings, const struct cue *cue);

#endif
