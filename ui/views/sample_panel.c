/* The list of samples beside or below the pattern. It stands still, and is lit by what is playing. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "engine/song_description.h"
#include "ui/screen/graphics.h"
#include "ui/views/pager.h"

enum { WIDTH_FOR_LENGTH = 40, WIDTH_FOR_METER = 52, METER_WIDTH = 8, WIDEST_BELOW = 39, SHORTEST_NAME = 6 };

/* The unmuted channels on which the sample with this number is heard. */
static channel_set channels_playing(const struct app *app, int number)
{
    channel_set channels = 0;
    for (int channel = 0; channel < app_song(app)->channel_count && !player_has_ended(app->player); channel++) {
        const struct sounding *sounding = &app->voices[channel].sounding;
        const bool audible = sounding->volume > 0 || app->meters.channels[channel].level > 0;
        if (sounding->sound == number && audible && !channel_is_silenced(app, channel))
            channels |= channel_only(channel);
    }
    return channels;
}

bool sample_panel_is_heard(const struct app *app, int number)
{
    return channels_playing(app, number) != 0;
}

bool sample_panel_write_state(const struct app *app, struct pen *pen, int sound)
{
    const bool has_solo = sound_mutes_have_solo(&app->place.sound_mutes);
    const bool is_soloed = sound != 0 && has_solo && !sounds_are_empty(&app_settings(app)->muted_sounds);
    /* During a solo all other samples are muted, so that is not highlighted. */
    if (sound_is_muted(app, sound))
        pen_write(pen, has_solo ? ROLE_DIM : ROLE_MUTED, "M");
    else if (is_soloed)
        pen_write(pen, ROLE_SOLO, "S");
    return is_soloed || sound_is_muted(app, sound);
}

int sample_panel_count(const struct song *song)
{
    int count = 0;
    const struct song_sample *sounds = song_sounds(song, &count);
    return song_count_used_slots(sounds, count);
}

/* Many slots hold only a line of the author's message. */
static bool is_only_text(const struct song *song, int index)
{
    return song->abilities.sample_data && song->instrument_count == 0 && song->samples[index].length == 0;
}

/* Their numbers, as in "1 4-7", or where those would crowd out the name, how many they are. */
static void write_channels(struct pen *pen, enum role role, channel_set channels)
{
    char text[4 * CHANNEL_LIMIT] = "";
    const channel_set inside_a_run = channels & channels << 1 & channels >> 1;
    int count = 0;
    for (int channel = 0; channel < CHANNEL_LIMIT; channel++) {
        count += channel_is_in(channels, channel);
        if (channel_is_in(channels & ~inside_a_run, channel))
            text_append(text, sizeof text, channel_is_in(inside_a_run << 1, channel) ? "-%d" : " %d", channel + 1);
    }
    if (count > 1 && unicode_width(text) > pen_room(pen) - SHORTEST_NAME)
        text_format(text, sizeof text, " ×%d", count);
    /* The sign keeps the numbers from reading as the end of a long name. */
    pen_write_at_end(pen, role, text + 1);
    pen_write_at_end(pen, role, " ♪");
}

static void draw_meter(const struct app *app, struct pen *pen, channel_set channels)
{
    float level = 0;
    for (int channel = 0; channel < app_song(app)->channel_count; channel++)
        if (channel_is_in(channels, channel) && app->meters.channels[channel].level > level)
            level = app->meters.channels[channel].level;
    pen->end -= METER_WIDTH + 1;
    graphics_meter(pen->canvas, (struct area){pen->end + 1, pen->y, METER_WIDTH, 1}, level, 0);
}

static void draw_entry(const struct app *app, struct canvas *canvas, struct area area, int index)
{
    const struct song *song = app_song(app);
    int count = 0;
    const struct song_sample *sound = &song_sounds(song, &count)[index];
    const channel_set channels = channels_playing(app, index + 1);
    const enum role colour = app_sound_role(app, index + 1, channels != 0 ? SHADE_BRIGHT : SHADE_NORMAL);
    const enum role role = channels != 0 ? colour : ROLE_DIM;
    char text[32];
    canvas_fill(canvas, area, role, ' ');
    canvas_add_hotspot(canvas, area, TARGET_SAMPLE, index);
    struct pen pen = pen_in(canvas, area);
    pen.end--;
    if (is_only_text(song, index))
        pen_print(&pen, role, " %02X ", index + 1);
    else if (sample_panel_write_state(app, &pen, index + 1))
        pen_print(&pen, colour, "%02X ", index + 1);
    else
        pen_print(&pen, colour, "▌%02X ", index + 1);
    if (area.width >= WIDTH_FOR_LENGTH && song->abilities.sample_data && song->wave_length == 0 && sound->length > 0)
        pen_write_at_end(&pen, role,
                         text_format(text, sizeof text, "%7u %s", sound->length, sound->loop_length > 0 ? "↻" : " "));
    if (area.width >= WIDTH_FOR_METER && channels != 0)
        draw_meter(app, &pen, channels);
    if (channels != 0)
        write_channels(&pen, role, channels);
    pen_write(&pen, role, sound->name);
}

/* Stands for the samples from `first` on, which have no room, and names those of them that are heard. */
static void draw_rest(const struct app *app, struct canvas *canvas, struct area area, int first, int rest)
{
    struct pen pen = pen_in(canvas, area_inset(area));
    canvas_clear(canvas, area);
    canvas_add_hotspot(canvas, area, TARGET_SAMPLE, first);
    pen_print(&pen, ROLE_DIM, _("%d more"), rest);
    for (int number = first + 1, last = sample_panel_count(app_song(app)); number <= last; number++)
        if (sample_panel_is_heard(app, number))
            pen_print(&pen, app_sound_role(app, number, SHADE_BRIGHT), " ▌%02X", number);
}

static void draw_facts(const struct song *song, struct canvas *canvas, struct area area)
{
    const struct facts facts = facts_of(song);
    if (area.height <= facts.count)
        return;
    struct pager pager = {0};
    graphics_rule(canvas, area, NULL);
    area_take_left(&area, 1);
    graphics_rule(canvas, area_take_top(&area, 1), _("Song"));
    for (int index = 0; index < facts.count; index++)
        pager_add(&pager, ROLE_DIM, facts.at[index].label, ROLE_DIM, facts.at[index].value);
    pager_draw(&pager, canvas, area, area.width, 0);
    pager_free(&pager);
}

/* Whether the last frame shows the entry unlit, and so it still is. Its last cell has the role of its name. */
static bool stays_unlit(const struct app *app, const struct canvas *canvas, struct area entry, int index)
{
    const struct glyph *last = canvas_at(canvas, entry.x + entry.width - 1, entry.y);
    return last != NULL && last->role == ROLE_DIM && !sample_panel_is_heard(app, index + 1);
}

/* Where not all fit, the slots without sound are the first to go. */
static void draw_list(const struct app *app, struct canvas *canvas, struct area list, int columns, int width)
{
    const struct song *song = app_song(app);
    const int count = sample_panel_count(song);
    const int room = columns * list.height;
    const int gap = columns > 1 ? 2 : 0;
    int listed = count;
    for (int index = 0; index < count && count > room; index++)
        listed -= is_only_text(song, index);
    for (int index = 0, place = 0; index < count && place < room; index++) {
        if (count > room && is_only_text(song, index))
            continue;
        const struct area entry = {list.x + place / list.height * width, list.y + place % list.height, width - gap, 1};
        if (++place == room && listed > room)
            draw_rest(app, canvas, entry, index, listed - room + 1);
        else if (!stays_unlit(app, canvas, entry, index))
            draw_entry(app, canvas, entry, index);
    }
}

void sample_panel_redraw(const struct app *app, struct canvas *canvas, struct area area, bool beside)
{
    area_take_left(&area, beside);
    area_take_top(&area, 1);
    if (area.height == 0)
        return;
    const int count = sample_panel_count(app_song(app));
    const int columns = clamp_int(divide_rounding_up(count, area.height), 1, area.width / SAMPLE_ENTRY_WIDTH);
    draw_list(app, canvas, area, columns, beside ? area.width / columns : min_int(area.width / columns, WIDEST_BELOW));
}

void sample_panel_draw(const struct app *app, struct canvas *canvas, struct area area, bool beside)
{
    const struct song *song = app_song(app);
    graphics_rule(canvas, area, NULL);
    struct area title = area;
    area_take_left(&title, beside);
    graphics_rule(canvas, title, song->instrument_count > 0 ? _("Instruments") : _("Samples"));
    sample_panel_redraw(app, canvas, area, beside);
    area_take_top(&area, sample_panel_count(song) + 2);
    if (beside)
        draw_facts(song, canvas, area);
}
