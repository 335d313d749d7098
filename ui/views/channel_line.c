/* One channel as a line of a table, with as many fields as there is room for. */
#include "ui/views/readout.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/views/widgets.h"

/* From left to right. */
enum field { NUMBER, NOTE, SOUND, NAME, METER, VOLUME, PERIOD, PAN, EFFECT, MEANING, FIELD_COUNT };

struct fields {
    struct area at[FIELD_COUNT]; /* without width where there is no room */
};

/* Room goes to these in turn, each field with a space after it. A field that comes again grows. */
static const struct {
    enum field field;
    int width;
} claims[] = {{NUMBER, 3}, {NOTE, 4},     {METER, 6}, {SOUND, 3},  {VOLUME, 3},  {EFFECT, 4},
              {PAN, 4},    {NAME, 6},     {NAME, 5},  {PERIOD, 5}, {NAME, 1},    {METER, 3},
              {NAME, 4},   {MEANING, 20}, {METER, 4}, {NAME, 7},   {MEANING, 20}};

static struct fields share_out(struct area area)
{
    int widths[FIELD_COUNT] = {0};
    area_take_left(&area, 1);
    int spare = area.width;
    for (int index = 0; index < COUNT_OF(claims) && claims[index].width <= spare; index++) {
        widths[claims[index].field] += claims[index].width;
        spare -= claims[index].width;
    }
    widths[NAME] += widths[NAME] > 0 ? spare / 2 : 0;
    widths[METER] += widths[NAME] > 0 ? spare - spare / 2 : spare;
    struct fields fields;
    for (int field = 0; field < FIELD_COUNT; field++) {
        fields.at[field] = area_take_left(&area, widths[field]);
        area_take_right(&fields.at[field], 1);
    }
    return fields;
}

static void write_field(struct canvas *canvas, struct area area, enum role role, const char *text)
{
    struct pen pen = pen_in(canvas, area);
    pen_write(&pen, role, text);
}

static void write_number(struct canvas *canvas, struct area area, enum role role, const char *text)
{
    struct pen pen = pen_in(canvas, area);
    pen_write_at_end(&pen, role, text);
}

/* A title may reach into the space before its field. */
static void write_title(struct canvas *canvas, struct area area, const char *title)
{
    if (area.width > 0)
        write_number(canvas, (struct area){area.x - 1, area.y, area.width + 1, area.height}, ROLE_DIM, title);
}

void channel_line_draw_titles(struct canvas *canvas, struct area area)
{
    const struct fields fields = share_out(area);
    write_title(canvas, fields.at[VOLUME], _("vol"));
    write_title(canvas, fields.at[PERIOD], _("per"));
    write_title(canvas, fields.at[PAN], _("pan"));
}

void channel_line_draw(const struct app *app, struct canvas *canvas, struct area area, int channel)
{
    const struct fields fields = share_out(area);
    const struct readout readout = readout_of(app, channel);
    char number[8];
    enum role role = ROLE_TEXT;
    const char *state = readout_state(app, channel, &role);
    write_number(canvas, fields.at[NUMBER], state != NULL ? role : ROLE_TITLE,
                 text_format(number, sizeof number, "%2d", channel + 1));
    if (channel == app->place.channel)
        canvas_band(canvas, fields.at[NUMBER], BAND_CURSOR);
    write_field(canvas, fields.at[NOTE], readout.note_role, readout.note);
    write_field(canvas, fields.at[SOUND], readout.sound_role, readout.sound);
    write_field(canvas, fields.at[NAME], readout.sound_role, readout.name);
    if (app_is_muted(app, channel))
        write_field(canvas, fields.at[METER], role, unicode_width(state) <= fields.at[METER].width ? state : "M");
    else
        meter_draw(canvas, fields.at[METER], &app->meters.channels[channel]);
    write_number(canvas, fields.at[VOLUME], readout.figure_role, readout.volume);
    write_number(canvas, fields.at[PERIOD], readout.figure_role, readout.period);
    write_number(canvas, fields.at[PAN], readout.figure_role, readout.side);
    write_field(canvas, fields.at[EFFECT], readout.effect_role, readout.effect);
    struct pen meaning = pen_in(canvas, fields.at[MEANING]);
    readout_write_meaning(&meaning, &readout);
}
