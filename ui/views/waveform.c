/* One sample's wave, with its loop and the places where it is being played. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "ui/screen/graphics.h"

enum { HEIGHT_FOR_CLOSE_UP = 22 };

/* A stretch of a sample, spread over an area. */
struct plot {
    const struct song_sample *sample;
    int64_t first;
    int64_t length;
    struct area area;
};

static int64_t offset_at(const struct plot *plot, int dot)
{
    return plot->first + plot->length * dot / ((int64_t)plot->area.width * DOTS_ACROSS);
}

/* -1 outside the stretch. */
static int column_of(const struct plot *plot, int64_t offset)
{
    const bool inside = offset >= plot->first && offset < plot->first + plot->length;
    return inside ? plot->area.x + (int)((offset - plot->first) * plot->area.width / plot->length) : -1;
}

static bool is_in_loop(const struct song_sample *sample, int64_t offset)
{
    return offset >= sample->loop_start && offset < (int64_t)sample->loop_start + sample->loop_length;
}

static void draw_wave(struct canvas *canvas, const struct plot *plot)
{
    for (int dot = 0; dot < plot->area.width * DOTS_ACROSS; dot++) {
        const int64_t first = offset_at(plot, dot);
        const int64_t last = offset_at(plot, dot + 1);
        int lowest = INT8_MAX;
        int highest = INT8_MIN;
        for (int64_t offset = first; offset <= last && offset < plot->sample->length; offset++) {
            lowest = min_int(lowest, plot->sample->data[offset]);
            highest = max_int(highest, plot->sample->data[offset]);
        }
        graphics_plot(canvas, plot->area, is_in_loop(plot->sample, first) ? ROLE_LOOP : ROLE_SCOPE, dot, lowest,
                      highest);
    }
}

static void draw_loop_bracket(struct canvas *canvas, const struct plot *plot, int y)
{
    const struct song_sample *sample = plot->sample;
    const int left = column_of(plot, sample->loop_start);
    const int64_t end = (int64_t)sample->loop_start + sample->loop_length;
    const int right = end == plot->first + plot->length ? plot->area.x + plot->area.width - 1 : column_of(plot, end);
    if (left < 0 || right < 0)
        return;
    struct pen pen = {canvas, left + 2, y, right};
    canvas_fill(canvas, (struct area){left, y, right - left, 1}, ROLE_LOOP, U'─');
    canvas_put(canvas, left, y, ROLE_LOOP, U'├');
    canvas_put(canvas, right, y, ROLE_LOOP, U'┤');
    if (pen_room(&pen) >= 12)
        pen_print(&pen, ROLE_LOOP, " %s ", _("loop"));
}

static void draw_head(struct canvas *canvas, const struct plot *plot, uint32_t offset, const char *label)
{
    const int x = column_of(plot, offset);
    if (x < 0)
        return;
    canvas_fill(canvas, (struct area){x, plot->area.y, 1, plot->area.height}, ROLE_LIT, U'│');
    pen_write(&(struct pen){canvas, x, plot->area.y, plot->area.x + plot->area.width + 1}, ROLE_LIT, label);
}

static void draw_heads(const struct app *app, struct canvas *canvas, const struct plot *plot, int number)
{
    const struct player *player = &app->player;
    for (int channel = 0; channel < app_song(app)->channel_count && !player->finished; channel++) {
        char label[16];
        if (player->report.channels[channel].sounding.sound == number && !app_is_muted(app, channel))
            draw_head(canvas, plot, player->report.channels[channel].sounding.offset,
                      text_format(label, sizeof label, "%d", channel + 1));
    }
    if (player->auditioning && player->audition.sounding.sound == number)
        draw_head(canvas, plot, player->audition.sounding.offset, "▼");
}

static void draw_plot(const struct app *app, struct canvas *canvas, struct plot plot, int number)
{
    plot.area = area_inset(plot.area);
    if (plot.area.width == 0 || plot.area.height == 0)
        return;
    if (plot.area.height > 2 && plot.sample->loop_length > 0)
        draw_loop_bracket(canvas, &plot, area_take_bottom(&plot.area, 1).y);
    draw_wave(canvas, &plot);
    draw_heads(app, canvas, &plot, number);
}

/* A byte a dot, from where the loop or else the sample begins. */
static void draw_close_up(const struct app *app, struct canvas *canvas, struct area area, int index)
{
    const struct song_sample *sample = &app_song(app)->samples[index];
    const int first = sample->loop_length > 0 ? (int)sample->loop_start : 0;
    const int length = min_int(area.width * DOTS_ACROSS, (int)sample->length - first);
    char title[128];
    graphics_rule(canvas, area_take_top(&area, 1),
                  text_format(title, sizeof title, _("Close-up of bytes %d to %d"), first, first + length));
    draw_plot(app, canvas, (struct plot){sample, first, length, area}, index + 1);
}

void waveform_draw(const struct app *app, struct canvas *canvas, struct area area, int index)
{
    const struct song_sample *sample = &app_song(app)->samples[index];
    char title[SONG_NAME_SIZE + 48];
    text_format(title, sizeof title, "%02X %s", index + 1, sample->name);
    if (sample->synthesis != NULL)
        text_append(title, sizeof title, " (%s)", _(sample->synthesis));
    graphics_rule(canvas, area_take_top(&area, 1), text_trim(title));
    if (sample->length == 0) {
        graphics_placeholder(canvas, area, _("This sample is empty."));
        return;
    }
    if (area.height >= HEIGHT_FOR_CLOSE_UP && (int)sample->length > 2 * area.width * DOTS_ACROSS)
        draw_close_up(app, canvas, area_take_bottom(&area, area.height / 2), index);
    draw_plot(app, canvas, (struct plot){sample, 0, sample->length, area}, index + 1);
}
