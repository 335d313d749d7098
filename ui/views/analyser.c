/* The spectrum, as bars over a scale of frequencies. */
#include "ui/views/widgets.h"

#include "base/numbers.h"
#include "ui/screen/graphics.h"

static void draw_scale(struct canvas *canvas, struct area area)
{
    static const struct {
        int frequency;
        const char *label;
    } marks[] = {{50, "50"},   {100, "100"}, {200, "200"}, {500, "500"},
                 {1000, "1k"}, {2000, "2k"}, {5000, "5k"}, {10000, "10k Hz"}};
    struct pen pen = pen_in(canvas, area);
    for (int index = 0; index < COUNT_OF(marks); index++) {
        const int x = area.x + (int)(spectrum_place_of(marks[index].frequency) * area.width) - 1;
        if (x < pen.x)
            continue;
        pen.x = x;
        pen_print(&pen, ROLE_EMPTY, "%.*s", pen_room(&pen) >= 6 ? 6 : 3, marks[index].label);
        pen.x++;
    }
}

void analyser_draw(const struct app *app, struct canvas *canvas, struct area area)
{
    if (app->spectrum == NULL || area.height == 0 || area.width == 0)
        return;
    canvas_fill(canvas, area, ROLE_METER_LOW, ' ');
    draw_scale(canvas, area_take_bottom(&area, 1));
    const int band_count = min_int(area.width, SPECTRUM_BAND_LIMIT);
    const float *levels = spectrum_measure(app->spectrum, band_count, pipeline_rate(&app->player.pipeline), app->now);
    for (int column = 0; column < area.width; column++)
        graphics_upright_meter(canvas, (struct area){area.x + column, area.y, 1, area.height},
                               levels[column * band_count / area.width]);
}
