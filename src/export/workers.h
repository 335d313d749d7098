/* Runs export jobs on all cores, and shows their progress on a terminal. For the thread that opens it. */
#ifndef EXPORT_WORKERS_H
#define EXPORT_WORKERS_H

#include "base/error_log.h"
#include "export/job.h"

struct workers;

struct workers *workers_open(const struct export_options *options, struct error_log *errors);
/* Takes over the job, once a worker is free. `share` says how much of all the input has been read, from 0 to 1. */
void workers_submit(struct workers *workers, struct export_job job, double share);
/* Waits for the last job. */
void workers_close(struct workers *workers);

#endif
