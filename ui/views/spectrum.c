/* The spectrum, as graded bars with caps over a scale of frequencies. */
#include "ui/views/widgets.h"

#include "base/numbers.h"

enum { EIGHTHS = 8, WIDE = 100 };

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

static enum role grade_of(int line, int height)
{
    static const enum role grades[] = {ROLE_SPECTRUM_LOW, ROLE_SPECTRUM_MIDDLE, ROLE_SPECTRUM_HIGH, ROLE_SPECTRUM_TOP};
    return grades[(2 * line + 1) * COUNT_OF(grades) / (2 * height)];
}

static void draw_bar(struct canvas *canvas, struct area area, struct spectrum_bar bar)
{
    const int filled = (int)(bar.level * (float)(area.height * EIGHTHS));
    const int cap = min_int((int)(bar.cap * (float)(area.height * EIGHTHS)), area.height * EIGHTHS - 1);
    for (int line = 0; line * EIGHTHS < filled; line++)
        canvas_fill(canvas, area_line(area, area.height - 1 - line), grade_of(line, area.height),
                    U'▁' + (uint32_t)min_int(filled - line * EIGHTHS, EIGHTHS) - 1);
    if (cap > 0 && cap / EIGHTHS * EIGHTHS >= filled)
        canvas_fill(canvas, area_line(area, area.height - 1 - cap / EIGHTHS), ROLE_SPECTRUM_CAP,
                    cap % EIGHTHS < EIGHTHS / 2 ? U'▁' : U'─');
}

void spectrum_draw(const struct app *app, struct canvas *canvas, struct area area)
{
    if (app->spectrum == NULL || area.height <= 0 || area.width <= 0)
        return;
    draw_scale(canvas, area_take_bottom(&area, 1));
    const int pitch = area.width >= WIDE ? 3 : 2;
    const int count = (area.width + 1) / pitch;
    for (int index = 0; index < count; index++)
        draw_bar(canvas, (struct area){area.x + index * pitch, area.y, pitch - 1, area.height},
                 spectrum_bar(app->spectrum, index, count));
}
