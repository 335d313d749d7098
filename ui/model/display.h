/* How the user wants the screen to look and the keys to act. */
#ifndef UI_MODEL_DISPLAY_H
#define UI_MODEL_DISPLAY_H

#include "base/i18n.h"
#include "ui/layout/pattern_layout.h"
#include "ui/model/bindings.h"

/* The views, in the one table that gives each its tab, its word for --view and its command. */
/* In the order of the tabs: its enum value, its struct view_kind, its name, its key, and the help of "view-NAME". */
/* clang-format off */
#define VIEW_TABLE(ROW) \
    ROW(VIEW_PATTERN, pattern_view, "pattern", "F2", N_("show the pattern")) \
    ROW(VIEW_CHANNELS, channels_view, "channels", "F3", N_("show the channels")) \
    ROW(VIEW_ROLL, roll_view, "roll", "F4", N_("show the piano roll")) \
    ROW(VIEW_SAMPLES, samples_view, "samples", "F5", N_("show the samples")) \
    ROW(VIEW_SONG, song_view, "song", "F6", N_("show the song")) \
    ROW(VIEW_PLAYLIST, playlist_view, "playlist", "F7", N_("show the playlist")) \
    ROW(VIEW_BROWSER, browser_view, "files", "F8", N_("show the files")) \
    ROW(VIEW_COLLECTION, collection_view, "collection", "F9", N_("show the collection"))

/* The help follows the views that take turns. */
enum view {
#define ENUMERATE(view, ...) view,
    VIEW_TABLE(ENUMERATE)
#undef ENUMERATE
    VIEW_HELP,
    VIEW_COUNT
};
/* clang-format on */

/* Whether it shows the music as it plays, so that whoever has it open is only watching. */
static inline bool view_is_live(enum view view)
{
    return view < VIEW_SAMPLES;
}

/* Whether it lists files, and so has something to show before any song. */
static inline bool view_is_list(enum view view)
{
    return view >= VIEW_PLAYLIST && view < VIEW_HELP;
}

enum numbers { NUMBERS_DECIMAL, NUMBERS_HEX };
enum keyboard_layout { KEYBOARD_QWERTY, KEYBOARD_QWERTZ, KEYBOARD_AZERTY };

/* As --keyboard, --numbers and --view spell them. Each ends in NULL. */
extern const char *const keyboard_words[];
extern const char *const numbers_words[];
extern const char *const view_words[];

struct display_options {
    struct appearance appearance;
    struct bindings bindings;
    enum visual visual;
    enum cell_format cell_format;
    bool hide_empty;    /* the channels that are silent throughout the pattern in sight */
    bool written_notes; /* in place of those that are heard */
    enum view view;     /* to start in */
    enum numbers numbers;
    enum keyboard_layout keyboard;
    bool ascii;
    bool mouse;
};

struct number_text {
    char text[12];
};

/* A row, a position or a pattern as the screen shows it, with zeros in front up to so many digits. */
struct number_text display_number(const struct display_options *display, int number, int digits);

#endif
