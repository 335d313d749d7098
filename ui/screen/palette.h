/* The terminal's numbered colours: how they look in xterm, and which of them read on which. */
#ifndef UI_SCREEN_PALETTE_H
#define UI_SCREEN_PALETTE_H

#include <stdbool.h>
#include <stdint.h>

enum { DEFAULT_COLOUR = -1, PALETTE_BLACK = 16, PALETTE_WHITE = 231, PALETTE_SIZE = 256 };

/* What text lies on. The two differ where that is not known. */
struct ground {
    int16_t darkest;
    int16_t lightest;
};

/* The nearest in the colour cube to 0xRRGGBB. */
int16_t palette_from_rgb(uint32_t rgb);
/* The nearest of the 16 basic colours. */
int16_t palette_simplify(int colour);
bool palette_is_light(int colour);
/* WCAG's ratio, from 1 to 21. */
float palette_contrast(int first, int second);
/* The lesser of the contrasts with both ends of the ground. */
float palette_contrast_on(int colour, struct ground ground);
/* Of the colours that have this contrast on the ground, the most like `colour`; failing any, the most legible. */
int16_t palette_legible(int colour, struct ground ground, float contrast, int colour_count);

#endif
