/* The rules of the export options: what they ask to be written, and which of them go together. */
#ifndef CLI_EXPORT_RULES_H
#define CLI_EXPORT_RULES_H

#include "cli/options.h"

/* Whether --render names a file or a stream, and not a folder. */
bool export_renders_one_file(const struct options *options);
/* Takes it with its dot. Negative if it names no format of ours. */
int export_format_of_extension(const char *dot);
/* Of that one file. False for an extension that names some other format. */
bool export_find_format(const struct options *options, enum sound_format *format);
/* Whether they make sense together, as far as that can be told without opening a song. */
bool export_check_usage(const struct options *options, struct failure *failure);

#endif
