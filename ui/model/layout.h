/* How the pattern view shares out its room, for any size of terminal and any number of channels. */
#ifndef UI_MODEL_LAYOUT_H
#define UI_MODEL_LAYOUT_H

#include "ui/screen/canvas.h"

enum visual { VISUAL_SCOPES, VISUAL_SPECTRUM, VISUAL_NONE, VISUAL_COUNT };

/* From roomy to tight. */
enum cell_format {
    CELL_SPACED,          /* C-3 05 A04 */
    CELL_PACKED,          /* C-305A04 */
    CELL_NOTE_AND_EFFECT, /* C-3A04 */
    CELL_SINGLE,          /* C-3, or else A04 */
};

enum { GUTTER_WIDTH = 4, SAMPLE_ENTRY_WIDTH = 28 };

struct layout_needs {
    int channel_count;
    int sample_count;
    bool volume_column;
    enum visual visual;
};

/* An area that is left out has no height. */
struct pattern_layout {
    enum cell_format format;
    int text_width;   /* of a cell */
    int column_width; /* of a channel, with the line at its left */
    int spare_width;  /* shared out among the columns, one each */
    int visible_channels;
    struct area headings;
    struct area visual;
    struct area meters;
    struct area rows;
    struct area overview; /* every channel's meter and mute, where not all have a column */
    struct area samples;  /* with its title */
    bool samples_beside;  /* rather than below */
};

struct pattern_layout layout_pattern(struct area room, const struct layout_needs *needs);
/* The part of `area` that lies under one of the visible channels, without the line at its left. */
struct area layout_column(const struct pattern_layout *layout, struct area area, int column);

#endif
