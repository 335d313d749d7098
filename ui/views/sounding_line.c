/* The line above the pattern that says what each channel is sounding, however long ago it was struck. */
#include "ui/views/widgets.h"

#include "ui/screen/graphics.h"

static enum glow glow_of(const struct app *app, int channel)
{
    if (channel_is_silenced(app, channel) || app->voices[channel].sounding.volume == 0)
        return GLOW_FAINT;
    return voices_just_struck(&app->voices[channel], app->now) ? GLOW_STRUCK : GLOW_RINGING;
}

/* A note that has ended stays, faint and without a volume, so that drums do not make the line flicker. */
static void draw_voice(const struct app *app, struct pen pen, const struct column *column)
{
    const struct song *song = app_song(app);
    const struct heard_voice *voice = &app->voices[column->channel];
    const struct sounding *sounding = &voice->last;
    /* Without a transcript, libopenmpt tells of a sample but of no note. */
    if (sounding->sound == 0 || sounding->pitch <= 0 || app->player.finished)
        return;
    const enum role role = theme_sample_role(sounding->sound, glow_of(app, column->channel));
    const char *name = song_sound_name(song, sounding->sound);
    const int name_x = pen.x + layout_cell_width(column->format) + 2;
    pen_write(&pen, role, song_note_name(song, sounding->note).text);
    if (column->format != CELL_NOTE)
        pen_print(&pen, role, " %02X", sounding->sound);
    /* In hexadecimal, as the cells below write a volume. */
    if (column->format <= CELL_WHOLE && voice->sounding.sound != 0)
        pen_print(&pen, role, " v%02X", sounding->volume);
    pen.x = name_x;
    if (layout_has_remarks(column) && name != NULL)
        pen_write(&pen, role, name);
}

void sounding_line_draw(const struct app *app, struct canvas *canvas, const struct pattern_layout *layout)
{
    struct area area = layout->sounding;
    const struct area line = area_take_top(&area, 1);
    struct pen pen = pen_in(canvas, line);
    pen_write(&pen, ROLE_DIM, "  ♪");
    for (int index = 0; index < layout->column_count; index++)
        draw_voice(app, pen_in(canvas, layout_column_text(&layout->columns[index], line)), &layout->columns[index]);
    graphics_rule(canvas, area, NULL);
}
