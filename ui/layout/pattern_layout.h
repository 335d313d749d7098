/* How the pattern view shares out its room, for any size of terminal and any number of channels. */
#ifndef UI_LAYOUT_PATTERN_LAYOUT_H
#define UI_LAYOUT_PATTERN_LAYOUT_H

#include "base/channel_set.h"
#include "ui/screen/canvas.h"

enum visual { VISUAL_SCOPES, VISUAL_SPECTRUM, VISUAL_NONE, VISUAL_COUNT };

/* From wide to narrow. */
enum cell_format {
    CELL_AUTOMATIC,       /* a setting only: the widest that fits */
    CELL_WITH_VOLUME,     /* C-3 05 v40 A04 */
    CELL_WHOLE,           /* C-3 05 A04, or a volume in place of the effect */
    CELL_NOTE_AND_EFFECT, /* C-3 A04, or the sample in place of the effect */
    CELL_NOTE_AND_SAMPLE, /* C-3 05 */
    CELL_NOTE,            /* C-3 */
    CELL_FORMAT_COUNT,
};

enum { GUTTER_WIDTH = 4, SAMPLE_ENTRY_WIDTH = 28, FEW_CHANNELS = 8 };

struct layout_needs {
    int channel_count;
    int sample_count;
    bool volume_column;
    enum visual visual;
    enum cell_format format;
    /* Of the pattern in the middle. */
    channel_set empty;
    bool volume_meets_effect;
    bool hide_empty;
    /* Where the channels scroll: how many were left of the first column before, and the one to keep in sight. */
    int scroll;
    int selected;
};

struct pattern_column {
    int channel;
    int x; /* from the view's left edge */
    int width;
    enum cell_format format;
};

/* An area that is left out has no height. */
struct pattern_layout {
    struct pattern_column columns[CHANNEL_LIMIT];
    int column_count;
    channel_set in_sight;
    int scroll;
    bool more_to_the_right;
    struct area headings;
    struct area visual;
    struct area meters;
    struct area sounding;
    struct area rows;
    struct area overview_labels;
    struct area overview;       /* every channel's meter and mute, where the columns scroll or the user hides some */
    struct area samples;        /* with its title */
    struct area spare_spectrum; /* under them, where a large terminal has room left */
    bool samples_beside;        /* rather than below */
};

int layout_cell_width(enum cell_format format);
struct pattern_layout layout_pattern(struct area room, const struct layout_needs *needs);
/* The part of `area` that lies under a column, without the line at its left. */
struct area layout_column(const struct pattern_column *column, struct area area);
/* The same from where the column's text begins, so that all that is written in it lines up. */
struct area layout_column_text(const struct pattern_column *column, struct area area);
/* Whether there is room after a cell for the pitch graph, or for an explanation. */
bool layout_column_is_wide(const struct pattern_column *column);

#endif
