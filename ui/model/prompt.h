/* The line editor of every prompt, with the lines that were entered before. */
#ifndef UI_MODEL_PROMPT_H
#define UI_MODEL_PROMPT_H

#include "base/failure.h"

#include <stddef.h>
#include <stdint.h>

enum prompt_kind {
    PROMPT_NONE,
    PROMPT_COMMAND,
    PROMPT_GO_TO,
    PROMPT_PATH,
    PROMPT_SEARCH,
    PROMPT_FILTER,
    PROMPT_SAVE,
    PROMPT_REPLACE,
    PROMPT_FIND,
    PROMPT_INDEX,
    PROMPT_KIND_COUNT
};

enum { PROMPT_SIZE = 1024, PROMPT_HISTORY_LIMIT = 50 };

/* All zero is closed, with no history. */
struct prompt {
    enum prompt_kind kind;
    char text[PROMPT_SIZE];
    size_t cursor;        /* in bytes */
    bool is_selected;     /* the next character replaces all the text */
    struct failure error; /* why the line was refused; empty after the next edit */

    char *history[PROMPT_KIND_COUNT][PROMPT_HISTORY_LIMIT]; /* the newest first; NULL in the unused places */
    int recalled;            /* which of them is shown, from 1; 0: the line that is being typed */
    char draft[PROMPT_SIZE]; /* that line, meanwhile */
};

void prompt_open(struct prompt *prompt, enum prompt_kind kind, const char *text);
/* Keeps the text in the history. */
void prompt_close(struct prompt *prompt);
void prompt_free(struct prompt *prompt);

/* Takes a character or an editing key. Returns false for any other key. */
bool prompt_edit(struct prompt *prompt, uint32_t key);
/* Puts the text in place of what lies between `start` and the cursor, if it fits. */
void prompt_replace(struct prompt *prompt, size_t start, const char *text);
/* Shows an older (1) or a newer (-1) line. Returns false if there is none. */
bool prompt_recall(struct prompt *prompt, int direction);

#endif
