#include "ui/layout/pattern_layout.h"

#include "base/numbers.h"

enum { PADDING = 2, NARROWEST_PANEL = 22, USUAL_PANEL = 43, WIDEST_PANEL = 60, NARROWEST_PITCH_GRAPH = 9 };

int layout_cell_width(enum cell_format format)
{
    static const int widths[CELL_FORMAT_COUNT] = {[CELL_WITH_VOLUME] = 14,
                                                  [CELL_WHOLE] = 10,
                                                  [CELL_NOTE_AND_EFFECT] = 7,
                                                  [CELL_NOTE_AND_SAMPLE] = 6,
                                                  [CELL_NOTE] = 3};
    return widths[format];
}

/* With the line at its left. */
static int column_width(enum cell_format format)
{
    return layout_cell_width(format) + 1;
}

static enum cell_format roomiest_format(const struct layout_needs *needs)
{
    return (enum cell_format)max_int((int)needs->format, needs->volume_column ? CELL_WITH_VOLUME : CELL_WHOLE);
}

static enum cell_format fitting_format(const struct layout_needs *needs, int width, int count)
{
    enum cell_format format = roomiest_format(needs);
    while (needs->format == CELL_AUTOMATIC && format != CELL_NOTE && count * column_width(format) > width)
        format++;
    return format;
}

/* The samples go beside the pattern only if no cell loses by it. That is settled per song, so they stay put. */
static int panel_width(int width, const struct layout_needs *needs)
{
    const int spare = width - GUTTER_WIDTH - needs->channel_count * column_width(roomiest_format(needs));
    if (spare < NARROWEST_PANEL || needs->sample_count == 0)
        return 0;
    const int after_padding = spare - needs->channel_count * PADDING;
    const int panel = after_padding < SAMPLE_ENTRY_WIDTH
                          ? min_int(spare, SAMPLE_ENTRY_WIDTH)
                          : min_int(after_padding, clamp_int(width / 4, USUAL_PANEL, WIDEST_PANEL));
    return panel + (spare - panel) % needs->channel_count;
}

static int count_channels(channel_set set, int end)
{
    int count = 0;
    for (int channel = 0; channel < end; channel++)
        count += channel_is_in(set, channel);
    return count;
}

/* Unless asked, empty channels give up their room only for fuller cells or less scrolling, so that columns seldom move.
 */
static bool hides_empty(const struct layout_needs *needs, int width)
{
    const int used = count_channels(~needs->empty, needs->channel_count);
    const enum cell_format even = fitting_format(needs, width, needs->channel_count);
    if (used == 0 || needs->hide_empty)
        return used > 0;
    if (needs->format != CELL_AUTOMATIC || needs->channel_count <= FEW_CHANNELS ||
        (even == CELL_WHOLE && !needs->volume_meets_effect))
        return false;
    return fitting_format(needs, width, used) < even || needs->channel_count * column_width(even) > width;
}

static void add_column(struct pattern_layout *layout, int channel, int width, enum cell_format format)
{
    const struct pattern_column *last = layout->column_count > 0 ? &layout->columns[layout->column_count - 1] : NULL;
    const int line = last != NULL ? last->x + last->width : GUTTER_WIDTH;
    layout->columns[layout->column_count++] = (struct pattern_column){channel, line + 1, width - 1, format};
    layout->in_sight |= channel_only(channel);
}

static void choose_columns(struct pattern_layout *layout, int width, const struct layout_needs *needs)
{
    const channel_set shown = hides_empty(needs, width) ? ~needs->empty : ~(channel_set)0;
    const int count = count_channels(shown, needs->channel_count);
    const enum cell_format format = fitting_format(needs, width, count);
    const int visible = clamp_int(width / column_width(format), 1, count);
    const int selected = count_channels(shown, needs->selected);
    layout->scroll = clamp_int(clamp_int(needs->scroll, selected + 1 - visible, selected), 0, count - visible);
    layout->more_to_the_right = layout->scroll + visible < count;
    for (int channel = 0, index = 0; channel < needs->channel_count; channel++) {
        if (channel_is_in(shown, channel) && index++ >= layout->scroll && index <= layout->scroll + visible)
            add_column(layout, channel, width / visible, format);
    }
}

static int visual_height(int height, enum visual visual)
{
    if (visual == VISUAL_NONE || height < 12)
        return 0;
    return visual == VISUAL_SPECTRUM ? clamp_int(height / 5, 4, 14) : clamp_int(height / 9 + height / 48, 2, 10);
}

/* In columns no wider than a note, a scope would say no more than the meter below it. */
static bool scopes_are_crowded_out(int width, const struct layout_needs *needs)
{
    return needs->visual == VISUAL_SCOPES && needs->format == CELL_AUTOMATIC && !needs->hide_empty &&
           needs->channel_count * (column_width(CELL_NOTE) + 1) > width - GUTTER_WIDTH;
}

static int height_of_samples_below(struct area room, int sample_count)
{
    const int lines = divide_rounding_up(sample_count, max_int(1, room.width / SAMPLE_ENTRY_WIDTH));
    return sample_count > 0 && room.height >= 30 ? min_int(lines, room.height / 4) + 1 : 0;
}

static int height_of_spare_spectrum(struct area panel, const struct layout_needs *needs)
{
    enum { LOWEST_PANEL = 45, TITLE_AND_FACTS = 12, LOWEST = 8, HIGHEST = 24 };
    const int spare = panel.height - needs->sample_count - TITLE_AND_FACTS;
    const bool fits = panel.height >= LOWEST_PANEL && spare >= LOWEST;
    return fits && needs->visual == VISUAL_SCOPES ? min_int(spare, HIGHEST) : 0;
}

struct pattern_layout layout_pattern(struct area room, const struct layout_needs *needs)
{
    struct pattern_layout layout = {0};
    const int visual = scopes_are_crowded_out(room.width, needs) ? 0 : visual_height(room.height, needs->visual);
    const int panel = panel_width(room.width, needs);
    layout.samples_beside = panel > 0;
    layout.samples = panel > 0 ? area_take_right(&room, panel)
                               : area_take_bottom(&room, height_of_samples_below(room, needs->sample_count));
    if (layout.samples_beside)
        layout.spare_spectrum = area_take_bottom(&layout.samples, height_of_spare_spectrum(layout.samples, needs));
    const int width = max_int(1, room.width - GUTTER_WIDTH);
    choose_columns(&layout, width, needs);
    const bool scrolls = layout.scroll > 0 || layout.more_to_the_right;
    if (scrolls || (needs->hide_empty && layout.column_count < needs->channel_count)) {
        layout.overview_labels = area_take_top(&room, room.height >= 14 && needs->channel_count <= width);
        layout.overview = area_take_top(&room, divide_rounding_up(needs->channel_count, width));
    }
    /* The spectrum belongs to no channel, so it stands above their headings. */
    if (needs->visual == VISUAL_SPECTRUM)
        layout.visual = area_take_top(&room, visual);
    layout.headings = area_take_top(&room, 1);
    if (needs->visual != VISUAL_SPECTRUM)
        layout.visual = area_take_top(&room, visual);
    /* So that the sounding line does not read as a row, it has a rule below it, or else the meters. */
    const bool has_rule = room.height > 17;
    if (!has_rule)
        layout.sounding = area_take_top(&room, room.height > 6);
    layout.meters = area_take_top(&room, room.height > 1);
    if (has_rule)
        layout.sounding = area_take_top(&room, 2);
    layout.rows = room;
    return layout;
}

struct area layout_column(const struct pattern_column *column, struct area area)
{
    return (struct area){area.x + column->x, area.y, column->width, area.height};
}

bool layout_column_is_wide(const struct pattern_column *column)
{
    return column->width - layout_cell_width(column->format) >= NARROWEST_PITCH_GRAPH + PADDING;
}

struct area layout_column_text(const struct pattern_column *column, struct area area)
{
    const int spare = max_int(0, column->width - layout_cell_width(column->format));
    area = layout_column(column, area);
    area_take_left(&area, layout_column_is_wide(column) ? 1 : spare / 2);
    return area;
}
