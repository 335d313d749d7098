/* How the user wants the screen to look and the keys to act. */
#ifndef UI_MODEL_DISPLAY_H
#define UI_MODEL_DISPLAY_H

#include "ui/layout/pattern_layout.h"
#include "ui/model/bindings.h"
#include "ui/model/view_table.h"

enum numbers { NUMBERS_DECIMAL, NUMBERS_HEX };

/* As --numbers and --view spell them. Each ends in NULL. */
extern const char *const numbers_words[];
extern const char *const view_words[];

struct display_options {
    struct appearance appearance;
    struct bindings bindings;
    enum visual visual;
    enum cell_format cell_format;
    bool hide_empty; /* the channels that are silent throughout the pattern in sight */
    enum view view;  /* to start in */
    enum numbers numbers;
    bool ascii;
    bool mouse;
};

struct number_text {
    char text[12];
};

/* A row, a position or a pattern as the screen shows it, with zeros in front up to so many digits. */
struct number_text display_number(const struct display_options *display, int number, int digits);

#endif
