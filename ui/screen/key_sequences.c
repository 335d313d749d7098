#include "ui/screen/key_sequences.h"

#include "base/numbers.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

enum { SPELLINGS_A_KEY = 4 };

/* Of xterm in both cursor modes, the VT220 (and so screen, tmux and PuTTY), rxvt and the Linux console. */
static const struct {
    uint32_t key;
    const char *sequences[SPELLINGS_A_KEY];
} common[] = {
    {KEYS_UP, {"[A", "OA"}},
    {KEYS_DOWN, {"[B", "OB"}},
    {KEYS_RIGHT, {"[C", "OC"}},
    {KEYS_LEFT, {"[D", "OD"}},
    {KEYS_HOME, {"[H", "OH", "[1~", "[7~"}},
    {KEYS_END, {"[F", "OF", "[4~", "[8~"}},
    {KEYS_INSERT, {"[2~"}},
    {KEYS_DELETE, {"[3~"}},
    {KEYS_PAGE_UP, {"[5~"}},
    {KEYS_PAGE_DOWN, {"[6~"}},
    {KEYS_SHIFT_TAB, {"[Z"}},
    {KEYS_F1, {"OP", "[11~", "[[A"}},
    {KEYS_F1 + 1, {"OQ", "[12~", "[[B"}},
    {KEYS_F1 + 2, {"OR", "[13~", "[[C"}},
    {KEYS_F1 + 3, {"OS", "[14~", "[[D"}},
    {KEYS_F1 + 4, {"[15~", "[[E"}},
    {KEYS_F1 + 5, {"[17~"}},
    {KEYS_F1 + 6, {"[18~"}},
    {KEYS_F1 + 7, {"[19~"}},
    {KEYS_F1 + 8, {"[20~"}},
    {KEYS_F1 + 9, {"[21~"}},
    {KEYS_F1 + 10, {"[23~"}},
    {KEYS_F12, {"[24~"}},
};

void key_sequences_learn(struct key_spellings *own, const char *sequence, uint32_t key)
{
    if (own->count == KEY_SPELLING_LIMIT)
        return;
    struct key_spelling *spelling = &own->at[own->count++];
    text_copy(spelling->sequence, sizeof spelling->sequence, sequence);
    spelling->key = key;
}

/* The application keypad sends "O" and then its character, 64 higher. */
static uint32_t keypad_key(const char *sequence)
{
    const bool is_keypad = strlen(sequence) == 2 && sequence[0] == 'O' && strchr("IMXjklmnopqrstuvwxy", sequence[1]);
    if (!is_keypad)
        return KEYS_NONE;
    return sequence[1] == 'X' ? '=' : (uint32_t)sequence[1] - 64;
}

static uint32_t spelled_key(const struct key_spellings *own, const char *sequence)
{
    for (int row = 0; row < COUNT_OF(common); row++)
        for (int index = 0; index < SPELLINGS_A_KEY && common[row].sequences[index] != NULL; index++)
            if (strcmp(common[row].sequences[index], sequence) == 0)
                return common[row].key;
    for (int index = 0; index < own->count; index++)
        if (strcmp(own->at[index].sequence, sequence) == 0)
            return own->at[index].key;
    return KEYS_NONE;
}

/* Columns and lines count from 1. Releases, drags and other buttons are nothing. */
static struct input mouse_press(long button, long column, long line)
{
    enum { LEFT = 0, RIGHT = 2, WHEEL_UP = 64, WHEEL_DOWN = 65, MODIFIERS = 4 | 8 | 16 };
    static const uint32_t keys[] = {
        [LEFT] = KEYS_CLICK, [RIGHT] = KEYS_RIGHT_CLICK, [WHEEL_UP] = KEYS_WHEEL_UP, [WHEEL_DOWN] = KEYS_WHEEL_DOWN};
    button &= ~(long)MODIFIERS;
    if (button < 0 || button >= COUNT_OF(keys) || column < 1 || column > INT16_MAX || line < 1 || line > INT16_MAX)
        return (struct input){0};
    return (struct input){.key = keys[button], .x = (int)column - 1, .y = (int)line - 1};
}

/* "0;12;5M" */
static struct input sgr_mouse(const char *report)
{
    static const char endings[] = {';', ';', 'M'};
    long numbers[COUNT_OF(endings)];
    for (int index = 0; index < COUNT_OF(endings); index++) {
        char *end = NULL;
        numbers[index] = strtol(report, &end, 10);
        if (end == report || *end != endings[index])
            return (struct input){0};
        report = end + 1;
    }
    return mouse_press(numbers[0], numbers[1], numbers[2]);
}

/* Three bytes, each 32 higher than its number. */
static struct input x10_mouse(const uint8_t *report)
{
    return mouse_press(report[0] - 32, report[1] - 32, report[2] - 32);
}

struct input key_sequences_find(const struct key_spellings *own, const char *sequence)
{
    if (strncmp(sequence, "[<", 2) == 0)
        return sgr_mouse(sequence + 2);
    if (strncmp(sequence, "[M", 2) == 0 && strlen(sequence + 2) == 3)
        return x10_mouse((const uint8_t *)sequence + 2);
    const uint32_t character = keypad_key(sequence);
    return (struct input){.key = character != KEYS_NONE ? character : spelled_key(own, sequence)};
}
