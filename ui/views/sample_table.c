/* The Samples view's two lists: every sample with its figures, and the instruments' names. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/model/following.h"
#include "ui/screen/graphics.h"

enum { NAME_WIDTH = 22, FIGURE_LIMIT = 5 };

struct figure {
    int width;
    const char *title;
    char text[32];
};

/* A width of 0 ends them. */
struct figures {
    struct figure at[FIGURE_LIMIT + 1];
};

/* A translated title may need more than the figure's width. */
static struct figure figure_of(int width, const char *title, const char *format, int value)
{
    struct figure figure = {max_int(width, unicode_width(title) + 1), title, ""};
    text_format(figure.text, sizeof figure.text, format, value);
    return figure;
}

static struct figure loop_figure(const struct song_sample *sample)
{
    struct figure figure = {14, _("loop"), ""};
    if (sample->loop_length > 0)
        text_format(figure.text, sizeof figure.text, "%u-%u", sample->loop_start,
                    sample->loop_start + sample->loop_length);
    return figure;
}

/* A MOD tunes its samples by finetune alone, and they all have 8 bits. */
static struct figures figures_of(const struct song *song, const struct song_sample *sample)
{
    const struct figure length = figure_of(9, _("length"), "%d", (int)sample->length);
    const struct figure volume = figure_of(5, _("vol"), "%d", sample->volume);
    if (song->abilities.sample_data)
        return (struct figures){{length, volume,
                                 figure_of(5, _("fine"), sample->finetune != 0 ? "%+d" : "%d", sample->finetune),
                                 loop_figure(sample)}};
    return (struct figures){{length, volume, figure_of(5, _("bits"), "%d", sample->wide_data != NULL ? 16 : 8),
                             figure_of(7, "Hz", "%d", (int)(sample->rate + 0.5)), loop_figure(sample)}};
}

/* After the name, as many as fit. */
static void write_figures(struct pen *pen, const struct figures *figures, bool as_titles)
{
    for (const struct figure *figure = figures->at; figure->width > 0 && figure->width <= pen_room(pen); figure++)
        pen_column(pen, ROLE_DIM, -figure->width, as_titles ? figure->title : figure->text);
}

static void draw_titles(const struct song *song, struct pen pen)
{
    const struct figures figures = figures_of(song, &(struct song_sample){0});
    pen.x += 5;
    pen_column(&pen, ROLE_DIM, NAME_WIDTH, _("name"));
    write_figures(&pen, &figures, true);
}

/* Without a analysis, a song with instruments does not say which of its samples sound. */
static bool is_heard(const struct app *app, int number)
{
    if (app_song(app)->instrument_count == 0)
        return sample_panel_is_heard(app, number);
    for (int channel = 0; channel < app_song(app)->channel_count && !app->player.finished; channel++)
        if (app->voices[channel].sounding.sample == number && !channel_is_silenced(app, channel))
            return true;
    return false;
}

static void write_state(const struct app *app, struct pen *pen, enum role role, int sound, bool lit)
{
    if (!sample_panel_write_state(app, pen, sound))
        pen_write(pen, role, lit ? "●" : " ");
}

static void draw_sample(const struct app *app, struct pen pen, int index)
{
    const struct song *song = app_song(app);
    const struct song_sample *analysed = following_samples(app);
    const struct song_sample *sample = analysed != NULL ? &analysed[index] : &song->samples[index];
    const bool lit = is_heard(app, index + 1);
    const bool is_empty = analysed != NULL && sample->length == 0;
    const enum role role = is_empty ? ROLE_EMPTY : waveform_role(song, sample, index + 1, GLOW_RINGING);
    const int sound = sound_mutes_sound_of(app, index);
    /* A solo mutes the empty slots too, which is not worth a mark. */
    const int soloed = app->place.sound_mutes.soloed;
    write_state(app, &pen, role, is_empty && soloed != 0 && sound != soloed ? 0 : sound, lit);
    pen_print(&pen, role, " %02X ", index + 1);
    pen_column(&pen, lit ? waveform_role(song, sample, index + 1, GLOW_STRUCK) : ROLE_TEXT,
               sample->length > 0 ? NAME_WIDTH : max_int(1, pen_room(&pen)), song_sample_name(song, sample));
    const struct figures figures = figures_of(song, sample);
    if (sample->length > 0)
        write_figures(&pen, &figures, false);
}

int sample_table_width(const struct song *song)
{
    const struct figures figures = figures_of(song, &(struct song_sample){0});
    int width = NAME_WIDTH + 7;
    for (const struct figure *figure = figures.at; figure->width > 0; figure++)
        width += figure->width;
    return width;
}

int sample_table_page(const struct app *app, struct area area)
{
    const bool has_titles = following_samples(app) != NULL && area.height > 5;
    return max_int(0, area.height - 1 - has_titles);
}

void sample_table_draw(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct song *song = app_song(app);
    const struct cursor *cursor = &app->place.sample;
    const struct area rows = area_take_bottom(&area, sample_table_page(app, area));
    graphics_rule(canvas, area_take_top(&area, 1), _("Samples"));
    if (area.height > 0)
        draw_titles(song, pen_in(canvas, area_inset(area)));
    for (int index = cursor->top; index < min_int(cursor->top + rows.height, song->sample_count); index++) {
        const struct area line = area_line(rows, index - cursor->top);
        draw_sample(app, pen_in(canvas, area_inset(line)), index);
        canvas_add_hotspot(canvas, line, TARGET_ROW, index - cursor->index);
        if (index == cursor->index)
            canvas_band(canvas, line, BAND_CURSOR);
    }
}

/* The list scrolls with the cursor, so that it reaches its end as that does. Names often spell out a message. */
void sample_table_draw_instruments(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct song *song = app_song(app);
    graphics_rule(canvas, area_take_top(&area, 1), _("Instruments"));
    const int count = song_count_used_slots(song->instruments, song->instrument_count);
    const int top = max_int(0, count - area.height) * app->place.sample.index / max_int(1, song->sample_count - 1);
    for (int index = top; index < min_int(top + area.height, song->instrument_count); index++) {
        struct pen pen = pen_in(canvas, area_inset(area_line(area, index - top)));
        const bool lit = sample_panel_is_heard(app, index + 1);
        const enum role role = theme_sample_role(index + 1, GLOW_RINGING);
        write_state(app, &pen, role, index + 1, lit);
        pen_print(&pen, role, " %02X ", index + 1);
        pen_write(&pen, lit ? theme_sample_role(index + 1, GLOW_STRUCK) : ROLE_TEXT, song->instruments[index].name);
    }
}
