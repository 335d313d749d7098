/* The terminal's numbered colours and their contrasts, and styles: a colour on a colour, with attributes. */
#ifndef UI_SCREEN_STYLE_H
#define UI_SCREEN_STYLE_H

#include <stdbool.h>
#include <stdint.h>

enum { DEFAULT_COLOUR = -1, PALETTE_BLACK = 16, PALETTE_WHITE = 231, PALETTE_SIZE = 256 };

/* The colours that may lie behind text. The two differ where the terminal's background is not known. */
struct background_range {
    int16_t darkest;
    int16_t lightest;
};

/* The nearest in the colour cube to 0xRRGGBB. */
int16_t palette_from_rgb(uint32_t rgb);
bool palette_is_light(int colour);
/* WCAG's ratio, from 1 to 21. */
float palette_contrast(int first, int second);
/* The lesser of the contrasts with both ends of the range. */
float palette_contrast_on(int colour, struct background_range behind);
/* Of the colours that have this contrast on the background, the most like `colour`; failing any, the most legible. */
int16_t palette_legible(int colour, struct background_range behind, float contrast, int colour_count);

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
