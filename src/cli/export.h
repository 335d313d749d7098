/* --render, --stems and --export-samples: decides which files to write, and gives the workers a job for each. */
#ifndef CLI_EXPORT_H
#define CLI_EXPORT_H

#include "cli/options.h"

/* Whether the export options go together, as far as that can be told without opening a song. */
bool export_check_usage(const struct options *options, struct failure *failure);

#endif
