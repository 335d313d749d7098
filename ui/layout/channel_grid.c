#include "ui/layout/channel_grid.h"

#include "base/numbers.h"

enum { NARROWEST_CARD = 24, LOWEST_SCOPE = 2, COLUMNS_A_SCOPE_LINE = 7, SHORTEST_LINE = 15 };

/* The width of the largest well-shaped scope, less the share of places left empty; 0 if the cards are too small. */
static int score_of(const struct channel_grid *cards, int count)
{
    const int width = cards->room.width / cards->columns;
    const int scope_height = cards->room.height / cards->rows - CARD_TEXT_LINES;
    if (width < NARROWEST_CARD || scope_height < LOWEST_SCOPE)
        return 0;
    return max_int(1, min_int(width, scope_height * COLUMNS_A_SCOPE_LINE) * count / (cards->columns * cards->rows));
}

static struct channel_grid fit_lines(struct area room, int count)
{
    const int height = max_int(1, room.height - 1);
    const int columns = clamp_int(divide_rounding_up(count, height), 1, max_int(1, room.width / SHORTEST_LINE));
    return (struct channel_grid){room, false, columns, clamp_int(divide_rounding_up(count, columns), 1, height)};
}

struct channel_grid channel_grid_fit(struct area room, int count, bool wants_cards)
{
    struct channel_grid best = fit_lines(room, count);
    int best_score = 0;
    for (int columns = 1; wants_cards && columns <= count; columns++) {
        const struct channel_grid cards = {room, true, columns, divide_rounding_up(count, columns)};
        const int score = score_of(&cards, count);
        if (score > best_score) {
            best = cards;
            best_score = score;
        }
    }
    return best;
}

struct area channel_grid_column(const struct channel_grid *grid, int column)
{
    const int pitch = (grid->room.width + 1) / grid->columns;
    return (struct area){grid->room.x + column * pitch, grid->room.y, pitch - 1, grid->room.height};
}

struct area channel_grid_place(const struct channel_grid *grid, int index)
{
    struct area column = channel_grid_column(grid, grid->has_cards ? index % grid->columns : index / grid->rows);
    if (!grid->has_cards) {
        area_take_top(&column, 1 + index % grid->rows);
        return area_take_top(&column, 1);
    }
    const int row = index / grid->columns;
    const int top = area_take_top(&column, row * grid->room.height / grid->rows).height;
    return area_take_top(&column, (row + 1) * grid->room.height / grid->rows - top);
}
