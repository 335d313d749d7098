#include "ui/screen/style.h"

#include "base/numbers.h"
#include "base/text.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* ---- The palette, with xterm's values ---- */

enum { BLACK = 0, WHITE = 7, BRIGHT = 8, CUBE = 16, GREYS = 232 };

struct rgb {
    int red;
    int green;
    int blue;
};

static int cube_step(uint32_t level)
{
    return level < 48 ? 0 : max_int(1, ((int)level - 35) / 40);
}

static int cube_level(int step)
{
    return step == 0 ? 0 : 55 + 40 * step;
}

static struct rgb rgb_of(int colour)
{
    static const int basic[CUBE] = {0x000000, 0xCD0000, 0x00CD00, 0xCDCD00, 0x0000EE, 0xCD00CD, 0x00CDCD, 0xE5E5E5,
                                    0x7F7F7F, 0xFF0000, 0x00FF00, 0xFFFF00, 0x5C5CFF, 0xFF00FF, 0x00FFFF, 0xFFFFFF};
    if (colour < CUBE) {
        const int rgb = basic[max_int(colour, 0)];
        return (struct rgb){rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF};
    }
    if (colour >= GREYS) {
        const int grey = 8 + 10 * (colour - GREYS);
        return (struct rgb){grey, grey, grey};
    }
    const int index = colour - CUBE;
    return (struct rgb){cube_level(index / 36), cube_level(index / 6 % 6), cube_level(index % 6)};
}

int16_t palette_from_rgb(uint32_t rgb)
{
    return (int16_t)(CUBE + 36 * cube_step(rgb >> 16) + 6 * cube_step(rgb >> 8 & 0xFF) + cube_step(rgb & 0xFF));
}

/* The nearest of the 16 basic colours. */
static int16_t palette_simplify(int colour)
{
    if (colour < CUBE)
        return (int16_t)colour;
    if (colour >= GREYS)
        return colour < GREYS + 8 ? BLACK : WHITE;
    const int steps[3] = {(colour - CUBE) / 36, (colour - CUBE) / 6 % 6, (colour - CUBE) % 6};
    const int strongest = max_int(steps[0], max_int(steps[1], steps[2]));
    int basic = 0;
    for (int index = 0; index < 3; index++)
        basic |= (3 * steps[index] > 2 * strongest) << index;
    return (int16_t)(strongest == 5 && basic != BLACK ? basic + BRIGHT : basic);
}

/* Undoes sRGB's curve. */
static float light_of(int level)
{
    const float part = (float)level / 255;
    return part <= 0.04045F ? part / 12.92F : powf((part + 0.055F) / 1.055F, 2.4F);
}

static float luminance_of(int colour)
{
    const struct rgb rgb = rgb_of(colour);
    return 0.2126F * light_of(rgb.red) + 0.7152F * light_of(rgb.green) + 0.0722F * light_of(rgb.blue);
}

float palette_contrast(int first, int second)
{
    const float ratio = (luminance_of(first) + 0.05F) / (luminance_of(second) + 0.05F);
    return ratio < 1 ? 1 / ratio : ratio;
}

float palette_contrast_on(int colour, struct background_range behind)
{
    return fminf(palette_contrast(colour, behind.darkest), palette_contrast(colour, behind.lightest));
}

/* A change of hue counts for more than one of brightness, since the hue carries the meaning. */
static int distance(struct rgb from, struct rgb to)
{
    const int red = to.red - from.red;
    const int green = to.green - from.green;
    const int blue = to.blue - from.blue;
    const int brightness = (red + green + blue) / 3;
    return (red - green) * (red - green) + (green - blue) * (green - blue) + (blue - red) * (blue - red) +
           brightness * brightness;
}

int16_t palette_legible(int colour, struct background_range behind, float contrast, int colour_count)
{
    /* Users redefine the basic colours, so they are left alone where there are others. */
    const int first = colour_count >= PALETTE_SIZE ? CUBE : 0;
    const int end = colour_count >= PALETTE_SIZE ? PALETTE_SIZE : min_int(colour_count, CUBE);
    int best = palette_contrast_on(BLACK, behind) > palette_contrast_on(WHITE, behind) ? BLACK : WHITE;
    int least = INT_MAX;
    for (int candidate = first; candidate < end; candidate++) {
        const int away = distance(rgb_of(colour), rgb_of(candidate));
        if (away < least && palette_contrast_on(candidate, behind) >= contrast) {
            best = candidate;
            least = away;
        }
    }
    return (int16_t)best;
}

bool palette_is_light(int colour)
{
    return palette_contrast(colour, PALETTE_BLACK) > palette_contrast(colour, PALETTE_WHITE);
}

/* ---- Styles ---- */

static bool parse_colour(const char *word, int16_t *colour)
{
    static const char *const names[] = {"default", "black",   "red",  "green", "yellow",
                                        "blue",    "magenta", "cyan", "white", NULL};
    const bool bright = text_has_prefix_nocase(word, "bright-");
    const int index = text_find_word(names, bright ? word + strlen("bright-") : word);
    int value = index - 1 + (bright ? 8 : 0);
    if (word[0] == '#' && strlen(word) == 7 && strspn(word + 1, "0123456789abcdefABCDEF") == 6)
        value = palette_from_rgb((uint32_t)strtoul(word + 1, NULL, 16));
    else if (index < (bright ? 1 : 0) && !text_to_int(word, 0, UINT8_MAX, &value))
        return false;
    *colour = (int16_t)value;
    return true;
}

bool style_parse(const char *text, struct style *style)
{
    static const char *const attributes[] = {"bold", "dim", "underline", "reverse", NULL};
    char words[128];
    char *rest = NULL;
    struct style parsed = {DEFAULT_COLOUR, DEFAULT_COLOUR, 0};
    text_copy(words, sizeof words, text);
    for (const char *word = strtok_r(words, " \t", &rest); word != NULL; word = strtok_r(NULL, " \t", &rest)) {
        const int attribute = text_find_word(attributes, word);
        const bool is_background = text_equal_nocase(word, "on");
        if (is_background)
            word = strtok_r(NULL, " \t", &rest);
        if (attribute >= 0)
            parsed.attributes |= (uint8_t)(1 << attribute);
        else if (word == NULL || !parse_colour(word, is_background ? &parsed.background : &parsed.foreground))
            return false;
    }
    *style = parsed;
    return true;
}

struct style style_fit(struct style style, int colour_count)
{
    if (colour_count >= PALETTE_SIZE)
        return style;
    style.foreground = palette_simplify(style.foreground);
    style.background = palette_simplify(style.background);
    if (colour_count < 16 && style.foreground >= 8) {
        style.foreground -= 8;
        style.attributes |= ATTRIBUTE_BOLD;
    }
    if (colour_count < 16 && style.background >= 8)
        style.background -= 8;
    return style;
}
