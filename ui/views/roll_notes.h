/* The field of the roll: its scales, and the notes in it. Private to this folder. */
#ifndef UI_VIEWS_ROLL_NOTES_H
#define UI_VIEWS_ROLL_NOTES_H

#include "ui/model/app.h"

enum { ROLL_DOTS_A_LINE = 2 };

/* A column shows some of the ticks of one row. */
struct roll_column {
    int row; /* NOT_TRANSCRIBED beyond the ends of the song */
    int rows_away;
    bool begins_row;
    int first_tick;
    int end_tick;
};

struct roll_field {
    struct area area;
    struct roll_column *columns; /* one for each of the area's */
    int heard_column;            /* -1: out of sight */
    int heard_tick;
    int cursor_column; /* -1: none */

    float dots_a_semitone;
    float bottom_pitch;
    int thickness; /* of a note, in dots */
};

/* roll_field.c. Around a row of the transcript. The caller frees its columns. */
struct roll_field roll_field_around(const struct app *app, struct area area, int row);
/* The lowest dot of a note, counted from the bottom. It may lie outside the field. */
int roll_field_dot(const struct roll_field *field, float pitch);

/* roll_axes.c */
void roll_axes_draw(const struct app *app, struct canvas *canvas, const struct roll_field *field, struct area keys,
                    struct area ruler);

/* roll_notes.c */
void roll_notes_draw(const struct app *app, struct canvas *canvas, const struct roll_field *field);

#endif
