/* The task that finds a song's level and its silent ending in the background. */
#ifndef TASKS_MEASURE_TASK_H
#define TASKS_MEASURE_TASK_H

#include "engine/engine.h"
#include "tasks/tasks.h"

/* Measures what the engine's settings ask for, and hands it the results as they come. Closing the engine cancels it. */
void measure_task_start(struct tasks *tasks, struct engine *engine);

#endif
