/* The config file. The man page has its format. */
#ifndef CLI_CONFIG_FILE_H
#define CLI_CONFIG_FILE_H

#include "cli/options.h"

struct config_listener {
    void (*on_wrong_line)(void *context, int line, const char *message);
    void *context;
};

/* Where the user's own file would be, or NULL without a home. The caller frees it. */
char *config_file_usual_path(void);
/* Applies every line that is right. */
void config_file_apply(struct options *options, struct bytes document, struct config_listener listener);

#endif
