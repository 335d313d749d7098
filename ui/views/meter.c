/* Meters on a faint track: a channel's, and the pair for the whole mix. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "ui/screen/graphics.h"

enum { NARROWEST_HEADER = 80, COLUMNS_A_CELL = 14, WIDEST_MASTER = 20, LABEL_WIDTH = 2, MARGINS = 2 };

void meter_draw(struct canvas *canvas, struct area area, const struct meter *meter)
{
    canvas_fill(canvas, area, ROLE_FAINT_SCOPE, U'·');
    graphics_meter(canvas, area, meter->level, meter->peak);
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
