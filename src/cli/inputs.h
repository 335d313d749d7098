/* Opens the songs that the command line names, and complains of what will not open. */
#ifndef CLI_INPUTS_H
#define CLI_INPUTS_H

#include "cli/tasks.h"

struct song_taker {
    /* The finding has a song. Returns whether to go on. */
    finding_visitor *take;
    void *context;
};

enum folder_policy { FOLDERS_ARE_SEARCHED, FOLDERS_ARE_REFUSED };

void inputs_visit(const struct invocation *invocation, enum folder_policy policy, struct song_taker taker);

#endif
