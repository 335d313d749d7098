/* Keys and mouse events, whatever the terminal sent for them, and their names. */
#ifndef UI_SCREEN_KEY_H
#define UI_SCREEN_KEY_H

#include <stdbool.h>
#include <stdint.h>

/* A key is a Unicode character, a control code, or one of these. */
enum special_key {
    KEYS_NONE = 0,
    KEYS_TAB = '\t',
    KEYS_ENTER = '\r',
    KEYS_ESCAPE = 0x1B,
    KEYS_BACKSPACE = 0x7F,
    KEYS_UP = 0x110000,
    KEYS_DOWN,
    KEYS_LEFT,
    KEYS_RIGHT,
    KEYS_PAGE_UP,
    KEYS_PAGE_DOWN,
    KEYS_HOME,
    KEYS_END,
    KEYS_INSERT,
    KEYS_DELETE,
    KEYS_SHIFT_TAB,
    KEYS_F1,
    KEYS_F12 = KEYS_F1 + 11,
    KEYS_CLICK,
    KEYS_RIGHT_CLICK,
    KEYS_WHEEL_UP,
    KEYS_WHEEL_DOWN,
};

#define CONTROL_KEY(letter) ((uint32_t)(letter)&0x1F)

struct input {
    uint32_t key;
    int x; /* for the mouse */
    int y;
    bool is_pasted; /* a printable character, and never a command */
};

struct key_label {
    char text[16];
};

/* As the config file spells it. */
struct key_label key_label(uint32_t key);
/* KEYS_NONE if there is no such key. A single character stands for itself, in its own case. */
uint32_t key_parse(const char *name);
/* What a US keyboard has in the place of a Russian, Ukrainian or Greek letter, with Shift for a capital. Else `key`. */
uint32_t key_to_latin(uint32_t key);

#endif
