/* What the program can be asked to do. Each mode prints to standard output, and reports failures to the error log. */
#ifndef CLI_MODES_H
#define CLI_MODES_H

#include "base/error_log.h"
#include "cli/options.h"

struct invocation {
    const struct options *options;
    const struct reader *reader;
    struct tasks *tasks;
    struct error_log *errors;
    const char *notice; /* about the config file, for a screen that would hide it; may be NULL */
};

void run_play(const struct invocation *invocation);
void run_list_devices(const struct invocation *invocation);
void run_info(const struct invocation *invocation);
void run_analyse(const struct invocation *invocation);
void run_check(const struct invocation *invocation);
void run_trace(const struct invocation *invocation);
void run_dump(const struct invocation *invocation);
void run_export(const struct invocation *invocation);
void run_paths(const struct invocation *invocation);
void run_duplicates(const struct invocation *invocation);
void run_index(const struct invocation *invocation);
void run_forget(const struct invocation *invocation);
void run_print_config(const struct invocation *invocation);
void run_help(const struct invocation *invocation);
void run_version(const struct invocation *invocation);

#endif
