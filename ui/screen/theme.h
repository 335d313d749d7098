/* Colours and attributes, named by what they are for. */
#ifndef UI_SCREEN_THEME_H
#define UI_SCREEN_THEME_H

#include "ui/screen/style.h"

enum { SAMPLE_COLOURS = 12 };

/* Of a sample's colour: faint when silent or muted, and bright when its note has just been struck. */
enum shade { SHADE_FAINT, SHADE_NORMAL, SHADE_BRIGHT, SHADE_COUNT };

/* What a piece of text is for. The theme gives each a style. */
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
    /* These three lie behind other roles, as highlights. */
    ROLE_PLAYING,
    ROLE_CURSOR,
    ROLE_PANEL,
    /* The samples' colours, in each shade: see theme_sample_role(). */
    ROLE_FIRST_SAMPLE,
    ROLE_COUNT = ROLE_FIRST_SAMPLE + SHADE_COUNT * SAMPLE_COLOURS,
};

/* A background laid over text of any role. */
enum highlight { HIGHLIGHT_NONE, HIGHLIGHT_PLAYING, HIGHLIGHT_CURSOR, HIGHLIGHT_PANEL, HIGHLIGHT_COUNT };

enum theme { THEME_DEFAULT, THEME_PROTRACKER, THEME_MONO, THEME_COUNT };

/* The terminal's own. Where it is not known, the colours must suit both. */
enum background { BACKGROUND_AUTO, BACKGROUND_DARK, BACKGROUND_LIGHT };

/* A theme, and the single colours that the user has set over it. */
struct appearance {
    enum theme theme;
    enum background background;
    bool is_custom[ROLE_COUNT];
    struct style custom[ROLE_COUNT];
};

/* A role as the config file spells it, with the default theme's value. */
struct colour_setting {
    char name[24]; /* empty if it follows from another's */
    char initial[32];
};

/* NULL-terminated. */
extern const char *const theme_words[];
extern const char *const background_words[];

/* One of the samples' colours, from 1 to SAMPLE_COLOURS. 0 is a plain note's. */
enum role theme_sample_role(int colour, enum shade shade);
/* `role` if the user has given it a style, and else `usual`: `note` and `scope` win over a sample's colour. */
enum role theme_prefer(const struct appearance *appearance, enum role role, enum role usual);
/* Whether it is meant to recede: lines, dots and what is silent. */
bool theme_is_faint(enum role role);
struct colour_setting theme_setting(enum role role);
/* From the value of COLORFGBG, which may be NULL. */
enum background theme_background_of(const char *colours);
/* From a colour as a terminal reports it, such as "rgb:ffff/ffff/dddd". */
enum background theme_background_reported(const char *colour);
/*
 * The style to draw a role in: the theme's or the user's, adjusted so that it can be read on its background.
 * `colour_count` is the terminal's; 0 for none.
 */
struct style theme_style(const struct appearance *appearance, enum role role, enum highlight highlight,
                         int colour_count);

#endif
