/*
 * The tasks that store the state and bring it back. A list is written first, under a name of its own, and the
 * state that names it last, so that the two always belong together.
 */
#ifndef PLAYER_STATE_TASK_H
#define PLAYER_STATE_TASK_H

#include "player/state.h"
#include "tasks/tasks.h"

struct state_task {
    struct task task;
    char *path; /* of the state; NULL without a home folder */
    struct state state;
    struct buffer list_text;
    struct playlist list;
    bool has_failed;
    struct failure failure;
};

/* Takes over the state. If that names no list, `list` is stored too, and the state then names it. */
struct state_task *state_start_storing(struct tasks *tasks, struct state *state, const struct playlist *list);
/* Gives `state`, which has no song if none was stored, and `list_text`. */
struct state_task *state_start_reading(struct tasks *tasks);
/* Takes over what a reading has given, and makes `list` of it. */
struct state_task *state_start_listing(struct tasks *tasks, struct state_task *reading);

#endif
