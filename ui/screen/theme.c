#include "ui/screen/theme.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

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

enum role theme_sample_role(int sound, enum glow glow)
{
    if (sound <= 0)
        return glow == GLOW_FAINT ? ROLE_DIM : ROLE_NOTE;
    return (enum role)(ROLE_FIRST_SAMPLE + (int)glow * SAMPLE_COLOURS + (sound - 1) % SAMPLE_COLOURS);
}

enum role theme_prefer(const struct look *look, enum role role, enum role usual)
{
    return look->is_custom[role] ? role : usual;
}

enum glow theme_glow_of(enum role role)
{
    return (enum glow)((role - ROLE_FIRST_SAMPLE) / SAMPLE_COLOURS);
}

int theme_sample_index_of(enum role role)
{
    return (int)(role - ROLE_FIRST_SAMPLE) % SAMPLE_COLOURS;
}

bool theme_is_faint(enum role role)
{
    if (role >= ROLE_FIRST_SAMPLE)
        return theme_glow_of(role) == GLOW_FAINT;
    return role == ROLE_FRAME || role == ROLE_EMPTY || role == ROLE_FAINT_SCOPE;
}

struct colour_setting theme_setting(enum role role)
{
    struct colour_setting setting = {0};
    if (role < ROLE_FIRST_SAMPLE) {
        text_copy(setting.name, sizeof setting.name, roles[role].name);
        text_copy(setting.initial, sizeof setting.initial, roles[role].rich);
    } else if (theme_glow_of(role) == GLOW_RINGING) {
        const int index = theme_sample_index_of(role);
        text_format(setting.name, sizeof setting.name, "sample-%d", index + 1);
        text_format(setting.initial, sizeof setting.initial, "%d",
                    sample_colours_style(SCHEME_FOR_BOTH, index, GLOW_RINGING, PALETTE_SIZE).foreground);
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

const char *theme_text(const struct look *look, enum role role, int colour_count)
{
    const struct role_styles *styles = &roles[role];
    if (colour_count < 8 || look->theme == THEME_MONO)
        return styles->mono;
    if (look->theme == THEME_PROTRACKER)
        return styles->protracker;
    const char *special = special_text(look->background, role, colour_count);
    if (special != NULL)
        return special;
    return colour_count >= PALETTE_SIZE ? styles->rich : styles->basic;
}
