/* A colour on a colour with attributes, and how the config file spells it. */
#ifndef UI_SCREEN_STYLE_H
#define UI_SCREEN_STYLE_H

#include "ui/screen/palette.h"

enum attribute { ATTRIBUTE_BOLD = 1, ATTRIBUTE_DIM = 2, ATTRIBUTE_UNDERLINE = 4, ATTRIBUTE_REVERSE = 8 };

struct style {
    int16_t foreground;
    int16_t background;
    uint8_t attributes;
};

/* Takes "[COLOUR] [on COLOUR] [bold] [dim] [underline] [reverse]"; a colour is a name, 0 to 255, or #rrggbb. */
bool style_parse(const char *text, struct style *style);
/* The nearest that a terminal of so many colours has. */
struct style style_fit(struct style style, int colour_count);

#endif
