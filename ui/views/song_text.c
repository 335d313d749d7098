/* Beside a list: the message and the sample names of the chosen song, where authors signed their work. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "ui/screen/graphics.h"

#include <string.h>

enum { NARROWEST_SCREEN = 120, LIST_WIDTH = 86, WIDEST = 84 };

int song_text_width(struct area room)
{
    return room.width < NARROWEST_SCREEN ? 0 : min_int(min_int(room.width - LIST_WIDTH, room.width * 2 / 5), WIDEST);
}

static void write_line(struct canvas *canvas, struct area *area, enum role role, const char *text)
{
    struct pen pen = pen_in(canvas, area_take_top(area, 1));
    pen_write(&pen, role, text);
}

static void draw_message(struct canvas *canvas, struct area *area, const char *message)
{
    while (*message != '\0' && area->height > 0) {
        char line[4 * WIDEST];
        const size_t length = strcspn(message, "\n");
        text_format(line, sizeof line, "%.*s", (int)length, message);
        write_line(canvas, area, ROLE_TEXT, line);
        message += length + (message[length] == '\n');
    }
    area_take_top(area, 1);
}

static void draw_names(struct canvas *canvas, struct area *area, const struct song_sample *samples, int count)
{
    while (count > 0 && text_is_blank(samples[count - 1].name))
        count--;
    for (int index = 0; index < count && area->height > 0; index++)
        write_line(canvas, area, ROLE_TEXT, samples[index].name);
    area_take_top(area, count > 0);
}

void song_text_draw(const struct app *app, struct canvas *canvas, struct area area, const struct item *item)
{
    if (area.width == 0)
        return;
    const struct song *song = preview_song(&app->browser.preview, item);
    graphics_rule(canvas, area_line(area, 0), _("Text"));
    graphics_divider(canvas, area);
    if (song == NULL)
        return;
    area_take_top(&area, 1);
    area_take_left(&area, 1);
    area = area_inset(area);
    write_line(canvas, &area, ROLE_ACCENT, song->title);
    write_line(canvas, &area, ROLE_DIM, song->tracker_name);
    area_take_top(&area, 1);
    if (song->message != NULL)
        draw_message(canvas, &area, song->message);
    draw_names(canvas, &area, song->instruments, song->instrument_count);
    draw_names(canvas, &area, song->samples, song->sample_count);
}
