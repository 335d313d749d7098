/* Colours and attributes, named by what they are for. */
#ifndef UI_SCREEN_THEME_H
#define UI_SCREEN_THEME_H

#include <stdbool.h>
#include <stdint.h>

enum { SAMPLE_COLOURS = 12 };

/* How brightly a sample's colour shows. */
enum glow { GLOW_FAINT, GLOW_RINGING, GLOW_STRUCK, GLOW_COUNT };

enum role {
    ROLE_TEXT,
    ROLE_DIM,
    ROLE_FRAME,
    ROLE_TITLE,
    ROLE_ACCENT,
    ROLE_BADGE,
    ROLE_WARNING,
    ROLE_ERROR,
    ROLE_NOTE,
    ROLE_SAMPLE,
    ROLE_EMPTY,
    ROLE_BEAT,
    ROLE_PITCH_EFFECT,
    ROLE_VOLUME_EFFECT,
    ROLE_PAN_EFFECT,
    ROLE_FLOW_EFFECT,
    ROLE_OTHER_EFFECT,
    ROLE_METER_LOW,
    ROLE_METER_MIDDLE,
    ROLE_METER_HIGH,
    ROLE_SCOPE,
    ROLE_LOOP,
    ROLE_LIT,
    ROLE_MUTED,
    ROLE_SOLO,
    ROLE_FOLDER,
    ROLE_FAINT_SCOPE,
    ROLE_FAINT_EFFECT,
    ROLE_SPECTRUM_LOW,
    ROLE_SPECTRUM_MIDDLE,
    ROLE_SPECTRUM_HIGH,
    ROLE_SPECTRUM_TOP,
    ROLE_SPECTRUM_CAP,
    /* These two lie behind other roles, as bands. */
    ROLE_PLAYING,
    ROLE_CURSOR,
    /* The samples' colours, in each glow: see theme_sample_role(). */
    ROLE_FIRST_SAMPLE,
    ROLE_COUNT = ROLE_FIRST_SAMPLE + GLOW_COUNT * SAMPLE_COLOURS,
};

enum band { BAND_NONE, BAND_PLAYING, BAND_CURSOR, BAND_COUNT };

enum theme { THEME_DEFAULT, THEME_PROTRACKER, THEME_MONO, THEME_COUNT };

enum attribute { ATTRIBUTE_BOLD = 1, ATTRIBUTE_DIM = 2, ATTRIBUTE_UNDERLINE = 4, ATTRIBUTE_REVERSE = 8 };

enum { DEFAULT_COLOUR = -1 };

struct style {
    int16_t foreground;
    int16_t background;
    uint8_t attributes;
};

/* A theme, and the single colours that the user has set over it. */
struct look {
    enum theme theme;
    bool is_custom[ROLE_COUNT];
    struct style custom[ROLE_COUNT];
};

/* NULL-terminated. */
extern const char *const theme_words[];

/* The one colour of the sample or instrument that cells call `sound`, from 1. Without one, 0, it is a plain note's. */
enum role theme_sample_role(int sound, enum glow glow);

const char *theme_role_name(enum role role);
/* The default theme's value for a role, as the config file would spell it. */
const char *theme_default_style(enum role role);
/* Takes "[COLOUR] [on COLOUR] [bold] [dim] [underline] [reverse]"; a colour is a name, 0 to 255, or #rrggbb. */
bool theme_parse_style(const char *text, struct style *style);
/* What to draw with on a terminal that has this many colours; 0 for none. */
struct style theme_style(const struct look *look, enum role role, enum band band, int colour_count);

#endif
