#include "ui/model/layout.h"

#include "base/numbers.h"

enum { PADDING = 2, NARROWEST_PANEL = 22, USUAL_PANEL = 43, WIDEST_PANEL = 52 };

static int text_width(enum cell_format format, bool volume_column)
{
    static const int widths[][2] = {
        [CELL_SPACED] = {10, 14}, [CELL_PACKED] = {8, 11}, [CELL_NOTE_AND_EFFECT] = {6, 6}, [CELL_SINGLE] = {3, 3}};
    return widths[format][volume_column];
}

/* The samples go beside the pattern only if every cell can still be shown whole. */
static int panel_width(int width, const struct layout_needs *needs)
{
    const int column = text_width(CELL_SPACED, needs->volume_column) + 1;
    const int spare = width - GUTTER_WIDTH - needs->channel_count * column;
    if (spare < NARROWEST_PANEL || needs->sample_count == 0)
        return 0;
    const int after_padding = spare - needs->channel_count * PADDING;
    if (after_padding < SAMPLE_ENTRY_WIDTH)
        return min_int(spare, SAMPLE_ENTRY_WIDTH);
    return min_int(after_padding, clamp_int(width / 4, USUAL_PANEL, WIDEST_PANEL));
}

static void choose_columns(struct pattern_layout *layout, int width, const struct layout_needs *needs)
{
    width = max_int(1, width - GUTTER_WIDTH);
    layout->format = CELL_SPACED;
    while (layout->format != CELL_SINGLE &&
           needs->channel_count * (text_width(layout->format, needs->volume_column) + 1) > width)
        layout->format++;
    layout->text_width = text_width(layout->format, needs->volume_column);
    layout->visible_channels = clamp_int(width / (layout->text_width + 1), 1, needs->channel_count);
    layout->column_width = width / layout->visible_channels;
    layout->spare_width = width % layout->visible_channels;
}

static int visual_height(int height, enum visual visual)
{
    if (visual == VISUAL_NONE || height < 12)
        return 0;
    return visual == VISUAL_SPECTRUM ? clamp_int(height / 4, 4, 16) : clamp_int((height + 1) / 8, 2, 8);
}

static int height_of_samples_below(struct area room, int sample_count)
{
    const int lines = divide_rounding_up(sample_count, max_int(1, room.width / SAMPLE_ENTRY_WIDTH));
    return sample_count > 0 && room.height >= 30 ? min_int(lines, room.height / 4) + 1 : 0;
}

struct pattern_layout layout_pattern(struct area room, const struct layout_needs *needs)
{
    struct pattern_layout layout = {0};
    const int visual = visual_height(room.height, needs->visual);
    const int panel = panel_width(room.width, needs);
    layout.samples_beside = panel > 0;
    layout.samples = panel > 0 ? area_take_right(&room, panel)
                               : area_take_bottom(&room, height_of_samples_below(room, needs->sample_count));
    choose_columns(&layout, room.width, needs);
    if (layout.visible_channels < needs->channel_count)
        layout.overview =
            area_take_top(&room, divide_rounding_up(needs->channel_count, max_int(1, room.width - GUTTER_WIDTH)));
    layout.headings = area_take_top(&room, 1);
    layout.visual = area_take_top(&room, visual);
    layout.meters = area_take_top(&room, room.height > 1);
    layout.rows = room;
    return layout;
}

struct area layout_column(const struct pattern_layout *layout, struct area area, int column)
{
    const int left =
        GUTTER_WIDTH + column * layout->column_width + column * layout->spare_width / layout->visible_channels;
    const int right = GUTTER_WIDTH + (column + 1) * layout->column_width +
                      (column + 1) * layout->spare_width / layout->visible_channels;
    return (struct area){area.x + left + 1, area.y, right - left - 1, area.height};
}
