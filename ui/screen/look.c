#include "ui/screen/look.h"

#include <stddef.h>

static enum sample_scheme scheme_on(const struct look *look, struct ground ground)
{
    if (look->theme == THEME_PROTRACKER)
        return SCHEME_OF_BLUES;
    if (ground.darkest != ground.lightest)
        return SCHEME_FOR_BOTH;
    return palette_is_light(ground.darkest) ? SCHEME_FOR_LIGHT : SCHEME_FOR_DARK;
}

/* NULL where the user has set none. */
static const struct style *custom_style(const struct look *look, enum role role, int colour_count)
{
    if (role >= ROLE_FIRST_SAMPLE) {
        role = theme_sample_role(theme_sample_index_of(role) + 1, GLOW_RINGING);
        role = look->is_custom[role] ? role : ROLE_SAMPLE;
    }
    return look->is_custom[role] && colour_count >= 8 ? &look->custom[role] : NULL;
}

static struct style named_style(const struct look *look, enum role role, int colour_count)
{
    const struct style *custom = custom_style(look, role, colour_count);
    struct style style = {DEFAULT_COLOUR, DEFAULT_COLOUR, 0};
    if (custom != NULL)
        return *custom;
    style_parse(theme_text(look, role, colour_count), &style);
    return style;
}

static struct style wished_style(const struct look *look, enum role role, struct ground ground, int colour_count)
{
    if (role < ROLE_FIRST_SAMPLE)
        return named_style(look, role, colour_count);
    const struct style *custom = custom_style(look, role, colour_count);
    if (custom != NULL)
        return sample_colours_glow(*custom, theme_glow_of(role));
    return sample_colours_style(scheme_on(look, ground), theme_sample_index_of(role), theme_glow_of(role),
                                look->theme == THEME_MONO ? 0 : colour_count);
}

static struct ground ground_of(const struct look *look, int16_t background)
{
    enum { NEARLY_BLACK = 233 };
    if (background != DEFAULT_COLOUR)
        return (struct ground){background, background};
    return (struct ground){look->background == BACKGROUND_LIGHT ? PALETTE_WHITE : NEARLY_BLACK,
                           look->background == BACKGROUND_DARK ? NEARLY_BLACK : PALETTE_WHITE};
}

static float least_contrast(enum role role, enum band band, struct ground ground)
{
    if (theme_is_faint(role))
        return 2;
    if (ground.darkest != ground.lightest)
        return 2.5F;
    /* The chosen line must not be harder to read than the others. */
    return band == BAND_CURSOR ? 4.5F : 3;
}

/* Fits the style to the terminal, and moves its colour as little as it takes to be read. */
static struct style legible(const struct look *look, enum role role, struct style wished, enum band band,
                            int colour_count)
{
    struct style style = style_fit(wished, colour_count);
    const struct ground ground = ground_of(look, style.background);
    const float contrast = least_contrast(role, band, ground);
    if (style.foreground != DEFAULT_COLOUR && palette_contrast_on(style.foreground, ground) < contrast) {
        style.foreground = palette_legible(wished.foreground, ground, contrast, colour_count);
        /* Not the bold that stood in for a bright colour. */
        style.attributes = wished.attributes;
    }
    return style;
}

static struct style on_field(const struct look *look, enum role role, int colour_count)
{
    const struct style text = named_style(look, ROLE_TEXT, colour_count);
    struct style style = wished_style(look, role, ground_of(look, text.background), colour_count);
    if (style.background == DEFAULT_COLOUR && text.background != DEFAULT_COLOUR) {
        style.background = text.background;
        if (style.foreground == DEFAULT_COLOUR)
            style.foreground = text.foreground;
    }
    if (custom_style(look, role, colour_count) != NULL)
        return style_fit(style, colour_count);
    return legible(look, role, style, BAND_NONE, colour_count);
}

static bool keeps_colour(const struct look *look, enum role role, enum band band, int colour_count)
{
    /* Terminals differ too much in their basic colours for one to be trusted on another. */
    if (colour_count < PALETTE_SIZE)
        return false;
    /* ProTracker's playing row is black on grey. */
    if (look->theme == THEME_PROTRACKER && band == BAND_PLAYING && !theme_is_faint(role))
        return false;
    return role != ROLE_TEXT && role != ROLE_TITLE && role != ROLE_DIM;
}

static struct style on_band(const struct look *look, enum role role, enum band band, struct style strip,
                            int colour_count)
{
    struct style style = wished_style(look, role, ground_of(look, strip.background), colour_count);
    if (style.background != DEFAULT_COLOUR && role != ROLE_TEXT)
        return on_field(look, role, colour_count);
    if (!keeps_colour(look, role, band, colour_count) || style.foreground == DEFAULT_COLOUR)
        style.foreground = strip.foreground;
    style.background = strip.background;
    style.attributes = (uint8_t)((style.attributes & ~ATTRIBUTE_DIM) | strip.attributes);
    return legible(look, role, style, band, colour_count);
}

struct style look_style(const struct look *look, enum role role, enum band band, int colour_count)
{
    static const enum role band_roles[BAND_COUNT] = {
        [BAND_PLAYING] = ROLE_PLAYING, [BAND_CURSOR] = ROLE_CURSOR, [BAND_PANEL] = ROLE_PANEL};
    if (band == BAND_NONE)
        return on_field(look, role, colour_count);
    const struct style style = named_style(look, band_roles[band], colour_count);
    if (style.background != DEFAULT_COLOUR && !(style.attributes & ATTRIBUTE_REVERSE))
        return on_band(look, role, band, style, colour_count);
    /* With no background to mark it, a band shows by having one style all along. */
    return on_field(look, band == BAND_PANEL ? role : band_roles[band], colour_count);
}
