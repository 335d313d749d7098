/* Fits time and pitch to the room that the roll has. */
#include "ui/views/roll_notes.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "ui/model/roll.h"
#include "ui/model/studying.h"

#include <math.h>

#define TIME_IN_SIGHT (5500 * MILLISECOND)
#define SHORTEST_COLUMN (40 * MILLISECOND) /* a frame: any faster, and it would move by jerks */

enum { MOST_COLUMNS_A_ROW = 8, MOST_DOTS_A_SEMITONE = 4, THICKEST_NOTE = 2, MARGIN_SEMITONES = 1 };

static int columns_a_row(const struct song_stats *song_stats, int width)
{
    const int wanted = (int)((song_stats->row_length * width + TIME_IN_SIGHT / 2) / TIME_IN_SIGHT);
    return clamp_int(min_int(wanted, (int)((song_stats->row_length + SHORTEST_COLUMN / 2) / SHORTEST_COLUMN)), 1,
                     MOST_COLUMNS_A_ROW);
}

/* Whole and half steps keep the semitones evenly spaced. Where room is short, the rarer notes give way. */
static void fit_pitch(struct roll_field *field, const struct song_stats *song_stats)
{
    const float dots = (float)(field->area.height * ROLL_DOTS_A_LINE);
    const bool all_fit = (float)(song_stats->notes.end - song_stats->notes.first + MARGIN_SEMITONES) <= dots;
    const struct span notes = all_fit ? song_stats->notes : song_stats->usual_notes;
    const float fitting = dots / (float)(notes.end - notes.first + MARGIN_SEMITONES);
    field->dots_a_semitone = all_fit ? fminf(floorf(fitting * 2) / 2, MOST_DOTS_A_SEMITONE) : fminf(fitting, 1);
    field->thickness = clamp_int((int)(field->dots_a_semitone + 0.5F), 1, THICKEST_NOTE);
    const float middle = (float)(notes.first + notes.end) / 2;
    field->bottom_pitch = middle - dots / 2 / field->dots_a_semitone;
    if (fitting >= 1)
        field->bottom_pitch = roundf(field->bottom_pitch);
}

int roll_field_dot(const struct roll_field *field, float pitch)
{
    /* Short of a half, so that a note that is a hair out of tune stays on its line at any scale. */
    const float rounding = 0.25F + (field->dots_a_semitone == floorf(field->dots_a_semitone) ? 0.25F : 0);
    const float note = roundf(pitch);
    const float tuned = fabsf(pitch - note) < 0.15F ? note : pitch;
    return (int)floorf((tuned - field->bottom_pitch) * field->dots_a_semitone + rounding);
}

static void lay_row(struct roll_field *field, const struct transcript *transcript, struct roll_column column, int x,
                    int width)
{
    const struct transcript_row *row = &transcript->rows[column.row];
    for (int index = max_int(0, -x); index < width && x + index < field->area.width; index++) {
        column.begins_row = index == 0;
        column.first_tick = row->first_tick + index * row->tick_count / width;
        column.end_tick = max_int(column.first_tick + 1, row->first_tick + (index + 1) * row->tick_count / width);
        field->columns[x + index] = column;
    }
}

static void lay_rows(struct roll_field *field, const struct app *app, int middle_row, int middle_x, int width)
{
    for (int x = 0; x < field->area.width; x++)
        field->columns[x] = (struct roll_column){.row = NOT_TRANSCRIBED};
    for (int direction = -1; direction <= 1; direction += 2) {
        struct roll_column column = {.row = middle_row};
        for (int x = middle_x; column.row != NOT_TRANSCRIBED && x + width > 0 && x < field->area.width;
             x += direction * width) {
            lay_row(field, app_transcript(app), column, x, width);
            column.row = roll_neighbour(app, column.row, direction);
            column.rows_away += direction;
        }
    }
}

static int column_of_tick(const struct roll_field *field, int tick)
{
    for (int x = 0; x < field->area.width; x++)
        if (tick >= field->columns[x].first_tick && tick < field->columns[x].end_tick)
            return x;
    return -1;
}

/* The present stands still, a third of the way across, so that most of the room is for what is coming. */
struct roll_field roll_field_around(const struct app *app, struct area area, int row)
{
    const struct transcript_row *shown = &app_transcript(app)->rows[row];
    const int width = columns_a_row(app->place.song_stats, area.width);
    const int present = area.width / 3;
    struct roll_field field = {.area = area,
                               .columns = memory_allocate((size_t)area.width, sizeof *field.columns),
                               .heard_tick = roll_heard_tick(app),
                               .cursor_column = app->place.browsing ? present : -1};
    const int ticks_gone = app->place.browsing ? 0 : field.heard_tick - shown->first_tick;
    const int columns_gone = min_int(((ticks_gone + 1) * width - 1) / shown->tick_count, width - 1);
    lay_rows(&field, app, row, present - (app->place.browsing ? 0 : columns_gone), width);
    field.heard_column = app->place.browsing ? column_of_tick(&field, field.heard_tick) : present;
    fit_pitch(&field, app->place.song_stats);
    return field;
}
