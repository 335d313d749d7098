/* One line of text being typed. */
#ifndef UI_MODEL_PROMPT_H
#define UI_MODEL_PROMPT_H

#include <stdbool.h>
#include <stdint.h>

enum prompt_kind {
    PROMPT_NONE,
    PROMPT_GO_TO,
    PROMPT_PATH,
    PROMPT_SEARCH,
    PROMPT_FILTER,
    PROMPT_SAVE,
    PROMPT_REPLACE,
    PROMPT_FIND,
    PROMPT_INDEX
};

enum { PROMPT_SIZE = 256 };

struct prompt {
    enum prompt_kind kind;
    char text[PROMPT_SIZE];
};

bool prompt_is_full(const struct prompt *prompt);
/* Takes a character, Backspace or Ctrl-U. Returns false for any other key. */
bool prompt_edit(struct prompt *prompt, uint32_t key);

#endif
