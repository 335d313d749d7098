/* The Channels view: what each channel sounds like now, on a card or a line. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "ui/layout/channel_grid.h"
#include "ui/model/following.h"
#include "ui/screen/graphics.h"
#include "ui/views/readout.h"

#include <stdlib.h>

static struct grid lay_out(const struct app *app, struct area area)
{
    return grid_fit(area, app_song(app)->channel_count, following_has_scopes(app));
}

static void arrange(struct app *app, struct area area)
{
    const struct grid grid = lay_out(app, area);
    app->place.channels_across = grid.has_cards ? grid.columns : 1;
}

static void draw_frame(struct canvas *canvas, const struct grid *grid)
{
    for (int row = 0; row < (grid->has_cards ? grid->rows : 1); row++) {
        const int y = grid->has_cards ? grid_place(grid, row * grid->columns).y : grid->room.y;
        graphics_rule(canvas, (struct area){grid->room.x, y, grid->room.width, grid->room.height}, NULL);
    }
    for (int column = 0; column < grid->columns; column++) {
        const struct area area = grid_column(grid, column);
        if (column > 0)
            graphics_divider(canvas, (struct area){area.x - 1, area.y, 1, area.height});
        if (!grid->has_cards)
            channel_line_draw_titles(canvas, area);
    }
}

/* Where not all fit, it is the page with the selected channel. */
static void draw(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct grid grid = lay_out(app, area);
    const int places = grid.columns * grid.rows;
    const int first = app->place.channel / places * places;
    draw_frame(canvas, &grid);
    for (int channel = first; channel < min_int(first + places, app_song(app)->channel_count); channel++) {
        const struct area place = grid_place(&grid, channel - first);
        if (place.height > 0)
            (grid.has_cards ? channel_card_draw : channel_line_draw)(app, canvas, place, channel);
        canvas_add_hotspot(canvas, place, TARGET_CHANNEL, channel);
    }
}

/* In full, what a card or a line may have cut short. In play it would change too quickly to be read. */
static void describe(const struct app *app, struct pen *pen)
{
    if (!app->player.paused)
        return;
    const struct readout readout = readout_of(app, app->place.channel);
    pen_print(pen, ROLE_DIM, _("ch %d"), app->place.channel + 1);
    if (readout.effect[0] != '\0')
        pen_print(pen, readout.effect_role, "  %s  %s", readout.effect, readout.meaning);
    pen_print(pen, readout.sound_role, "  %s %s", readout.sound, readout.name);
}

static void move(struct app *app, int steps)
{
    const int last = app_song(app)->channel_count - 1;
    const int below =
        app->place.channel + clamp_int(steps, -CHANNEL_LIMIT, CHANNEL_LIMIT) * max_int(1, app->place.channels_across);
    if (abs(steps) > 1 || (below >= 0 && below <= last))
        app->place.channel = clamp_int(below, 0, last);
}

/* Without a transcript a step still sounds, but there are no values to show for it. */
static bool shows_ticks(const struct app *app)
{
    return following_has_scopes(app);
}

const struct view_kind channels_view = {
    .title = N_("Channels"),
    .needs_song = true,
    .hints = {{"pause", NULL, N_("pause")},
              {"next-view", NULL, N_("views")},
              {"previous-channel", "next-channel", N_("channel")},
              {"step-row", "step-tick", N_("step"), shows_ticks},
              {"mute", "solo", N_("mute, solo")}},
    .arrange = arrange,
    .draw = draw,
    .move = move,
    .describe = describe,
};
