/* Finds, starts and ends modscope-helper. Any thread. */
#ifndef HELPER_PROCESS_H
#define HELPER_PROCESS_H

#include <sys/types.h>

struct helper_process {
    pid_t id;
    int socket; /* its standard input and output; it ends itself when this closes */
};

/* Returns 0, or an errno value: ENOENT if there is no helper. */
int helper_process_start(struct helper_process *process);
void helper_process_end(const struct helper_process *process);

#endif
