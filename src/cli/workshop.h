/* Runs export jobs on all cores, and shows their progress on a terminal. For the thread that opens it. */
#ifndef CLI_WORKSHOP_H
#define CLI_WORKSHOP_H

#include "cli/job.h"
#include "cli/tasks.h"

struct workshop;

struct workshop *workshop_open(const struct request *request);
/* Takes over the job, once a worker is free. `share` says how much of all the input has been read, from 0 to 1. */
void workshop_submit(struct workshop *workshop, struct job job, double share);
/* Waits for the last job. */
void workshop_close(struct workshop *workshop);

#endif
