/* Small waveforms of all the samples at once, for a terminal that has room to spare. */
#include "ui/views/widgets.h"

#include "base/numbers.h"
#include "ui/model/following.h"
#include "ui/screen/graphics.h"

enum { NARROWEST_CARD = 24, LOWEST_CARD = 4, HIGHEST_CARD = 10 };

struct shelves {
    int columns;
    int rows;
};

static int count_filled(const struct song_sample *samples, int end)
{
    int count = 0;
    for (int index = 0; index < end; index++)
        count += samples[index].length > 0;
    return count;
}

/* As few rows as give cards of a wave's shape, some six times as wide as high. */
static struct shelves fit(struct area area, int count)
{
    const int most_columns = max_int(1, area.width / NARROWEST_CARD);
    int rows = 1;
    while (rows < area.height / LOWEST_CARD && rows < count &&
           (rows * most_columns < count || area.height / rows > HIGHEST_CARD ||
            area.width / divide_rounding_up(count, rows) < 4 * (area.height / rows)))
        rows++;
    const int columns = min_int(most_columns, divide_rounding_up(count, rows));
    return (struct shelves){columns, min_int(rows, divide_rounding_up(count, columns))};
}

static struct area card_at(struct area area, struct shelves shelves, int slot)
{
    const int column = slot % shelves.columns;
    const int row = slot / shelves.columns;
    const int left = area.width * column / shelves.columns;
    const int top = area.height * row / shelves.rows;
    return (struct area){area.x + left, area.y + top, area.width * (column + 1) / shelves.columns - left,
                         area.height * (row + 1) / shelves.rows - top};
}

static void draw_card(const struct app *app, struct canvas *canvas, struct area card, int index)
{
    const int chosen = app->place.sample.index;
    waveform_draw_small(app, canvas, card, index);
    canvas_add_hotspot(canvas, card, TARGET_ROW, index - chosen);
    if (index == chosen)
        canvas_band(canvas, area_inset(area_line(card, 0)), BAND_CURSOR);
}

/* Where they do not all fit, the page that has the chosen one. */
void sample_gallery_draw(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct song_sample *samples = following_samples(app);
    const int sample_count = app_song(app)->sample_count;
    const int count = samples != NULL ? count_filled(samples, sample_count) : 0;
    if (count == 0 || area.height == 0)
        return;
    const struct shelves shelves = fit(area, count);
    const int page = shelves.columns * shelves.rows;
    const int chosen = min_int(count_filled(samples, app->place.sample.index), count - 1);
    graphics_rule(canvas, area, NULL);
    for (int index = 0, slot = -(chosen / page * page); index < sample_count && slot < page; index++) {
        if (samples[index].length > 0 && slot >= 0)
            draw_card(app, canvas, card_at(area, shelves, slot), index);
        slot += samples[index].length > 0;
    }
}
