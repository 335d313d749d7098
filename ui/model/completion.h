/* What the word at a prompt's cursor may become: a command, one of its arguments, or a path. */
#ifndef UI_MODEL_COMPLETION_H
#define UI_MODEL_COMPLETION_H

#include "playlist/folder_task.h"
#include "ui/model/bindings.h"

enum { NO_SUGGESTION = -1 };

struct suggestion {
    const char *word;
    const char *ending;            /* follows it once it is the only one left */
    const struct binding *binding; /* NULL unless it is a command */
};

/* All zero suggests nothing. */
struct completion {
    struct suggestion *at; /* the best first */
    int count;
    int chosen;   /* or NO_SUGGESTION */
    size_t start; /* of the word in the prompt's text */

    struct folder_task *folder; /* that Tab has last asked for; may be NULL */
    bool awaits_folder;         /* that Tab has yet to act */
};

/* After the prompt has opened, closed or been edited. */
void completion_refresh(struct app *app);
/* Tab: completes as much as is certain, and after that goes through the suggestions. A folder is read by a task. */
void completion_complete(struct app *app);
/* Puts the next (1) or the previous (-1) suggestion in the prompt. */
void completion_step(struct app *app, int direction);
/* Acts on a Tab whose folder has now been read. */
void completion_update(struct app *app);
void completion_close(struct completion *completion);

/* The command that the first word of the line means: by its name, or as the only one that it begins. Or NULL. */
const struct binding *completion_find_command(const struct bindings *bindings, const char *line);
/* What follows the first word and the spaces after it. */
const char *completion_argument(const char *line);

#endif
