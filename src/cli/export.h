/* The rules of the export options. */
#ifndef CLI_EXPORT_H
#define CLI_EXPORT_H

#include "cli/options.h"

/* Whether they make sense together, as far as that can be told without opening a song. */
bool export_check_usage(const struct options *options, struct failure *failure);

#endif
