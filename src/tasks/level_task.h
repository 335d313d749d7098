/* The task that finds a song's level in the background. */
#ifndef TASKS_LEVEL_TASK_H
#define TASKS_LEVEL_TASK_H

#include "engine/engine.h"
#include "tasks/tasks.h"

/* Gives the engine a level, which is a guess until the task is done. Closing the engine cancels the task. */
void level_task_start(struct tasks *tasks, struct engine *engine);

#endif
