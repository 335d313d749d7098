/* What the notes of the roll are read against: the keys at its left, the ruler below it, and the grid between. */
#include "ui/views/roll_notes.h"

#include "base/i18n.h"
#include "ui/model/marks.h"
#include "ui/model/studying.h"

#include <math.h>

enum { OCTAVE = 12, ROWS_A_BAR = 16, MARK_WIDTH = 9, NAME_WIDTH = 4 };

/* The line of the screen on which a pitch lies; -1 outside the field. */
static int line_of(const struct roll_field *field, float pitch)
{
    const int dot = roll_field_dot(field, pitch);
    if (dot < 0 || dot >= field->area.height * ROLL_DOTS_A_LINE)
        return -1;
    return field->area.y + field->area.height - 1 - dot / ROLL_DOTS_A_LINE;
}

static void draw_octaves(const struct app *app, struct canvas *canvas, const struct roll_field *field, struct area keys)
{
    for (int note = 0; note <= UINT8_MAX; note += OCTAVE) {
        const int y = line_of(field, (float)note);
        if (y < 0)
            continue;
        struct pen pen = pen_in(canvas, (struct area){keys.x + 1, y, NAME_WIDTH - 1, 1});
        pen_write(&pen, ROLE_DIM, song_note_name(app_song(app), note).text);
        canvas_put(canvas, keys.x + keys.width - 1, y, ROLE_FRAME, U'┤');
        for (int x = 1; x < field->area.width; x += 2)
            canvas_put(canvas, field->area.x + x, y, ROLE_EMPTY, U'·');
    }
}

/* The role in which the key under one dot is pressed; 0 if it is not. */
static enum role pressed_role(const struct app *app, const struct roll_field *field, int dot)
{
    const struct transcript *transcript = app_transcript(app);
    enum role role = 0;
    int loudest = 0;
    for (int channel = 0; channel < transcript->channel_count && field->heard_tick != NOT_TRANSCRIBED; channel++) {
        const struct sounding *sounding = transcript_sounding(transcript, field->heard_tick, channel);
        if (sounding->sound == 0 || app_is_muted(app, channel) || sound_is_muted(app, sounding->sound))
            continue;
        const int above = dot - roll_field_dot(field, sounding->pitch);
        if (above >= 0 && above < field->thickness && song_stats_loudness(app->place.song_stats, sounding) > loudest) {
            loudest = song_stats_loudness(app->place.song_stats, sounding);
            role = theme_sample_role(sounding->sound, GLOW_STRUCK);
        }
    }
    return role;
}

static bool is_black_key(const struct roll_field *field, int dot)
{
    enum { BLACK_KEYS = 1 << 1 | 1 << 3 | 1 << 6 | 1 << 8 | 1 << 10 };
    int note = (int)ceilf(field->bottom_pitch + (float)(dot + 1) / field->dots_a_semitone);
    while (roll_field_dot(field, (float)note) > dot)
        note--;
    return field->dots_a_semitone >= 1 && (BLACK_KEYS >> (note % OCTAVE + OCTAVE) % OCTAVE & 1) != 0;
}

/* The black keys are gaps in the white. With less than a dot for each, only their fronts and the pressed ones show. */
static void draw_keys(const struct app *app, struct canvas *canvas, const struct roll_field *field, struct area keys)
{
    const enum role white = canvas->ascii ? 0 : ROLE_FRAME;
    for (int line = 0; line < keys.height; line++) {
        enum role fronts[ROLL_DOTS_A_LINE];
        enum role backs[ROLL_DOTS_A_LINE];
        for (int half = 0; half < ROLL_DOTS_A_LINE; half++) {
            const int dot = line * ROLL_DOTS_A_LINE + half;
            const enum role pressed = pressed_role(app, field, dot);
            const enum role key = pressed != 0 ? pressed : white;
            fronts[half] = is_black_key(field, dot) ? white : key;
            backs[half] = is_black_key(field, dot) || field->dots_a_semitone < 1 ? pressed : key;
        }
        for (int x = NAME_WIDTH + 1; x < keys.width - 1; x++) {
            const enum role *roles = x == NAME_WIDTH + 1 ? fronts : backs;
            canvas_put_halves(canvas, keys.x + x, keys.y + keys.height - 1 - line, roles[1], roles[0]);
        }
    }
}

/* A position is numbered wherever play comes to it, and so is a row to which a loop leads back. */
static void draw_mark(const struct app *app, struct pen *ruler, const struct roll_field *field, int x)
{
    const struct transcript_row *row = &app_transcript(app)->rows[field->columns[x].row];
    const bool is_first = field->columns[x].row == 0 || row[-1].part != row->part;
    const bool arrives = is_first || row[-1].spot.position != row->spot.position;
    const bool jumps = !arrives && row[-1].spot.row + 1 != row->spot.row;
    if (!arrives && !jumps && row->spot.row % ROWS_A_BAR != 0)
        return;
    const struct area line = {field->area.x + x, field->area.y, 1, field->area.height};
    if (arrives || jumps)
        canvas_fill(ruler->canvas, line, ROLE_EMPTY, U'┊');
    if (line.x < ruler->x && !arrives)
        return;
    ruler->x = line.x;
    pen_write(ruler, ROLE_FRAME, "┴");
    if (pen_room(ruler) < MARK_WIDTH)
        return;
    if (arrives)
        pen_print(ruler, ROLE_TEXT, " %s %s ", _("pos"), display_number(&app->display, row->spot.position, 2).text);
    else
        pen_print(ruler, ROLE_DIM, "%s%s", jumps ? "↻" : "", display_number(&app->display, row->spot.row, 2).text);
}

/* Thickens the ruler under the marked rows, between its labels. */
static void draw_loop(const struct app *app, struct canvas *canvas, const struct roll_field *field, int y)
{
    const struct row_loop loop = marks_shown(app);
    for (int x = 0; x < field->area.width; x++) {
        const int row = field->columns[x].row;
        if (row != NOT_TRANSCRIBED && loop_holds(&loop, app_transcript(app)->rows[row].spot))
            canvas_put(canvas, field->area.x + x, y, ROLE_LOOP, U'━');
    }
}

void roll_axes_draw(const struct app *app, struct canvas *canvas, const struct roll_field *field, struct area keys,
                    struct area ruler)
{
    canvas_fill(canvas, (struct area){keys.x + keys.width - 1, keys.y, 1, keys.height}, ROLE_FRAME, U'│');
    canvas_fill(canvas, ruler, ROLE_FRAME, U'─');
    canvas_put(canvas, keys.x + keys.width - 1, ruler.y, ROLE_FRAME, U'┴');
    draw_octaves(app, canvas, field, keys);
    draw_keys(app, canvas, field, keys);
    draw_loop(app, canvas, field, ruler.y);
    struct pen pen = pen_in(canvas, (struct area){field->area.x, ruler.y, field->area.width, 1});
    for (int x = 0; x < field->area.width; x++)
        if (field->columns[x].begins_row)
            draw_mark(app, &pen, field, x);
}
