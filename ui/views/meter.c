/* Slim meters on a faint track, which stay apart when stacked: a channel's, and the pair for the whole mix. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "ui/screen/graphics.h"

#include <math.h>

enum { NARROWEST_HEADER = 80, COLUMNS_A_CELL = 14, WIDEST_MASTER = 20, LABEL_WIDTH = 2, MARGINS = 2 };

static int halves_of(float level, int cells)
{
    return clamp_int((int)ceilf(level * (float)(2 * cells) - 0.25F), 0, 2 * cells);
}

void meter_draw(struct canvas *canvas, struct area area, const struct meter *meter)
{
    const int halves = halves_of(meter->level, area.width);
    const int peak_cell = divide_rounding_up(halves_of(meter->peak, area.width), 2) - 1;
    for (int cell = 0; cell < area.width && area.height > 0; cell++) {
        const enum role role = graphics_role_of_level(((float)cell + 0.5F) / (float)area.width);
        if (2 * cell < halves || cell == peak_cell)
            canvas_put(canvas, area.x + cell, area.y, role, 2 * cell + 1 < halves ? U'━' : U'╸');
        else
            canvas_put(canvas, area.x + cell, area.y, ROLE_FAINT_SCOPE, U'·');
    }
}

void meter_draw_master(const struct app *app, struct canvas *canvas, struct area *header)
{
    if (header->width < NARROWEST_HEADER || header->height < 2 || app_song(app) == NULL)
        return;
    const struct area area =
        area_take_right(header, MARGINS + LABEL_WIDTH + min_int(header->width / COLUMNS_A_CELL, WIDEST_MASTER));
    for (int side = 0; side < 2; side++) {
        struct area line = area_inset(area_line(area, side));
        struct pen pen = pen_in(canvas, area_take_left(&line, LABEL_WIDTH));
        pen_write(&pen, ROLE_DIM, side == 0 ? _("L") : _("R"));
        meter_draw(canvas, line, &app->meters.master[side]);
    }
}
