#include "ui/screen/ascii.h"

#include <stdbool.h>

enum { BRAILLE = 0x2800, TOP_DOTS = 0x09, MIDDLE_DOTS = 0x36, BOTTOM_DOTS = 0xC0 };

static uint32_t for_braille(uint32_t dots)
{
    if ((dots & TOP_DOTS) != 0)
        return (dots & BOTTOM_DOTS) != 0 ? '|' : '\'';
    if ((dots & MIDDLE_DOTS) != 0)
        return '-';
    return dots != 0 ? '_' : ' ';
}

uint32_t ascii_stand_in(uint32_t character)
{
    /* clang-format off */
    static const uint_least32_t drawn[] = U"♥♪┃─│┊┬┴┼├┤━╸·…▶◀■●↻←→↑↓×█▉▊▋▌▍▎▏▕▁▂▃▄▅▆▇░▒▓▲▼’«»„“\u00A0œ▀▔▴▾";
    static const char plain[] =            "**|-|:+++++==.~><#*@<>^vx####=-|||__.oo##.:+^v'\"\"\"\" o\"-^v";
    static const char latin_1[] = "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy";
    /* clang-format on */
    _Static_assert(sizeof drawn / sizeof drawn[0] == sizeof plain, "each character needs its stand-in");
    if (character < 0x80)
        return character;
    if (character >= 0xC0 && character <= 0xFF)
        return (uint32_t)latin_1[character - 0xC0];
    if (character >= BRAILLE && character <= BRAILLE + 0xFF)
        return for_braille(character - BRAILLE);
    for (int index = 0; drawn[index] != 0; index++)
        if (drawn[index] == character)
            return (uint32_t)plain[index];
    if (character >= U'─' && character <= U'╿')
        return '+';
    return character >= U'▀' && character <= U'▟' ? '#' : '?';
}

static uint32_t console_for_braille(uint32_t dots)
{
    enum { UPPER_DOTS = 0x1B, LOWER_DOTS = 0xE4 };
    const bool at_most_one = (dots & (dots - 1)) == 0;
    if (at_most_one)
        return dots != 0 ? U'·' : ' ';
    if ((dots & (TOP_DOTS | BOTTOM_DOTS)) == 0)
        return U'─';
    if ((dots & LOWER_DOTS) == 0)
        return U'▀';
    return (dots & UPPER_DOTS) == 0 ? U'▄' : U'█';
}

uint32_t ascii_console_stand_in(uint32_t character)
{
    /* clang-format off */
    static const uint_least32_t drawn[] = U"┃━╸…▶◀●↻×▉▊▋▍▎▏▕▁▂▃▅▆▇▔’„“œ╭╮╰╯┄┆┊╎▴▾";
    static const uint_least32_t shown[] = U"║══~►◄•@x██▌▌▌││__▄▄██─'\"\"o┌┐└┘─│││▲▼";
    /* clang-format on */
    _Static_assert(sizeof drawn == sizeof shown, "each character needs its stand-in");
    if (character >= BRAILLE && character <= BRAILLE + 0xFF)
        return console_for_braille(character - BRAILLE);
    for (int index = 0; character >= 0x80 && drawn[index] != 0; index++)
        if (drawn[index] == character)
            return shown[index];
    return character;
}
