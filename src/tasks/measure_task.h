/* The task that finds a song's level and its silent ending in the background. */
#ifndef TASKS_MEASURE_TASK_H
#define TASKS_MEASURE_TASK_H

#include "engine/engine.h"
#include "tasks/tasks.h"

/* Gives the engine the level and the silence that its settings ask for, to be filled in. Closing it cancels the task.
 */
void measure_task_start(struct tasks *tasks, struct engine *engine);

#endif
