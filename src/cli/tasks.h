/* What the program can be asked to do. Each task prints to standard output, and reports failures as complaints. */
#ifndef CLI_TASKS_H
#define CLI_TASKS_H

#include "cli/complaints.h"
#include "cli/options.h"

struct request {
    const struct options *options;
    const struct library *library;
    struct complaints *complaints;
    const char *notice; /* about the config file, for a screen that would hide it; may be NULL */
};

void task_play(const struct request *request);
void task_list_devices(const struct request *request);
void task_info(const struct request *request);
void task_trace(const struct request *request);
void task_dump(const struct request *request);
void task_export(const struct request *request);
void task_print_config(const struct request *request);
void task_help(const struct request *request);
void task_version(const struct request *request);

#endif
