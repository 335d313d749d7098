/* One sample's wave, with its loop and the places where it is being played. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "ui/model/following.h"
#include "ui/screen/graphics.h"

enum { HEIGHT_FOR_CLOSE_UP = 22, MOST_READS_A_DOT = 96 };

/* A stretch of a sample, spread over an area. */
struct plot {
    const struct song_sample *sample;
    int64_t first;
    int64_t length;
    struct area area;
    int number;
    bool is_small;
};

/* A sample that no instrument plays has no colour. */
enum role waveform_role(const struct song *song, const struct song_sample *sample, int number, enum glow glow)
{
    return theme_sample_role(song->instrument_count > 0 ? sample->instrument : number, glow);
}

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

/* A sample can have millions of frames, so a dot looks at only some of its own. */
static void draw_wave(struct canvas *canvas, const struct plot *plot, enum role role)
{
    for (int dot = 0; dot < plot->area.width * DOTS_ACROSS; dot++) {
        const int64_t first = offset_at(plot, dot);
        const int64_t last = offset_at(plot, dot + 1);
        const int64_t stride = 1 + (last - first) / MOST_READS_A_DOT;
        int lowest = INT8_MAX;
        int highest = INT8_MIN;
        for (int64_t offset = first; offset <= last && offset < plot->sample->length; offset += stride) {
            lowest = min_int(lowest, plot->sample->data[offset]);
            highest = max_int(highest, plot->sample->data[offset]);
        }
        graphics_plot(canvas, plot->area, role, dot, lowest, highest);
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
    if (pen_room(&pen) >= 32 && sample->loop_bounces)
        pen_print(&pen, ROLE_LOOP, " %s ", _("ping-pong loop"));
    else if (pen_room(&pen) >= 12)
        pen_print(&pen, ROLE_LOOP, " %s ", _("loop"));
}

/* In no colour, so that it shows on a wave of any. */
static void draw_head(struct canvas *canvas, const struct plot *plot, uint32_t offset, const char *label)
{
    const int x = column_of(plot, offset);
    if (x < 0)
        return;
    canvas_fill(canvas, (struct area){x, plot->area.y, 1, plot->area.height}, ROLE_TITLE, U'│');
    pen_write(&(struct pen){canvas, x, plot->area.y, plot->area.x + plot->area.width + 1}, ROLE_TITLE, label);
}

static void draw_heads(const struct app *app, struct canvas *canvas, const struct plot *plot)
{
    const struct player *player = &app->player;
    for (int channel = 0; channel < app_song(app)->channel_count && !player->finished; channel++) {
        const struct sounding *sounding = &app->voices[channel].sounding;
        char label[16];
        if (sounding->sample == plot->number && !channel_is_silenced(app, channel))
            draw_head(canvas, plot, sounding->offset,
                      plot->is_small ? "" : text_format(label, sizeof label, "%d", channel + 1));
    }
    for (int index = 0; index < POLYPHONY_LIMIT && player->auditioning; index++)
        if (player->auditions[index].sample == plot->number)
            draw_head(canvas, plot, player->auditions[index].offset, "▼");
}

static void draw_plot(const struct app *app, struct canvas *canvas, struct plot plot)
{
    plot.area = area_inset(plot.area);
    if (plot.area.width == 0 || plot.area.height == 0)
        return;
    if (plot.area.height > 2 && plot.sample->loop_length > 0 && !plot.is_small)
        draw_loop_bracket(canvas, &plot, area_take_bottom(&plot.area, 1).y);
    draw_wave(canvas, &plot, waveform_role(app_song(app), plot.sample, plot.number, GLOW_RINGING));
    draw_heads(app, canvas, &plot);
}

/* A frame a dot, from where the loop or else the sample begins. */
static void draw_close_up(const struct app *app, struct canvas *canvas, struct plot plot)
{
    const struct song_sample *sample = plot.sample;
    const int first = sample->loop_length > 0 ? (int)sample->loop_start : 0;
    const int end = min_int(first + plot.area.width * DOTS_ACROSS, (int)sample->length);
    char title[128];
    text_format(title, sizeof title,
                sample->wide_data != NULL ? _("Close-up of frames %d to %d") : _("Close-up of bytes %d to %d"), first,
                end);
    graphics_rule(canvas, area_take_top(&plot.area, 1), title);
    plot.first = first;
    plot.length = end - first;
    draw_plot(app, canvas, plot);
}

/* Draws the title, and gives the whole sample the rest of the area. */
static struct plot begin_plot(const struct app *app, struct canvas *canvas, struct area area, int index)
{
    const struct song_sample *sample = &following_samples(app)[index];
    char title[SONG_NAME_SIZE + 48];
    text_format(title, sizeof title, "%02X %s", index + 1, song_sample_name(app_song(app), sample));
    if (sample->synthesis != NULL)
        text_append(title, sizeof title, " (%s)", _(sample->synthesis));
    graphics_rule(canvas, area_take_top(&area, 1), text_trim(title));
    return (struct plot){.sample = sample, .length = sample->length, .area = area, .number = index + 1};
}

void waveform_draw_small(const struct app *app, struct canvas *canvas, struct area area, int index)
{
    struct plot plot = begin_plot(app, canvas, area, index);
    plot.is_small = true;
    draw_plot(app, canvas, plot);
}

void waveform_draw(const struct app *app, struct canvas *canvas, struct area area, int index)
{
    struct plot plot = begin_plot(app, canvas, area, index);
    if (plot.length == 0) {
        graphics_placeholder(canvas, plot.area, _("This sample is empty."));
        return;
    }
    if (plot.area.height >= HEIGHT_FOR_CLOSE_UP && plot.length > (int64_t)2 * area.width * DOTS_ACROSS) {
        struct plot close_up = plot;
        close_up.area = area_take_bottom(&plot.area, plot.area.height / 2);
        draw_close_up(app, canvas, close_up);
    }
    draw_plot(app, canvas, plot);
}
