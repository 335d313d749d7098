/* Says which sample has which colour, and lights those that sound. Nothing in it moves. */
#include "ui/views/widgets.h"

#include "base/numbers.h"

#include <string.h>

enum { NUMBER_WIDTH = 3, SHORTEST_NAMED = 11, WIDEST_ENTRY = 28, COMFORTABLE_ENTRY = 19 };

int legend_height(const struct song_stats *song_stats, struct area room)
{
    const int wanted = divide_rounding_up(song_stats->sound_count, max_int(1, (room.width - 2) / COMFORTABLE_ENTRY));
    return min_int(wanted, room.height);
}

static enum glow glow_of(const struct app *app, int sound)
{
    enum glow glow = GLOW_FAINT;
    for (int channel = 0; channel < app_song(app)->channel_count; channel++) {
        const struct heard_voice *voice = &app->voices[channel];
        if (voice->sounding.sound == sound && !channel_is_silenced(app, channel) && glow != GLOW_STRUCK)
            glow = voices_just_struck(voice, app->now) ? GLOW_STRUCK : GLOW_RINGING;
    }
    return glow;
}

static void draw_entry(const struct app *app, struct canvas *canvas, struct area area, int sound)
{
    const enum glow glow = glow_of(app, sound);
    const char *name = song_sound_name(app_song(app), sound);
    canvas_add_hotspot(canvas, area, TARGET_SAMPLE, sound - 1);
    area_take_right(&area, area.width > NUMBER_WIDTH);
    struct pen pen = pen_in(canvas, area);
    const enum role role = theme_sample_role(sound, glow == GLOW_FAINT ? GLOW_RINGING : GLOW_STRUCK);
    if (!sample_panel_write_state(app, &pen, sound))
        pen_write(&pen, role, glow == GLOW_FAINT ? "▏" : "▌");
    pen_print(&pen, role, "%02X", (unsigned)sound);
    if (name != NULL && area.width + 1 >= SHORTEST_NAMED)
        pen_print(&pen, glow == GLOW_FAINT ? ROLE_DIM : ROLE_TEXT, " %s", name + strspn(name, " "));
}

void legend_draw(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct song_stats *song_stats = app->place.song_stats;
    area = area_inset(area);
    if (area.height == 0 || song_stats->sound_count == 0 || area.width < NUMBER_WIDTH)
        return;
    const int across = min_int(divide_rounding_up(song_stats->sound_count, area.height), area.width / NUMBER_WIDTH);
    const int width = min_int(area.width / across, WIDEST_ENTRY);
    for (int index = 0; index < min_int(song_stats->sound_count, across * area.height); index++)
        draw_entry(app, canvas, (struct area){area.x + index % across * width, area.y + index / across, width, 1},
                   song_stats->sounds[index]);
    if (song_stats->sound_count > across * area.height)
        canvas_put(canvas, area.x + area.width, area.y + area.height - 1, ROLE_DIM, U'…');
}
