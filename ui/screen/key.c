#include "ui/screen/key.h"

#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"

#include <string.h>

/* "Semicolon" and "Hash" exist because those characters open a comment in the config file. */
static const struct {
    uint32_t key;
    const char *name;
} named_keys[] = {
    {' ', "Space"},
    {KEYS_TAB, "Tab"},
    {KEYS_SHIFT_TAB, "Shift-Tab"},
    {KEYS_ENTER, "Enter"},
    {KEYS_ESCAPE, "Esc"},
    {KEYS_BACKSPACE, "Backspace"},
    {KEYS_UP, "Up"},
    {KEYS_DOWN, "Down"},
    {KEYS_LEFT, "Left"},
    {KEYS_RIGHT, "Right"},
    {KEYS_PAGE_UP, "PgUp"},
    {KEYS_PAGE_DOWN, "PgDn"},
    {KEYS_HOME, "Home"},
    {KEYS_END, "End"},
    {KEYS_INSERT, "Ins"},
    {KEYS_DELETE, "Del"},
    {';', "Semicolon"},
    {'#', "Hash"},
    /* Other sequences, for reading only. */
    {KEYS_ESCAPE, "Escape"},
    {KEYS_ENTER, "Return"},
    {KEYS_PAGE_UP, "PageUp"},
    {KEYS_PAGE_DOWN, "PageDown"},
    {KEYS_INSERT, "Insert"},
    {KEYS_DELETE, "Delete"},
};

struct key_label key_label(uint32_t key)
{
    struct key_label name = {""};
    if (key >= KEYS_F1)
        text_format(name.text, sizeof name.text, "F%d", (int)(key - KEYS_F1 + 1));
    else if (key < ' ')
        text_format(name.text, sizeof name.text, "Ctrl-%c", (int)key + '@');
    else
        unicode_encode(key, name.text);
    for (int index = COUNT_OF(named_keys) - 1; index >= 0; index--)
        if (named_keys[index].key == key)
            text_copy(name.text, sizeof name.text, named_keys[index].name);
    return name;
}

uint32_t key_parse(const char *name)
{
    const char *rest = name;
    const uint32_t first = unicode_next(&rest);
    if (*rest == '\0')
        return first;
    for (int index = 0; index < COUNT_OF(named_keys); index++)
        if (text_equal_nocase(named_keys[index].name, name))
            return named_keys[index].key;
    int number = 0;
    if (text_has_prefix_nocase(name, "F") && text_to_int(rest, 1, 12, &number))
        return KEYS_F1 + (uint32_t)number - 1;
    if (text_has_prefix_nocase(name, "Ctrl-") && strlen(name) == strlen("Ctrl-x") && name[strlen("Ctrl-")] >= 'A')
        return CONTROL_KEY(name[strlen("Ctrl-")]);
    return KEYS_NONE;
}

uint32_t key_to_latin(uint32_t key)
{
    static const struct {
        const char *letters;
        const char *latin;
    } layouts[] = {
        {"ёйцукенгшщзхъфывапролджэячсмитьбюіїєґ", "`qwertyuiop[]asdfghjkl;'zxcvbnm,.s]'\\"},
        {"ЁЙЦУКЕНГШЩЗХЪФЫВАПРОЛДЖЭЯЧСМИТЬБЮІЇЄҐ", "~QWERTYUIOP{}ASDFGHJKL:\"ZXCVBNM<>S}\"|"},
        {"ςερτυθιοπασδφγηξκλζχψωβνμ", "wertyuiopasdfghjklzxcvbnm"},
        {"ΕΡΤΥΘΙΟΠΑΣΔΦΓΗΞΚΛΖΧΨΩΒΝΜ", "ERTYUIOPASDFGHJKLZXCVBNM"},
    };
    for (int index = 0; index < COUNT_OF(layouts); index++) {
        const char *letters = layouts[index].letters;
        for (const char *latin = layouts[index].latin; *latin != '\0'; latin++)
            if (unicode_next(&letters) == key)
                return (uint32_t)*latin;
    }
    return key;
}
