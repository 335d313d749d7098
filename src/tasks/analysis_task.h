/* The task that makes the analysis of a song. */
#ifndef TASKS_ANALYSIS_TASK_H
#define TASKS_ANALYSIS_TASK_H

#include "engine/analysis.h"
#include "tasks/tasks.h"

struct analysis_task {
    struct task task;
    struct song *song;

    struct analysis *analysis; /* retain it to keep it */
};

struct analysis_task *analysis_task_start(struct tasks *tasks, struct song *song);

#endif
