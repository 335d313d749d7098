/* The task that writes a playlist to a file. */
#ifndef PLAYLIST_SAVE_TASK_H
#define PLAYLIST_SAVE_TASK_H

#include "playlist/playlist.h"
#include "tasks/tasks.h"

enum save_result { SAVE_DONE, SAVE_WOULD_REPLACE, SAVE_FAILED };

struct save_task {
    struct task task;
    struct items items;
    char *path;
    bool replace;

    enum save_result result;
    struct failure failure;
};

/* Saves the list in its order of play, without what its filter leaves out. */
struct save_task *save_task_start(struct tasks *tasks, const struct playlist *playlist, const char *path, bool replace);

#endif
