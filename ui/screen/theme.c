#include "ui/screen/theme.h"

#include "base/text.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

/* ---- The colours that tell samples apart ---- */

enum sample_scheme { SCHEME_FOR_BOTH, SCHEME_FOR_DARK, SCHEME_FOR_LIGHT, SCHEME_OF_BLUES, SCHEME_COUNT };

/* Blue, orange, green, pink, gold, violet, teal, red, lime, purple, sky, tan: each far in hue from the one before. */
/* clang-format off */
static const uint8_t rich[SCHEME_COUNT][SHADE_COUNT][SAMPLE_COLOURS] = {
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

/* The same colour in another shade, as far as attributes can show it. */
static struct style with_shade(struct style style, enum shade shade)
{
    static const uint8_t attributes[SHADE_COUNT] = {[SHADE_FAINT] = ATTRIBUTE_DIM, [SHADE_BRIGHT] = ATTRIBUTE_BOLD};
    style.attributes |= attributes[shade];
    return style;
}

static struct style sample_style(enum sample_scheme scheme, int index, enum shade shade, int colour_count)
{
    if (colour_count >= PALETTE_SIZE)
        return (struct style){rich[scheme][shade][index], DEFAULT_COLOUR, shade == SHADE_BRIGHT ? ATTRIBUTE_BOLD : 0};
    struct style style = {DEFAULT_COLOUR, DEFAULT_COLOUR, 0};
    if (colour_count >= 8)
        style.foreground = basic[scheme][index];
    return with_shade(style, shade);
}

/* ---- The themes ---- */

const char *const theme_words[] = {"default", "protracker", "mono", NULL};
const char *const background_words[] = {"auto", "dark", "light", NULL};

/* The default colours are of middling brightness, so that they read on dark and on light backgrounds. */
static const struct role_styles {
    const char *name;
    const char *rich;  /* 256 colours */
    const char *basic; /* 8 or 16 */
    const char *protracker;
    const char *mono;
} roles[ROLE_FIRST_SAMPLE] = {
    [ROLE_TEXT] = {"text", "default", "default", "250 on 16", ""},
    [ROLE_DIM] = {"dim", "244", "dim", "248", "dim"},
    [ROLE_FRAME] = {"frame", "60", "blue", "231", "dim"},
    [ROLE_TITLE] = {"title", "bold", "bold", "231 bold", "bold"},
    [ROLE_ACCENT] = {"accent", "32 bold", "cyan bold", "69 bold", "bold"},
    [ROLE_BADGE] = {"badge", "16 on 214 bold", "black on yellow", "16 on 220 bold", "reverse bold"},
    [ROLE_WARNING] = {"warning", "172", "yellow", "214", "bold"},
    [ROLE_ERROR] = {"error", "167 bold", "red bold", "196 bold", "bold"},
    [ROLE_NOTE] = {"note", "default", "default", "69 bold", "bold"},
    [ROLE_SAMPLE] = {"sample", "37", "cyan", "69", ""},
    [ROLE_EMPTY] = {"empty", "60", "dim", "61", "dim"},
    [ROLE_BEAT] = {"beat", "68 bold", "cyan bold", "231 bold", "bold"},
    /* Effects are grey, since among the notes a hue means a sample. */
    [ROLE_PITCH_EFFECT] = {"pitch-effect", "244", "dim", "75", ""},
    [ROLE_VOLUME_EFFECT] = {"volume-effect", "244", "dim", "63", ""},
    [ROLE_PAN_EFFECT] = {"pan-effect", "244", "dim", "111", ""},
    [ROLE_FLOW_EFFECT] = {"flow-effect", "bold", "bold", "153 bold", "underline"},
    [ROLE_OTHER_EFFECT] = {"other-effect", "244", "dim", "105", ""},
    [ROLE_METER_LOW] = {"meter-low", "35", "green", "40", ""},
    [ROLE_METER_MIDDLE] = {"meter-middle", "172", "yellow", "226", ""},
    [ROLE_METER_HIGH] = {"meter-high", "167", "red", "196", ""},
    [ROLE_SCOPE] = {"scope", "38", "cyan", "220", ""},
    [ROLE_LOOP] = {"loop", "134", "magenta", "75", "bold"},
    [ROLE_LIT] = {"lit", "35 bold", "green bold", "226 bold", "bold"},
    [ROLE_MUTED] = {"muted", "231 on 131", "white on red bold", "231 on 124", "reverse"},
    [ROLE_SOLO] = {"solo", "16 on 78", "black on green", "16 on 40", "reverse bold"},
    [ROLE_FOLDER] = {"folder", "68 bold", "cyan bold", "75 bold", "bold"},
    [ROLE_FAINT_SCOPE] = {"faint-scope", "60", "dim", "240", "dim"},
    [ROLE_FAINT_EFFECT] = {"faint-effect", "244", "dim", "67", "dim"},
    [ROLE_SPECTRUM_LOW] = {"spectrum-low", "32", "cyan", "40", ""},
    [ROLE_SPECTRUM_MIDDLE] = {"spectrum-middle", "36", "green", "154", ""},
    [ROLE_SPECTRUM_HIGH] = {"spectrum-high", "172", "yellow", "226", ""},
    [ROLE_SPECTRUM_TOP] = {"spectrum-top", "167", "red", "196", ""},
    [ROLE_SPECTRUM_CAP] = {"spectrum-cap", "244", "default", "250", ""},
    [ROLE_PLAYING] = {"playing", "231 on 236 bold", "white on blue", "16 on 248", "reverse"},
    [ROLE_CURSOR] = {"cursor", "231 on 24", "black on cyan", "16 on 220", "reverse bold underline"},
    [ROLE_PANEL] = {"panel", "default", "default", "16 on 248", ""},
};

enum role theme_sample_role(int colour, enum shade shade)
{
    if (colour <= 0)
        return shade == SHADE_FAINT ? ROLE_DIM : ROLE_NOTE;
    return (enum role)(ROLE_FIRST_SAMPLE + (int)shade * SAMPLE_COLOURS + (colour - 1) % SAMPLE_COLOURS);
}

enum role theme_prefer(const struct appearance *appearance, enum role role, enum role usual)
{
    return appearance->is_custom[role] ? role : usual;
}

/* This and the next take apart a role from ROLE_FIRST_SAMPLE on. */
static enum shade shade_of(enum role role)
{
    return (enum shade)((role - ROLE_FIRST_SAMPLE) / SAMPLE_COLOURS);
}

static int sample_index_of(enum role role)
{
    return (int)(role - ROLE_FIRST_SAMPLE) % SAMPLE_COLOURS;
}

bool theme_is_faint(enum role role)
{
    if (role >= ROLE_FIRST_SAMPLE)
        return shade_of(role) == SHADE_FAINT;
    return role == ROLE_FRAME || role == ROLE_EMPTY || role == ROLE_FAINT_SCOPE;
}

struct colour_setting theme_setting(enum role role)
{
    struct colour_setting setting = {0};
    if (role < ROLE_FIRST_SAMPLE) {
        text_copy(setting.name, sizeof setting.name, roles[role].name);
        text_copy(setting.initial, sizeof setting.initial, roles[role].rich);
    } else if (shade_of(role) == SHADE_NORMAL) {
        const int index = sample_index_of(role);
        text_format(setting.name, sizeof setting.name, "sample-%d", index + 1);
        text_format(setting.initial, sizeof setting.initial, "%d",
                    sample_style(SCHEME_FOR_BOTH, index, SHADE_NORMAL, PALETTE_SIZE).foreground);
    }
    return setting;
}

enum background theme_background_of(const char *colours)
{
    const char *last = colours != NULL ? strrchr(colours, ';') : NULL;
    int colour = 0;
    if (last == NULL || !text_to_int(last + 1, 0, UINT8_MAX, &colour))
        return BACKGROUND_AUTO;
    /* Bright black is a middling grey in xterm, but dark in the schemes that use it as a background. */
    return colour != 8 && palette_is_light(colour) ? BACKGROUND_LIGHT : BACKGROUND_DARK;
}

enum background theme_background_reported(const char *colour)
{
    if (!text_has_prefix_nocase(colour, "rgb:") && !text_has_prefix_nocase(colour, "rgba:"))
        return BACKGROUND_AUTO;
    const char *separator = strchr(colour, ':');
    uint32_t rgb = 0;
    for (int part = 0; part < 3; part++) {
        const size_t digits = strspn(separator + 1, "0123456789abcdefABCDEF");
        if (digits < 1 || digits > 4 || (part < 2 && separator[1 + digits] != '/'))
            return BACKGROUND_AUTO;
        const unsigned long full = (1UL << (4 * digits)) - 1;
        rgb = rgb << 8 | (uint8_t)(strtoul(separator + 1, NULL, 16) * UINT8_MAX / full);
        separator += 1 + digits;
    }
    return palette_is_light(palette_from_rgb(rgb)) ? BACKGROUND_LIGHT : BACKGROUND_DARK;
}

/* Where the default theme does better for knowing the background. NULL elsewhere. */
static const char *special_text(enum background background, enum role role, int colour_count)
{
    static const char *const on_light[ROLE_FIRST_SAMPLE] = {
        [ROLE_FRAME] = "146",       [ROLE_EMPTY] = "248",      [ROLE_FAINT_SCOPE] = "248",
        [ROLE_DIM] = "242",         [ROLE_ACCENT] = "26 bold", [ROLE_PLAYING] = "16 on 254 bold",
        [ROLE_CURSOR] = "16 on 153"};
    static const char *const basic_on_light[ROLE_FIRST_SAMPLE] = {
        [ROLE_ACCENT] = "blue bold",     [ROLE_SAMPLE] = "blue",       [ROLE_BEAT] = "blue bold",
        [ROLE_FOLDER] = "blue bold",     [ROLE_SCOPE] = "blue",        [ROLE_METER_LOW] = "blue",
        [ROLE_METER_MIDDLE] = "magenta", [ROLE_SPECTRUM_LOW] = "blue", [ROLE_SPECTRUM_MIDDLE] = "blue",
        [ROLE_SPECTRUM_HIGH] = "magenta"};
    if (background == BACKGROUND_LIGHT)
        return colour_count >= PALETTE_SIZE ? on_light[role] : basic_on_light[role];
    if (colour_count >= PALETTE_SIZE)
        return NULL;
    /* Too few of the basic colours read on both black and white, so the screen brings its own black. */
    return background == BACKGROUND_AUTO && role == ROLE_TEXT ? "white on black" : NULL;
}

/* The theme's own style for a role below ROLE_FIRST_SAMPLE, as the config file would spell it. */
static const char *style_text(const struct appearance *appearance, enum role role, int colour_count)
{
    const struct role_styles *styles = &roles[role];
    if (colour_count < 8 || appearance->theme == THEME_MONO)
        return styles->mono;
    if (appearance->theme == THEME_PROTRACKER)
        return styles->protracker;
    const char *special = special_text(appearance->background, role, colour_count);
    if (special != NULL)
        return special;
    return colour_count >= PALETTE_SIZE ? styles->rich : styles->basic;
}

/* ---- From a role to a style that can be read on its background ---- */

static enum sample_scheme scheme_on(const struct appearance *appearance, struct background_range behind)
{
    if (appearance->theme == THEME_PROTRACKER)
        return SCHEME_OF_BLUES;
    if (behind.darkest != behind.lightest)
        return SCHEME_FOR_BOTH;
    return palette_is_light(behind.darkest) ? SCHEME_FOR_LIGHT : SCHEME_FOR_DARK;
}

/* NULL where the user has set none. */
static const struct style *custom_style(const struct appearance *appearance, enum role role, int colour_count)
{
    if (role >= ROLE_FIRST_SAMPLE) {
        role = theme_sample_role(sample_index_of(role) + 1, SHADE_NORMAL);
        role = appearance->is_custom[role] ? role : ROLE_SAMPLE;
    }
    return appearance->is_custom[role] && colour_count >= 8 ? &appearance->custom[role] : NULL;
}

static struct style named_style(const struct appearance *appearance, enum role role, int colour_count)
{
    const struct style *custom = custom_style(appearance, role, colour_count);
    struct style style = {DEFAULT_COLOUR, DEFAULT_COLOUR, 0};
    if (custom != NULL)
        return *custom;
    style_parse(style_text(appearance, role, colour_count), &style);
    return style;
}

static struct style requested_style(const struct appearance *appearance, enum role role, struct background_range behind,
                                    int colour_count)
{
    if (role < ROLE_FIRST_SAMPLE)
        return named_style(appearance, role, colour_count);
    const struct style *custom = custom_style(appearance, role, colour_count);
    if (custom != NULL)
        return with_shade(*custom, shade_of(role));
    return sample_style(scheme_on(appearance, behind), sample_index_of(role), shade_of(role),
                        appearance->theme == THEME_MONO ? 0 : colour_count);
}

static struct background_range background_range_of(const struct appearance *appearance, int16_t background)
{
    enum { NEARLY_BLACK = 233 };
    if (background != DEFAULT_COLOUR)
        return (struct background_range){background, background};
    return (struct background_range){appearance->background == BACKGROUND_LIGHT ? PALETTE_WHITE : NEARLY_BLACK,
                                     appearance->background == BACKGROUND_DARK ? NEARLY_BLACK : PALETTE_WHITE};
}

static float least_contrast(enum role role, enum highlight highlight, struct background_range behind)
{
    if (theme_is_faint(role))
        return 2;
    if (behind.darkest != behind.lightest)
        return 2.5F;
    /* The chosen line must not be harder to read than the others. */
    return highlight == HIGHLIGHT_CURSOR ? 4.5F : 3;
}

/* Fits the style to the terminal, and moves its colour as little as it takes to be read. */
static struct style legible(const struct appearance *appearance, enum role role, struct style requested,
                            enum highlight highlight, int colour_count)
{
    struct style style = style_fit(requested, colour_count);
    const struct background_range behind = background_range_of(appearance, style.background);
    const float contrast = least_contrast(role, highlight, behind);
    if (style.foreground != DEFAULT_COLOUR && palette_contrast_on(style.foreground, behind) < contrast) {
        style.foreground = palette_legible(requested.foreground, behind, contrast, colour_count);
        /* Not the bold that stood in for a bright colour. */
        style.attributes = requested.attributes;
    }
    return style;
}

static struct style without_highlight(const struct appearance *appearance, enum role role, int colour_count)
{
    const struct style text = named_style(appearance, ROLE_TEXT, colour_count);
    struct style style =
        requested_style(appearance, role, background_range_of(appearance, text.background), colour_count);
    if (style.background == DEFAULT_COLOUR && text.background != DEFAULT_COLOUR) {
        style.background = text.background;
        if (style.foreground == DEFAULT_COLOUR)
            style.foreground = text.foreground;
    }
    if (custom_style(appearance, role, colour_count) != NULL)
        return style_fit(style, colour_count);
    return legible(appearance, role, style, HIGHLIGHT_NONE, colour_count);
}

static bool keeps_colour(const struct appearance *appearance, enum role role, enum highlight highlight,
                         int colour_count)
{
    /* Terminals differ too much in their basic colours for one to be trusted on another. */
    if (colour_count < PALETTE_SIZE)
        return false;
    /* ProTracker's playing row is black on grey. */
    if (appearance->theme == THEME_PROTRACKER && highlight == HIGHLIGHT_PLAYING && !theme_is_faint(role))
        return false;
    return role != ROLE_TEXT && role != ROLE_TITLE && role != ROLE_DIM;
}

static struct style with_highlight(const struct appearance *appearance, enum role role, enum highlight highlight,
                                   struct style highlight_style, int colour_count)
{
    struct style style =
        requested_style(appearance, role, background_range_of(appearance, highlight_style.background), colour_count);
    if (style.background != DEFAULT_COLOUR && role != ROLE_TEXT)
        return without_highlight(appearance, role, colour_count);
    if (!keeps_colour(appearance, role, highlight, colour_count) || style.foreground == DEFAULT_COLOUR)
        style.foreground = highlight_style.foreground;
    style.background = highlight_style.background;
    style.attributes = (uint8_t)((style.attributes & ~ATTRIBUTE_DIM) | highlight_style.attributes);
    return legible(appearance, role, style, highlight, colour_count);
}

struct style theme_style(const struct appearance *appearance, enum role role, enum highlight highlight,
                         int colour_count)
{
    static const enum role highlight_roles[HIGHLIGHT_COUNT] = {
        [HIGHLIGHT_PLAYING] = ROLE_PLAYING, [HIGHLIGHT_CURSOR] = ROLE_CURSOR, [HIGHLIGHT_PANEL] = ROLE_PANEL};
    if (highlight == HIGHLIGHT_NONE)
        return without_highlight(appearance, role, colour_count);
    const struct style style = named_style(appearance, highlight_roles[highlight], colour_count);
    if (style.background != DEFAULT_COLOUR && !(style.attributes & ATTRIBUTE_REVERSE))
        return with_highlight(appearance, role, highlight, style, colour_count);
    /* A highlight that has no background colour replaces the style of all the text in it. */
    return without_highlight(appearance, highlight == HIGHLIGHT_PANEL ? role : highlight_roles[highlight],
                             colour_count);
}
