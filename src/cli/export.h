/* --render, --stems, --daw, --export-samples and --extract: decides what to write, and gives the workers their jobs. */
#ifndef CLI_EXPORT_H
#define CLI_EXPORT_H

#include "cli/options.h"

/* Whether the export options go together, as far as that can be told without opening a song. */
bool export_check_usage(const struct options *options, struct failure *failure);

#endif
