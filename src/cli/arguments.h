/* Parses the command line. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/options.h"

/* Applies it over what `options` holds. The paths are borrowed from `arguments`, with room for one more. */
bool arguments_parse(struct options *options, int count, char **arguments, struct failure *failure);

#endif
