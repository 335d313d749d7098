#include "ui/screen/sample_colours.h"

/* Blue, orange, green, pink, gold, violet, teal, red, lime, purple, sky, tan: each far in hue from the one before. */
/* clang-format off */
static const uint8_t rich[SCHEME_COUNT][GLOW_COUNT][SAMPLE_COLOURS] = {
    [SCHEME_FOR_BOTH] =  {{ 25, 130,  22, 132,  94,  61,  23, 124,  58,  96,  24,  95},
                          { 33, 166,  35, 168, 136,  99,  37, 167,  64, 134,  31, 131},
                          { 69, 202,  34, 205, 136, 105,  38, 203,  70, 171,  38, 137}},
    [SCHEME_FOR_DARK] =  {{ 25, 130,  28, 132, 136,  61,  30, 131,  64,  96,  31, 137},
                          { 75, 208,  77, 205, 220, 141,  43, 203, 148, 170,  45, 180},
                          {117, 215, 120, 218, 228, 183, 122, 210, 191, 213, 123, 223}},
    [SCHEME_FOR_LIGHT] = {{ 75, 209,  71, 211, 178, 141,  73, 210, 106, 176,  74, 138},
                          { 26, 166,  28, 162, 136,  92,  30, 160,  64, 127,  31, 131},
                          { 19, 130,  22, 125,  94,  55,  23, 124,  58,  90,  24,  95}},
    [SCHEME_OF_BLUES] =  {{ 26,  24,  61,  25,  26,  60,  61,  24,  61,  31,  25,  60},
                          { 69,  39, 105,  75,  33, 111,  63,  45,  99,  81,  68, 147},
                          {111,  81, 147, 117,  75, 153, 105, 123, 141, 159, 110, 189}},
};

/* Blue is too dark to read on black, and green, yellow and cyan too pale on white. */
static const uint8_t basic[SCHEME_COUNT][SAMPLE_COLOURS] = {
    [SCHEME_FOR_BOTH] =  {6, 3, 2, 5, 7, 1, 6, 3, 2, 5, 7, 1},
    [SCHEME_FOR_DARK] =  {6, 3, 2, 5, 7, 1, 6, 3, 2, 5, 7, 1},
    [SCHEME_FOR_LIGHT] = {4, 1, 0, 5, 4, 1, 0, 5, 4, 1, 0, 5},
    [SCHEME_OF_BLUES] =  {6, 7, 6, 7, 6, 7, 6, 7, 6, 7, 6, 7},
};
/* clang-format on */

struct style sample_colours_glow(struct style style, enum glow glow)
{
    static const uint8_t attributes[GLOW_COUNT] = {[GLOW_FAINT] = ATTRIBUTE_DIM, [GLOW_STRUCK] = ATTRIBUTE_BOLD};
    style.attributes |= attributes[glow];
    return style;
}

struct style sample_colours_style(enum sample_scheme scheme, int index, enum glow glow, int colour_count)
{
    if (colour_count >= PALETTE_SIZE)
        return (struct style){rich[scheme][glow][index], DEFAULT_COLOUR, glow == GLOW_STRUCK ? ATTRIBUTE_BOLD : 0};
    struct style style = {DEFAULT_COLOUR, DEFAULT_COLOUR, 0};
    if (colour_count >= 8)
        style.foreground = basic[scheme][index];
    return sample_colours_glow(style, glow);
}
