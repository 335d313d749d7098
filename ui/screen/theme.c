#include "ui/screen/theme.h"

#include "base/numbers.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

const char *const theme_words[] = {"default", "protracker", "mono", NULL};

/* The default colours are of middling brightness, so that they read on dark and on light backgrounds. */
static const struct role_styles {
    const char *name;
    const char *rich;  /* 256 colours */
    const char *basic; /* 8 or 16 */
    const char *protracker;
    const char *mono;
} roles[ROLE_FIRST_SAMPLE] = {
    [ROLE_TEXT] = {"text", "default", "default", "250 on 16", ""},
    [ROLE_DIM] = {"dim", "244", "dim", "245", "dim"},
    [ROLE_FRAME] = {"frame", "60", "blue", "246", "dim"},
    [ROLE_TITLE] = {"title", "bold", "bold", "231 bold", "bold"},
    [ROLE_ACCENT] = {"accent", "32 bold", "cyan bold", "220 bold", "bold"},
    [ROLE_BADGE] = {"badge", "16 on 214 bold", "black on yellow", "16 on 220 bold", "reverse bold"},
    [ROLE_WARNING] = {"warning", "172", "yellow", "214", "bold"},
    [ROLE_ERROR] = {"error", "167 bold", "red bold", "196 bold", "bold"},
    [ROLE_NOTE] = {"note", "default", "default", "69 bold", "bold"},
    [ROLE_SAMPLE] = {"sample", "37", "cyan", "69", ""},
    [ROLE_EMPTY] = {"empty", "60", "dim", "19", "dim"},
    [ROLE_BEAT] = {"beat", "68 bold", "cyan bold", "231 bold", "bold"},
    [ROLE_PITCH_EFFECT] = {"pitch-effect", "172", "yellow", "75", ""},
    [ROLE_VOLUME_EFFECT] = {"volume-effect", "71", "green", "63", ""},
    [ROLE_PAN_EFFECT] = {"pan-effect", "68", "cyan", "111", ""},
    [ROLE_FLOW_EFFECT] = {"flow-effect", "168 bold", "red bold", "153 bold", "underline"},
    [ROLE_OTHER_EFFECT] = {"other-effect", "134", "magenta", "105", ""},
    [ROLE_METER_LOW] = {"meter-low", "35", "green", "40", ""},
    [ROLE_METER_MIDDLE] = {"meter-middle", "178", "yellow", "226", ""},
    [ROLE_METER_HIGH] = {"meter-high", "167", "red", "196", ""},
    [ROLE_SCOPE] = {"scope", "38", "cyan", "220", ""},
    [ROLE_LOOP] = {"loop", "134", "magenta", "75", "bold"},
    [ROLE_LIT] = {"lit", "35 bold", "green bold", "226 bold", "bold"},
    [ROLE_MUTED] = {"muted", "231 on 131", "white on red", "231 on 124", "reverse"},
    [ROLE_SOLO] = {"solo", "16 on 78", "black on green", "16 on 40", "reverse bold"},
    [ROLE_FOLDER] = {"folder", "68 bold", "cyan bold", "75 bold", "bold"},
    [ROLE_FAINT_SCOPE] = {"faint-scope", "60", "dim", "19", "dim"},
    [ROLE_FAINT_EFFECT] = {"faint-effect", "244", "dim", "61", "dim"},
    [ROLE_SPECTRUM_LOW] = {"spectrum-low", "32", "blue", "40", ""},
    [ROLE_SPECTRUM_MIDDLE] = {"spectrum-middle", "36", "cyan", "154", ""},
    [ROLE_SPECTRUM_HIGH] = {"spectrum-high", "172", "yellow", "226", ""},
    [ROLE_SPECTRUM_TOP] = {"spectrum-top", "167", "red", "196", ""},
    [ROLE_SPECTRUM_CAP] = {"spectrum-cap", "244", "default", "250", ""},
    [ROLE_PLAYING] = {"playing", "231 on 237 bold", "white on blue", "16 on 248", "reverse"},
    [ROLE_CURSOR] = {"cursor", "231 on 25", "black on cyan", "16 on 220", "reverse bold underline"},
};

enum role theme_sample_role(int sound, enum glow glow)
{
    if (sound <= 0)
        return glow == GLOW_FAINT ? ROLE_DIM : ROLE_NOTE;
    return (enum role)(ROLE_FIRST_SAMPLE + (int)glow * SAMPLE_COLOURS + (sound - 1) % SAMPLE_COLOURS);
}

const char *theme_role_name(enum role role)
{
    return roles[role].name;
}

const char *theme_default_style(enum role role)
{
    return roles[role].rich;
}

static int cube_step(long channel)
{
    return channel < 48 ? 0 : max_int(1, (int)(channel - 35) / 40);
}

static bool parse_colour(const char *word, int16_t *colour)
{
    static const char *const names[] = {"default", "black",   "red",  "green", "yellow",
                                        "blue",    "magenta", "cyan", "white", NULL};
    const bool bright = text_starts_with(word, "bright-");
    const int index = text_find_word(names, bright ? word + strlen("bright-") : word);
    int value = index - 1 + (bright ? 8 : 0);
    if (word[0] == '#' && strlen(word) == 7 && strspn(word + 1, "0123456789abcdefABCDEF") == 6) {
        const long rgb = strtol(word + 1, NULL, 16);
        value = 16 + 36 * cube_step(rgb >> 16) + 6 * cube_step(rgb >> 8 & 0xFF) + cube_step(rgb & 0xFF);
    } else if (index < (bright ? 1 : 0) && !text_to_int(word, 0, UINT8_MAX, &value)) {
        return false;
    }
    *colour = (int16_t)value;
    return true;
}

bool theme_parse_style(const char *text, struct style *style)
{
    static const char *const attributes[] = {"bold", "dim", "underline", "reverse", NULL};
    char words[128];
    char *rest = NULL;
    struct style parsed = {DEFAULT_COLOUR, DEFAULT_COLOUR, 0};
    text_copy(words, sizeof words, text);
    for (const char *word = strtok_r(words, " \t", &rest); word != NULL; word = strtok_r(NULL, " \t", &rest)) {
        const int attribute = text_find_word(attributes, word);
        const bool is_background = text_same(word, "on");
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

/* The nearest of the 16 basic colours. */
static int16_t simplify(int colour)
{
    enum { BLACK = 0, WHITE = 7, BRIGHT = 8, CUBE = 16, GREYS = 232 };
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

static struct style fit(struct style style, int colour_count)
{
    if (colour_count >= 256)
        return style;
    style.foreground = simplify(style.foreground);
    style.background = simplify(style.background);
    if (colour_count < 16 && style.foreground >= 8) {
        style.foreground -= 8;
        style.attributes |= ATTRIBUTE_BOLD;
    }
    if (colour_count < 16 && style.background >= 8)
        style.background -= 8;
    return style;
}

static struct style own_style(const struct look *look, enum role role, int colour_count)
{
    static const int16_t hues[SAMPLE_COLOURS] = {32, 166, 35, 169, 136, 99, 37, 167, 70, 134, 68, 137};
    if (role >= ROLE_FIRST_SAMPLE) {
        const int index = (int)role - ROLE_FIRST_SAMPLE;
        const bool has_colour = colour_count >= 8 && look->theme != THEME_MONO;
        return fit((struct style){has_colour ? hues[index % SAMPLE_COLOURS] : DEFAULT_COLOUR, DEFAULT_COLOUR,
                                  index / SAMPLE_COLOURS == GLOW_STRUCK ? ATTRIBUTE_BOLD : 0},
                   colour_count);
    }
    const struct role_styles *styles = &roles[role];
    const char *text = colour_count >= 256 ? styles->rich : styles->basic;
    if (colour_count < 8 || look->theme == THEME_MONO)
        text = styles->mono;
    else if (look->theme == THEME_PROTRACKER)
        text = styles->protracker;
    struct style style = look->custom[role];
    if (!look->is_custom[role] || colour_count < 8)
        theme_parse_style(text, &style);
    return fit(style, colour_count);
}

struct style theme_style(const struct look *look, enum role role, enum band band, int colour_count)
{
    /* A band has one style all along, so that whatever is on it stands out. */
    if (band != BAND_NONE)
        return own_style(look, band == BAND_PLAYING ? ROLE_PLAYING : ROLE_CURSOR, colour_count);
    struct style style = own_style(look, role, colour_count);
    if (style.background == DEFAULT_COLOUR)
        style.background = own_style(look, ROLE_TEXT, colour_count).background;
    return style;
}
