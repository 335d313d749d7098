/* What the program can be asked to do. Each task prints to standard output, and reports failures to the error log. */
#ifndef CLI_TASKS_H
#define CLI_TASKS_H

#include "base/error_log.h"
#include "cli/options.h"

struct invocation {
    const struct options *options;
    const struct reader *reader;
    struct error_log *errors;
    const char *notice; /* about the config file, for a screen that would hide it; may be NULL */
};

void task_play(const struct invocation *invocation);
void task_list_devices(const struct invocation *invocation);
void task_info(const struct invocation *invocation);
void task_trace(const struct invocation *invocation);
void task_dump(const struct invocation *invocation);
void task_export(const struct invocation *invocation);
void task_print_config(const struct invocation *invocation);
void task_help(const struct invocation *invocation);
void task_version(const struct invocation *invocation);

#endif
