#include "ui/model/display.h"

#include "base/text.h"

#define NAME(view, kind, name, ...) name,

const char *const keyboard_words[] = {"qwerty", "qwertz", "azerty", NULL};
const char *const numbers_words[] = {"decimal", "hex", NULL};
const char *const view_words[] = {VIEW_TABLE(NAME) NULL};

struct number_text display_number(const struct display_options *display, int number, int digits)
{
    struct number_text shown = {""};
    text_format(shown.text, sizeof shown.text, display->numbers == NUMBERS_HEX ? "%0*X" : "%0*u", digits,
                (unsigned)number);
    return shown;
}
