/* All that a mode is given to work with: the options, the paths that they stand for, and the means to read those. */
#ifndef CLI_PROGRAM_H
#define CLI_PROGRAM_H

#include "base/error_log.h"
#include "cli/options.h"
#include "collection/index.h"

struct program {
    struct options options;
    struct reader reader;
    struct tasks *tasks;
    struct error_log errors;
    char *config_path;
    char *config_notice; /* about its first wrong line; may be NULL */

    /* These hold those of the options' paths that are no arguments. */
    struct index_results found;
    char **own_paths;
    size_t own_path_count;
};

void program_open(struct program *program);
/* Returns false, and frees nothing, if a task does not stop at once. The program must then end by _exit(). */
bool program_close(struct program *program);

/* The command line has been parsed once, to find the config file. This reads that, and parses it again to win. */
bool program_settle_options(struct program *program, int count, char **arguments, struct failure *failure);
/* Returns false if there were to be paths and none is left, as when standard input has failed. */
bool program_open_reader(struct program *program);

#endif
