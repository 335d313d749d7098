#include "ui/screen/inks.h"

#include "base/numbers.h"
#include "base/text.h"
#include "ui/screen/ascii.h"
#include "ui/screen/look.h"

#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <stdlib.h>
#include <string.h>

enum { NO_PAIR = -1 };

static attr_t attributes_of(struct style style)
{
    return (style.attributes & ATTRIBUTE_BOLD ? A_BOLD : 0) | (style.attributes & ATTRIBUTE_DIM ? A_DIM : 0) |
           (style.attributes & ATTRIBUTE_UNDERLINE ? A_UNDERLINE : 0) |
           (style.attributes & ATTRIBUTE_REVERSE ? A_REVERSE : 0);
}

static int count_colours(void)
{
    const char *no_colour = getenv("NO_COLOR");
    if (!has_colors() || (no_colour != NULL && no_colour[0] != '\0'))
        return 0;
    /* A direct-colour terminal takes large numbers for red, green and blue, so it gets the basic ones. */
    return COLORS > PALETTE_SIZE ? 8 : COLORS;
}

/* Not alloc_pair(), which when it runs out recolours pairs that are still on the screen. */
static short pair_of(struct inks *inks, int16_t foreground, int16_t background)
{
    for (int pair = 0; pair < inks->pair_count; pair++)
        if (inks->pairs[pair].foreground == foreground && inks->pairs[pair].background == background)
            return (short)pair;
    const short pair = (short)inks->pair_count;
    if (pair >= min_int(COLOR_PAIRS, MOST_PAIRS) || init_pair(pair, foreground, background) == ERR)
        return NO_PAIR;
    inks->pairs[inks->pair_count++] = (struct style){foreground, background, 0};
    return pair;
}

void inks_mix(struct inks *inks, const struct look *look, enum background reported)
{
    const char *type = getenv("TERM");
    const int colour_count = count_colours();
    struct look seen = *look;
    if (seen.background == BACKGROUND_AUTO)
        seen.background = reported;
    if (seen.background == BACKGROUND_AUTO)
        seen.background = theme_background_of(getenv("COLORFGBG"));
    inks->on_console = type != NULL && text_has_prefix_nocase(type, "linux");
    inks->pairs[0] = (struct style){DEFAULT_COLOUR, DEFAULT_COLOUR, 0};
    inks->pair_count = 1;
    memset(inks->two_coloured, 0, sizeof inks->two_coloured);
    for (enum band band = 0; band < BAND_COUNT; band++) {
        for (enum role role = 0; role < ROLE_COUNT; role++) {
            const struct style style = look_style(&seen, role, band, colour_count);
            const short pair = pair_of(inks, style.foreground, style.background);
            inks->plain[band][role] = (struct ink){style, (short)max_int(pair, 0)};
        }
    }
}

/* NO_PAIR if there are none left, or the backdrop has no colour. */
static short two_coloured_pair(struct inks *inks, struct glyph glyph)
{
    const struct ink *plain = inks->plain[glyph.band];
    const int16_t behind = plain[glyph.backdrop].style.foreground;
    short *pair = &inks->two_coloured[glyph.band][glyph.role][glyph.backdrop];
    if (*pair == 0 && behind == DEFAULT_COLOUR)
        *pair = NO_PAIR;
    else if (*pair == 0)
        *pair = pair_of(inks, plain[glyph.role].style.foreground, behind);
    return *pair;
}

void inks_draw(struct inks *inks, int x, int y, struct glyph glyph)
{
    struct ink ink = inks->plain[glyph.band][glyph.role];
    uint32_t character = glyph.character;
    if (glyph.backdrop != 0) {
        const short pair = two_coloured_pair(inks, glyph);
        if (pair != NO_PAIR)
            ink.pair = pair;
        else if (character == U'▀' || character == U'▄')
            character = U'█';
    }
    if (inks->on_console)
        character = ascii_console_stand_in(character);
    cchar_t cell;
    setcchar(&cell, (const wchar_t[]){(wchar_t)character, glyph.accent, 0}, attributes_of(ink.style), ink.pair, NULL);
    mvadd_wch(y, x, &cell);
}
