/* What the escape sequences of terminals mean. A sequence is given here without its Esc, as in "[A". */
#ifndef UI_SCREEN_KEY_SEQUENCES_H
#define UI_SCREEN_KEY_SEQUENCES_H

#include "ui/screen/key.h"

enum { KEY_SEQUENCE_SIZE = 32, KEY_SPELLING_LIMIT = 32 };

struct key_spelling {
    char sequence[KEY_SEQUENCE_SIZE];
    uint32_t key;
};

/* One terminal's own, from terminfo. They count where the common spellings say nothing. */
struct key_spellings {
    struct key_spelling at[KEY_SPELLING_LIMIT];
    int count;
};

void key_sequences_learn(struct key_spellings *own, const char *sequence, uint32_t key);
/* KEYS_NONE for a terminal's reply, a key with a modifier, and all else that has no use here. */
struct input key_sequences_find(const struct key_spellings *own, const char *sequence);

#endif
