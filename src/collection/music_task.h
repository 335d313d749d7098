/* The task that makes a song's music, with the user's corrections, and first stores a new one. */
#ifndef COLLECTION_MUSIC_TASK_H
#define COLLECTION_MUSIC_TASK_H

#include "analysis/music.h"
#include "tasks/tasks.h"

struct music_task {
    struct task task;
    struct analysis *analysis;
    uint64_t contents;            /* the song's fingerprint; 0: no corrections are read */
    struct correction correction; /* stored even if the task is cancelled; sample 0: none */

    struct music *music;    /* retain it to keep it */
    struct failure failure; /* with the corrections; its message is empty if there was none */
};

/* The analysis must have samples and a transcript. */
struct music_task *music_task_start(struct tasks *tasks, struct analysis *analysis, uint64_t contents,
                                    struct correction correction);

#endif
