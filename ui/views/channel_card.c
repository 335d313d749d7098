/* One channel as a card: its sample in the rule, a large scope, a line of figures, and its meter and effect. */
#include "ui/views/readout.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/screen/graphics.h"
#include "ui/views/widgets.h"

enum { SLIDER_WIDTH = 7, SIDE_WIDTH = 3, BEND_WIDTH = 5, ROOMY = 46, WIDEST_METER = 32 };

static void draw_title(const struct app *app, struct pen pen, const struct readout *readout, int channel)
{
    enum role role = ROLE_TEXT;
    char text[64];
    const char *state = readout_state(app, channel, &role);
    const int start = pen.x;
    pen_print(&pen, ROLE_TITLE, " %d ", channel + 1);
    if (channel == app->place.channel)
        canvas_band(pen.canvas, (struct area){start, pen.y, pen.x - start, 1}, BAND_CURSOR);
    if (state != NULL) {
        pen_write_at_end(&pen, role, text_format(text, sizeof text, " %s ", state));
        pen.end -= 2;
    }
    pen.x++;
    if (readout->sound[0] != '\0')
        pen_print(&pen, readout->sound_role, " %s %s%s", readout->sound, readout->name,
                  readout->name[0] != '\0' ? " " : "");
}

static void draw_slider(struct pen *pen, const struct readout *readout)
{
    const int knob = readout->pan * SLIDER_WIDTH / (UINT8_MAX + 1);
    pen->x = pen->end - SLIDER_WIDTH - unicode_width(_("L")) - unicode_width(_("R"));
    pen_write(pen, ROLE_DIM, _("L"));
    for (int cell = 0; cell < SLIDER_WIDTH; cell++)
        pen_write(pen, cell == knob ? readout->figure_role : ROLE_FRAME, cell == knob ? "●" : "─");
    pen_write(pen, ROLE_DIM, _("R"));
}

/* Whether it fits depends on its field and not its value, so that nothing comes and goes. */
static void write_figure(struct pen *pen, enum role role, const char *label, int width, const char *value)
{
    if (value[0] == '\0' || unicode_width(label) + 1 + width > pen_room(pen))
        return;
    pen_print(pen, ROLE_DIM, "%s ", label);
    pen_column(pen, role, width, value);
    pen->x++;
}

static void draw_figures(struct pen pen, const struct readout *readout)
{
    if (readout->note[0] == '\0')
        return;
    const int width = pen_room(&pen);
    const bool roomy = width >= ROOMY;
    struct pen pan = pen;
    if (roomy)
        draw_slider(&pan, readout);
    else
        pen_write_at_end(&pan, readout->figure_role, readout->side);
    pen.end -= roomy ? SLIDER_WIDTH + SIDE_WIDTH : SIDE_WIDTH;
    pen_column(&pen, readout->note_role, sizeof readout->note, readout->note);
    if (width >= ROOMY - 2 * BEND_WIDTH)
        pen_column(&pen, ROLE_DIM, BEND_WIDTH, readout->bend);
    write_figure(&pen, readout->figure_role, _("vol"), 2 + roomy, readout->volume);
    write_figure(&pen, readout->figure_role, roomy ? _("period") : _("per"), 4, readout->period);
}

static void draw_meter_and_effect(const struct app *app, struct canvas *canvas, struct area area,
                                  const struct readout *readout, int channel)
{
    const int width = min_int(area.width / (area.width >= ROOMY ? 3 : 4), WIDEST_METER);
    meter_draw(canvas, area_take_left(&area, width), &app->meters.channels[channel]);
    area_take_left(&area, 1);
    struct pen pen = pen_in(canvas, area);
    if (readout->meaning[0] == '\0' || area.width >= ROOMY)
        pen_column(&pen, readout->effect_role, 4, readout->effect);
    readout_write_meaning(&pen, readout);
}

void channel_card_draw(const struct app *app, struct canvas *canvas, struct area area, int channel)
{
    const struct readout readout = readout_of(app, channel);
    area = area_inset(area);
    draw_title(app, pen_in(canvas, area_take_top(&area, 1)), &readout, channel);
    draw_meter_and_effect(app, canvas, area_take_bottom(&area, 1), &readout, channel);
    draw_figures(pen_in(canvas, area_take_bottom(&area, 1)), &readout);
    scope_draw(app, canvas, area, channel);
}
