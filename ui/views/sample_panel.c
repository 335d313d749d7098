/* The list of samples beside or below the pattern, lit by what is playing. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "engine/facts.h"
#include "ui/screen/graphics.h"
#include "ui/views/pager.h"

enum { WIDTH_FOR_LENGTH = 36, WIDTH_FOR_METER = 44, METER_WIDTH = 6 };

int sample_panel_player(const struct app *app, int number)
{
    for (int channel = 0; channel < app_song(app)->channel_count && !app->player.finished; channel++)
        if (app->player.report.channels[channel].sounding.sound == number && !app_is_muted(app, channel))
            return channel;
    return -1;
}

int sample_panel_count(const struct song *song)
{
    int count = 0;
    const struct song_sample *sounds = song_sounds(song, &count);
    return song_count_used_slots(sounds, count);
}

static void draw_entry(const struct app *app, struct canvas *canvas, struct area area, int index)
{
    const struct song *song = app_song(app);
    int count = 0;
    const struct song_sample *sound = &song_sounds(song, &count)[index];
    const int player = sample_panel_player(app, index + 1);
    const enum role role = player >= 0 ? ROLE_LIT : ROLE_DIM;
    char text[32];
    canvas_fill(canvas, area, role, ' ');
    canvas_add_hotspot(canvas, area, TARGET_SAMPLE, index);
    struct pen pen = pen_in(canvas, area_inset(area));
    if (area.width >= WIDTH_FOR_LENGTH && song->abilities.sample_data) {
        text_format(text, sizeof text, "%7u %s", sound->length, sound->loop_length > 0 ? "↻" : " ");
        pen_write_at_end(&pen, role, sound->length > 0 ? text : "         ");
    }
    if (area.width >= WIDTH_FOR_METER) {
        pen.end -= METER_WIDTH;
        if (player >= 0)
            graphics_meter(canvas, (struct area){pen.end + 1, area.y, METER_WIDTH - 1, 1},
                           app->meters.channels[player].level, 0);
    }
    if (player >= 0 && pen_room(&pen) > unicode_width(sound->name) + 5)
        pen_write_at_end(&pen, role, text_format(text, sizeof text, "%2d", player + 1));
    pen_print(&pen, role, "%02X %s", index + 1, sound->name);
}

static int count_lit(const struct app *app, int first, int count)
{
    int lit = 0;
    for (int channel = 0; channel < app_song(app)->channel_count; channel++) {
        const int index = app->player.report.channels[channel].sounding.sound - 1;
        lit += index >= first && index < first + count && !app_is_muted(app, channel);
    }
    return lit;
}

/* A list that is too long moves only to bring more of what is playing into sight. */
static void scroll_to_lit(struct app *app, int count, int room)
{
    const int before = clamp_int(app->place.first_sample, 0, count - room);
    int best = before;
    for (int distance = 1; distance <= count - room; distance++)
        for (int first = before - distance; first <= before + distance; first += 2 * distance)
            if (first >= 0 && first <= count - room && count_lit(app, first, room) > count_lit(app, best, room))
                best = first;
    app->place.first_sample = best;
}

static void draw_facts(const struct song *song, struct canvas *canvas, struct area area)
{
    const struct facts facts = facts_of(song);
    if (area.height <= facts.count)
        return;
    struct pager pager = {0};
    area = area_take_bottom(&area, facts.count + 1);
    graphics_rule(canvas, area, NULL);
    area_take_left(&area, 1);
    graphics_rule(canvas, area_take_top(&area, 1), _("Song"));
    for (int index = 0; index < facts.count; index++)
        pager_add(&pager, ROLE_DIM, facts.at[index].label, ROLE_DIM, facts.at[index].value);
    pager_draw(&pager, canvas, area, area.width, 0);
    pager_free(&pager);
}

static int column_count(const struct song *song, struct area list, bool beside)
{
    if (beside)
        return 1;
    return clamp_int(divide_rounding_up(sample_panel_count(song), list.height), 1, list.width / SAMPLE_ENTRY_WIDTH);
}

void sample_panel_arrange(struct app *app, struct area area, bool beside)
{
    const struct song *song = app_song(app);
    area_take_top(&area, 1);
    if (area.height > 0)
        scroll_to_lit(app, sample_panel_count(song), column_count(song, area, beside) * area.height);
}

void sample_panel_draw(const struct app *app, struct canvas *canvas, struct area area, bool beside)
{
    const struct song *song = app_song(app);
    const int count = sample_panel_count(song);
    graphics_rule(canvas, area, NULL);
    struct area list = area;
    area_take_left(&list, beside);
    graphics_rule(canvas, area_take_top(&list, 1), song->instrument_count > 0 ? _("Instruments") : _("Samples"));
    if (list.height == 0)
        return;
    const int columns = column_count(song, list, beside);
    const int width = beside ? list.width : min_int(list.width / columns, WIDTH_FOR_METER);
    for (int place = 0; place < min_int(count, columns * list.height); place++)
        draw_entry(
            app, canvas,
            (struct area){list.x + place / list.height * width, list.y + place % list.height, width - !beside, 1},
            app->place.first_sample + place);
    area_take_top(&area, count + 2);
    if (beside)
        draw_facts(song, canvas, area);
}
