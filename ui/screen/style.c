#include "ui/screen/style.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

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
