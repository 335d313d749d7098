/* The Roll view: a piano roll of the notes as they sound, with pitch upward, time across, and drums below. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/model/app.h"
#include "ui/model/loop_marks.h"
#include "ui/model/roll_cursor.h"
#include "ui/screen/graphics.h"
#include "ui/views/widgets.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* ---- Fitting time and pitch to the screen ---- */

enum { DOTS_A_LINE = 2 };

/* A column shows some of the ticks of one row. */
struct roll_column {
    int row; /* NOT_TRANSCRIBED beyond the ends of the song */
    int rows_away;
    bool begins_row;
    int first_tick;
    int end_tick;
};

struct roll_plot {
    struct area area; /* of the notes; the lanes lie below it */
    int lane_count;
    struct roll_column *columns; /* one for each of the area's */
    int heard_column;            /* -1: out of sight */
    int heard_tick;
    int cursor_column; /* -1: none */

    float dots_a_semitone;
    float bottom_pitch;
    int thickness; /* of a note, in dots */
};

#define VISIBLE_TIME (5500 * MILLISECOND)
#define SHORTEST_COLUMN (40 * MILLISECOND) /* one screen update: any faster, and it would scroll in jerks */

enum { MOST_COLUMNS_A_ROW = 8, MOST_DOTS_A_SEMITONE = 4, THICKEST_NOTE = 2, MARGIN_SEMITONES = 1 };

static int columns_a_row(const struct song_stats *stats, int width)
{
    const int wanted = (int)((stats->row_length * width + VISIBLE_TIME / 2) / VISIBLE_TIME);
    return clamp_int(min_int(wanted, (int)((stats->row_length + SHORTEST_COLUMN / 2) / SHORTEST_COLUMN)), 1,
                     MOST_COLUMNS_A_ROW);
}

/* The scale is a multiple of half a dot, to space semitones evenly. If not all notes fit, the rarest are left out. */
static void fit_pitch(struct roll_plot *plot, const struct song_stats *stats)
{
    const float dots = (float)(plot->area.height * DOTS_A_LINE);
    const bool all_fit = (float)(stats->notes.end - stats->notes.first + MARGIN_SEMITONES) <= dots;
    const struct span notes = all_fit ? stats->notes : stats->usual_notes;
    const float fitting = dots / (float)(notes.end - notes.first + MARGIN_SEMITONES);
    plot->dots_a_semitone = all_fit ? fminf(floorf(fitting * 2) / 2, MOST_DOTS_A_SEMITONE) : fminf(fitting, 1);
    plot->thickness = clamp_int((int)(plot->dots_a_semitone + 0.5F), 1, THICKEST_NOTE);
    const float middle = (float)(notes.first + notes.end) / 2;
    plot->bottom_pitch = middle - dots / 2 / plot->dots_a_semitone;
    if (fitting >= 1)
        plot->bottom_pitch = roundf(plot->bottom_pitch);
}

/* The lowest dot of a note, counted from the bottom. It may lie outside the plot. */
static int dot_of_pitch(const struct roll_plot *plot, float pitch)
{
    /* At a fractional scale some notes fall on half a dot, where rounding at 0.5 would make them jump between lines. */
    const float rounding = 0.25F + (plot->dots_a_semitone == floorf(plot->dots_a_semitone) ? 0.25F : 0);
    const float note = roundf(pitch);
    const float tuned = fabsf(pitch - note) < 0.15F ? note : pitch;
    return (int)floorf((tuned - plot->bottom_pitch) * plot->dots_a_semitone + rounding);
}

static void place_row(struct roll_plot *plot, const struct transcript *transcript, struct roll_column column, int x,
                      int width)
{
    const struct transcript_row *row = &transcript->rows[column.row];
    for (int index = max_int(0, -x); index < width && x + index < plot->area.width; index++) {
        column.begins_row = index == 0;
        column.first_tick = row->first_tick + index * row->tick_count / width;
        column.end_tick = max_int(column.first_tick + 1, row->first_tick + (index + 1) * row->tick_count / width);
        plot->columns[x + index] = column;
    }
}

static void place_rows(struct roll_plot *plot, const struct app *app, int middle_row, int middle_x, int width)
{
    for (int x = 0; x < plot->area.width; x++)
        plot->columns[x] = (struct roll_column){.row = NOT_TRANSCRIBED};
    for (int direction = -1; direction <= 1; direction += 2) {
        struct roll_column column = {.row = middle_row};
        for (int x = middle_x; column.row != NOT_TRANSCRIBED && x + width > 0 && x < plot->area.width;
             x += direction * width) {
            place_row(plot, app_transcript(app), column, x, width);
            column.row = roll_neighbour(app, column.row, direction);
            column.rows_away += direction;
        }
    }
}

static int column_of_tick(const struct roll_plot *plot, int tick)
{
    for (int x = 0; x < plot->area.width; x++)
        if (tick >= plot->columns[x].first_tick && tick < plot->columns[x].end_tick)
            return x;
    return -1;
}

/* `row` is put a third of the way across, so that most of the plot shows what is coming. The caller frees `columns`. */
static struct roll_plot plot_around(const struct app *app, struct area area, int row)
{
    const struct transcript_row *shown = &app_transcript(app)->rows[row];
    const int width = columns_a_row(app->place.song_stats, area.width);
    const int present = area.width / 3;
    struct roll_plot plot = {.area = area,
                             .columns = memory_allocate((size_t)area.width, sizeof *plot.columns),
                             .heard_tick = roll_heard_tick(app),
                             .cursor_column = app->place.browsing ? present : -1};
    const int ticks_gone = app->place.browsing ? 0 : plot.heard_tick - shown->first_tick;
    const int columns_gone = min_int(((ticks_gone + 1) * width - 1) / shown->tick_count, width - 1);
    place_rows(&plot, app, row, present - (app->place.browsing ? 0 : columns_gone), width);
    plot.heard_column = app->place.browsing ? column_of_tick(&plot, plot.heard_tick) : present;
    fit_pitch(&plot, app->place.song_stats);
    return plot;
}

/* ---- The axes: keys at the left, a ruler below, and the grid ---- */

enum { OCTAVE = 12, ROWS_A_BAR = 16, MARK_WIDTH = 9, NAME_WIDTH = 4 };

/* Through the notes and the lanes. */
static struct area column_of(const struct roll_plot *plot, int x)
{
    return (struct area){plot->area.x + x, plot->area.y, 1, plot->area.height + plot->lane_count};
}

/* The line of the screen on which a pitch lies; -1 outside the plot. */
static int line_of(const struct roll_plot *plot, float pitch)
{
    const int dot = dot_of_pitch(plot, pitch);
    if (dot < 0 || dot >= plot->area.height * DOTS_A_LINE)
        return -1;
    return plot->area.y + plot->area.height - 1 - dot / DOTS_A_LINE;
}

static void draw_octaves(const struct app *app, struct canvas *canvas, const struct roll_plot *plot, struct area keys)
{
    for (int note = 0; note <= UINT8_MAX; note += OCTAVE) {
        const int y = line_of(plot, (float)note);
        if (y < 0)
            continue;
        struct pen pen = pen_in(canvas, (struct area){keys.x + 1, y, NAME_WIDTH - 1, 1});
        const struct music *music = heard_music_shown(app);
        char name[16];
        pen_write(&pen, ROLE_DIM,
                  music != NULL ? music_name_note(music, note, name, sizeof name)
                                : song_note_name(app_song(app), note).text);
        canvas_put(canvas, keys.x + keys.width - 1, y, ROLE_FRAME, U'┤');
        for (int x = 1; x < plot->area.width; x += 2)
            canvas_put(canvas, plot->area.x + x, y, ROLE_EMPTY, U'·');
    }
}

/* The role in which the key under one dot is pressed; 0 if it is not. */
static enum role pressed_role(const struct app *app, const struct roll_plot *plot, int dot)
{
    const struct transcript *transcript = app_transcript(app);
    const struct song_stats *stats = app->place.song_stats;
    enum role role = 0;
    int loudest = 0;
    for (int channel = 0; channel < transcript->channel_count && plot->heard_tick != NOT_TRANSCRIBED; channel++) {
        const struct sounding *sounding = transcript_sounding(transcript, plot->heard_tick, channel);
        if (sounding->sound == 0 || app_is_muted(app, channel) || sound_is_muted(app, sounding->sound))
            continue;
        float notes[MUSIC_CHORD_NOTES];
        for (int index = song_stats_notes(stats, sounding, notes); index-- > 0;) {
            const int above = dot - dot_of_pitch(plot, notes[index]);
            if (above >= 0 && above < plot->thickness && song_stats_loudness(stats, sounding) > loudest) {
                loudest = song_stats_loudness(stats, sounding);
                role = app_sound_role(app, sounding->sound, SHADE_BRIGHT);
            }
        }
    }
    return role;
}

static bool is_black_key(const struct roll_plot *plot, int dot)
{
    enum { BLACK_KEYS = 1 << 1 | 1 << 3 | 1 << 6 | 1 << 8 | 1 << 10 };
    int note = (int)ceilf(plot->bottom_pitch + (float)(dot + 1) / plot->dots_a_semitone);
    while (dot_of_pitch(plot, (float)note) > dot)
        note--;
    return plot->dots_a_semitone >= 1 && (BLACK_KEYS >> (note % OCTAVE + OCTAVE) % OCTAVE & 1) != 0;
}

/* The black keys are gaps in the white. With less than a dot for each, only their fronts and the pressed ones show. */
static void draw_keys(const struct app *app, struct canvas *canvas, const struct roll_plot *plot, struct area keys)
{
    const enum role white = canvas->ascii ? 0 : ROLE_FRAME;
    for (int line = 0; line < keys.height; line++) {
        enum role fronts[DOTS_A_LINE];
        enum role backs[DOTS_A_LINE];
        for (int half = 0; half < DOTS_A_LINE; half++) {
            const int dot = line * DOTS_A_LINE + half;
            const enum role pressed = pressed_role(app, plot, dot);
            const enum role key = pressed != 0 ? pressed : white;
            fronts[half] = is_black_key(plot, dot) ? white : key;
            backs[half] = is_black_key(plot, dot) || plot->dots_a_semitone < 1 ? pressed : key;
        }
        for (int x = NAME_WIDTH + 1; x < keys.width - 1; x++) {
            const enum role *roles = x == NAME_WIDTH + 1 ? fronts : backs;
            canvas_put_halves(canvas, keys.x + x, keys.y + keys.height - 1 - line, roles[1], roles[0]);
        }
    }
}

/* NULL if none begins in that column. */
static const struct beat *beat_begun_at(const struct music *music, const struct roll_column *column)
{
    const int beat = column->begins_row ? music_beat_of_row(music, column->row) : -1;
    return beat >= 0 && music->beats[beat].first_row == column->row ? &music->beats[beat] : NULL;
}

static bool begins_bar(const struct app *app, const struct roll_column *column)
{
    if (app->heard.music == NULL)
        return app_transcript(app)->rows[column->row].spot.row % ROWS_A_BAR == 0;
    const struct beat *beat = beat_begun_at(app->heard.music, column);
    return beat != NULL && beat->begins_bar;
}

/* A position is numbered wherever play comes to it, and so is a row to which a loop leads back. */
static void draw_mark(const struct app *app, struct pen *ruler, const struct roll_plot *plot, int x)
{
    const struct transcript_row *row = &app_transcript(app)->rows[plot->columns[x].row];
    const bool is_first = plot->columns[x].row == 0 || row[-1].part != row->part;
    const bool arrives = is_first || row[-1].spot.position != row->spot.position;
    const bool jumps = !arrives && row[-1].spot.row + 1 != row->spot.row;
    if (!arrives && !jumps && !begins_bar(app, &plot->columns[x]))
        return;
    const struct area line = column_of(plot, x);
    canvas_fill(ruler->canvas, line, ROLE_EMPTY, arrives || jumps ? U'│' : U'┊');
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
static void draw_loop(const struct app *app, struct canvas *canvas, const struct roll_plot *plot, int y)
{
    const struct row_loop loop = marks_shown(app);
    for (int x = 0; x < plot->area.width; x++) {
        const int row = plot->columns[x].row;
        if (row != NOT_TRANSCRIBED && loop_holds(&loop, app_transcript(app)->rows[row].spot))
            canvas_put(canvas, plot->area.x + x, y, ROLE_LOOP, U'━');
    }
}

static void draw_axes(const struct app *app, struct canvas *canvas, const struct roll_plot *plot, struct area keys,
                      struct area ruler)
{
    canvas_fill(canvas, (struct area){keys.x + keys.width - 1, keys.y, 1, keys.height + plot->lane_count}, ROLE_FRAME,
                U'│');
    canvas_fill(canvas, ruler, ROLE_FRAME, U'─');
    canvas_put(canvas, keys.x + keys.width - 1, ruler.y, ROLE_FRAME, U'┴');
    draw_octaves(app, canvas, plot, keys);
    draw_keys(app, canvas, plot, keys);
    draw_loop(app, canvas, plot, ruler.y);
    struct pen pen = pen_in(canvas, (struct area){plot->area.x, ruler.y, plot->area.width, 1});
    for (int x = 0; x < plot->area.width; x++)
        if (plot->columns[x].begins_row)
            draw_mark(app, &pen, plot, x);
}

/* ---- The notes, in half blocks: in their sample's colour, and brighter when louder ---- */

enum { INAUDIBLE = SONG_STATS_LOUD / 40, QUIET = SONG_STATS_LOUD / 5 };

/* A smaller step from tick to tick is a slide, and is joined up. A larger one is an arpeggio, and makes a chord. */
static const float WIDEST_SLIDE = 1.9F;

/* Where notes cross, the one of more weight shows: the brighter, and then the one that begins there. */
struct note_dot {
    uint8_t weight;
    uint8_t role;
    uint16_t sound;
};

struct note_painter {
    const struct app *app;
    const struct roll_plot *plot;
    const struct transcript *transcript;
    const struct song_stats *stats;
    struct note_dot *dots; /* column by column, from the bottom */
    int height;
    int channel;
    int first_lit; /* the columns of the channel's note that is sounding now */
    int end_lit;
};

static const struct sounding *sounding_at(const struct note_painter *painter, int tick)
{
    return transcript_sounding(painter->transcript, tick, painter->channel);
}

/* Whether a column goes on with the note of the one before. */
static bool continues_note(const struct note_painter *painter, int x)
{
    if (x <= 0 || x >= painter->plot->area.width)
        return false;
    const struct roll_column *column = &painter->plot->columns[x];
    if (column->row == NOT_TRANSCRIBED || column[-1].row == NOT_TRANSCRIBED)
        return false;
    if (column->first_tick == column[-1].first_tick && !column->begins_row)
        return true;
    for (int tick = column->first_tick; tick < column->end_tick; tick++)
        if (sounding_at(painter, tick)->starts)
            return false;
    return sounding_at(painter, column->first_tick)->sound == sounding_at(painter, column[-1].end_tick - 1)->sound;
}

/* Only the part of a note near the playhead is lit, or several long notes would hide where play is. */
static void find_lit_note(struct note_painter *painter)
{
    const struct roll_plot *plot = painter->plot;
    const int reach = plot->area.width / 16;
    painter->first_lit = painter->end_lit = plot->heard_column;
    if (plot->heard_column < 0 || sounding_at(painter, plot->heard_tick)->sound == 0)
        return;
    while (painter->first_lit > plot->heard_column - reach && continues_note(painter, painter->first_lit))
        painter->first_lit--;
    do
        painter->end_lit++;
    while (painter->end_lit <= plot->heard_column + reach && continues_note(painter, painter->end_lit));
}

static enum shade shade_at(const struct note_painter *painter, int x, int loudness)
{
    if (x >= painter->first_lit && x < painter->end_lit)
        return loudness > QUIET ? SHADE_BRIGHT : SHADE_NORMAL;
    const bool is_past = x < painter->plot->heard_column && painter->plot->cursor_column < 0;
    return loudness > QUIET && !is_past ? SHADE_NORMAL : SHADE_FAINT;
}

/* A pitch beyond the plot's range is drawn at its edge. */
static int clamped_dot(const struct note_painter *painter, float pitch)
{
    return clamp_int(dot_of_pitch(painter->plot, pitch), 0, painter->height - 1);
}

/* Two samples on one note share it, one over the other, if it is thick enough. */
static void paint_dots(struct note_painter *painter, int x, struct span span, struct note_dot dot)
{
    struct note_dot *dots = &painter->dots[(size_t)x * (size_t)painter->height];
    const struct note_dot below = dots[span.first];
    const int top = span.first + painter->plot->thickness - 1;
    if (below.weight != 0 && below.sound != dot.sound && top > span.first && top < painter->height &&
        span.end <= top + 1) {
        if (dots[top].sound == below.sound || dot.weight > dots[top].weight)
            dots[top] = dot;
        return;
    }
    for (int y = span.first; y < min_int(span.end, painter->height); y++)
        if (dot.weight > dots[y].weight)
            dots[y] = dot;
}

/* 0 for what is not worth drawing. */
static int drawn_loudness(const struct app *app, const struct sounding *sounding)
{
    const int loudness = sounding->sound != 0 ? song_stats_loudness(app->place.song_stats, sounding) : 0;
    return sound_is_muted(app, sounding->sound) || (loudness <= INAUDIBLE && !sounding->starts) ? 0 : loudness;
}

static void paint_note(struct note_painter *painter, int x, int tick, float pitch, int loudness)
{
    const struct sounding *sounding = sounding_at(painter, tick);
    const int here = clamped_dot(painter, pitch);
    const bool is_out_of_range = here != dot_of_pitch(painter->plot, pitch);
    const enum shade shade = is_out_of_range ? SHADE_FAINT : shade_at(painter, x, loudness);
    const int thickness = loudness > QUIET && !is_out_of_range ? painter->plot->thickness : 1;
    const struct note_dot dot = {(uint8_t)(1 + 4 * (int)shade + 2 * (loudness > QUIET) + sounding->starts),
                                 (uint8_t)app_sound_role(painter->app, sounding->sound, shade), sounding->sound};
    const struct sounding *before = sounding_at(painter, max_int(0, tick - 1));
    const bool slides =
        !sounding->starts && before->sound == sounding->sound && fabsf(before->pitch - sounding->pitch) < WIDEST_SLIDE;
    const int from = slides ? clamped_dot(painter, pitch + before->pitch - sounding->pitch) : here;
    paint_dots(painter, x, (struct span){min_int(here, from + 1), max_int(here, from - 1) + thickness}, dot);
}

static void paint_tick(struct note_painter *painter, int x, int tick)
{
    const struct sounding *sounding = sounding_at(painter, tick);
    const int loudness = drawn_loudness(painter->app, sounding);
    float notes[MUSIC_CHORD_NOTES];
    for (int index = loudness > 0 ? song_stats_notes(painter->stats, sounding, notes) : 0; index-- > 0;)
        paint_note(painter, x, tick, notes[index], loudness);
}

/* A note gives up its last column where the same one follows, or the two would read as one. */
static bool leaves_gap(const struct note_painter *painter, int x)
{
    if (x + 1 >= painter->plot->area.width || painter->plot->columns[x + 1].row == NOT_TRANSCRIBED)
        return false;
    const struct roll_column *column = &painter->plot->columns[x];
    const struct sounding *last = sounding_at(painter, column->end_tick - 1);
    const struct sounding *next = sounding_at(painter, column[1].first_tick);
    return next->starts && next->sound == last->sound && next->note == last->note && !continues_note(painter, x + 1) &&
           continues_note(painter, x);
}

static void paint_channel(struct note_painter *painter)
{
    find_lit_note(painter);
    for (int x = 0; x < painter->plot->area.width; x++) {
        const struct roll_column *column = &painter->plot->columns[x];
        if (column->row == NOT_TRANSCRIBED || leaves_gap(painter, x))
            continue;
        for (int tick = column->first_tick; tick < column->end_tick; tick++)
            paint_tick(painter, x, tick);
    }
}

static void draw_notes(const struct app *app, struct canvas *canvas, const struct roll_plot *plot)
{
    const struct area area = plot->area;
    struct note_painter painter = {app, plot, app_transcript(app), app->place.song_stats,
                                   .height = area.height * DOTS_A_LINE};
    painter.dots = memory_allocate((size_t)area.width * (size_t)painter.height, sizeof *painter.dots);
    for (; painter.channel < painter.transcript->channel_count; painter.channel++)
        if (!app_is_muted(app, painter.channel))
            paint_channel(&painter);
    const struct note_dot *dot = painter.dots;
    for (int x = area.x; x < area.x + area.width; x++)
        for (int y = area.y + area.height - 1; y >= area.y; y--, dot += DOTS_A_LINE)
            if (dot[0].weight != 0 || dot[1].weight != 0)
                canvas_put_halves(canvas, x, y, dot[1].role, dot[0].role);
    free(painter.dots);
}

/* ---- The lanes below, for drums and all else that has no pitch ---- */

enum { LINES_A_LANE = 4, KEYS_WIDTH = 9, NAMES_WIDTH = 6 };

/* From the top. Those that there is no room for, again from the top, are played in the first. */
static const struct {
    enum sample_role role;
    uint32_t stroke;
} lane_kinds[] = {{SAMPLE_UNKNOWN, U'■'}, {SAMPLE_EFFECT, U'■'}, {SAMPLE_PERCUSSION, U'●'}, {SAMPLE_CYMBAL, U'×'},
                  {SAMPLE_HAT, U'×'},     {SAMPLE_SNARE, U'■'},  {SAMPLE_KICK, U'●'}};

struct lanes {
    int count;
    enum sample_role names[COUNT_OF(lane_kinds)];
    int line_of[SAMPLE_ROLE_COUNT];
    uint32_t stroke_of[SAMPLE_ROLE_COUNT];
};

static struct lanes fit_lanes(const struct song_stats *stats, int height)
{
    struct lanes lanes = {0};
    int excess = -max_int(1, height / LINES_A_LANE);
    for (int kind = 0; kind < COUNT_OF(lane_kinds); kind++)
        excess += stats->has_unpitched[lane_kinds[kind].role];
    for (int kind = 0; kind < COUNT_OF(lane_kinds); kind++) {
        const enum sample_role role = lane_kinds[kind].role;
        if (!stats->has_unpitched[role])
            continue;
        const bool shares = lanes.count > 0 && excess-- > 0;
        lanes.count += !shares;
        lanes.names[lanes.count - 1] = shares ? SAMPLE_UNKNOWN : role;
        lanes.line_of[role] = lanes.count - 1;
        lanes.stroke_of[role] = lane_kinds[kind].stroke;
    }
    return lanes;
}

struct lane_mark {
    int weight; /* a stroke outweighs what rings on, and else the louder shows */
    int sound;
    uint32_t character;
};

/* A drum is only its stroke. Anything else has a line for as long as it sounds. */
static void mark_lane(const struct app *app, const struct lanes *lanes, const struct sounding *sounding,
                      struct lane_mark *marks)
{
    const int loudness = drawn_loudness(app, sounding);
    float notes[MUSIC_CHORD_NOTES];
    if (sounding->sound == 0 || sounding->volume == 0 || sound_is_muted(app, sounding->sound) ||
        song_stats_notes(app->place.song_stats, sounding, notes) > 0)
        return;
    const enum sample_role role = song_stats_unpitched_role(app->place.song_stats, sounding);
    struct lane_mark *mark = &marks[lanes->line_of[role]];
    const int weight = sounding->starts ? SONG_STATS_LOUD + 1 + loudness : (sample_role_is_drum(role) ? 0 : loudness);
    if (weight > mark->weight && lanes->stroke_of[role] != 0)
        *mark = (struct lane_mark){weight, sounding->sound, sounding->starts ? lanes->stroke_of[role] : U'─'};
}

static void draw_lanes_at(const struct app *app, struct canvas *canvas, const struct roll_plot *plot,
                          const struct lanes *lanes, int x)
{
    const struct transcript *transcript = app_transcript(app);
    const struct roll_column *column = &plot->columns[x];
    struct lane_mark marks[COUNT_OF(lane_kinds)] = {0};
    const struct beat *beat = beat_begun_at(app->heard.music, column);
    if (beat != NULL && !beat->begins_bar && x != plot->heard_column)
        canvas_fill(canvas, (struct area){plot->area.x + x, plot->area.y + plot->area.height, 1, lanes->count},
                    ROLE_EMPTY, U'·');
    /* A tick may be spread over several columns, but is struck once. */
    if (x > 0 && !column->begins_row && column[-1].first_tick == column->first_tick)
        return;
    for (int tick = column->first_tick; tick < column->end_tick; tick++)
        for (int channel = 0; channel < transcript->channel_count; channel++)
            if (!app_is_muted(app, channel))
                mark_lane(app, lanes, transcript_sounding(transcript, tick, channel), marks);
    const bool is_past = x < plot->heard_column && plot->cursor_column < 0;
    const enum shade unlit = is_past ? SHADE_FAINT : SHADE_NORMAL;
    const enum shade shade = x == plot->heard_column || x + 1 == plot->heard_column ? SHADE_BRIGHT : unlit;
    for (int line = 0; line < lanes->count; line++)
        if (marks[line].weight > 0)
            canvas_put(canvas, plot->area.x + x, plot->area.y + plot->area.height + line,
                       app_sound_role(app, marks[line].sound, shade), marks[line].character);
}

static void draw_lanes(const struct app *app, struct canvas *canvas, const struct roll_plot *plot,
                       const struct lanes *lanes, struct area keys)
{
    for (int line = 0; line < lanes->count; line++) {
        struct pen pen = pen_in(canvas, area_line(keys, keys.height + line));
        pen_column(&pen, ROLE_DIM, -max_int(NAMES_WIDTH - 1, keys.width - 2),
                   heard_music_role_name(lanes->names[line]));
    }
    for (int x = 0; x < plot->area.width && lanes->count > 0; x++)
        draw_lanes_at(app, canvas, plot, lanes, x);
}

/* ---- The chords above ---- */

static struct harmony chord_at(const struct music *music, const struct roll_plot *plot, int x)
{
    const int beat = plot->columns[x].row != NOT_TRANSCRIBED ? music_beat_of_row(music, plot->columns[x].row) : -1;
    return beat >= 0 ? music->beats[beat].chord : (struct harmony){0};
}

/* Each is named where it begins, or at the left edge for as long as it has room there. */
static void draw_chords(const struct music *music, struct pen pen, const struct roll_plot *plot)
{
    const int present = plot->cursor_column >= 0 ? plot->cursor_column : plot->heard_column;
    for (int first = 0, end = 0; first < plot->area.width; first = end) {
        const struct harmony chord = chord_at(music, plot, first);
        while (end < plot->area.width && chord_at(music, plot, end).kind == chord.kind &&
               chord_at(music, plot, end).root == chord.root)
            end++;
        char name[16];
        pen.x = plot->area.x + first;
        if (unicode_width(music_name_chord(music, chord, name, sizeof name)) < end - first)
            pen_write(&pen, end <= present ? ROLE_DIM : (first <= present ? ROLE_ACCENT : ROLE_TEXT), name);
    }
}

/* ---- The legend: which sample has which colour ---- */

enum { NUMBER_WIDTH = 3, SHORTEST_NAMED = 11, WIDEST_ENTRY = 28, COMFORTABLE_ENTRY = 19 };

static int legend_height(const struct song_stats *stats, struct area room)
{
    const int wanted = divide_rounding_up(stats->sound_count, max_int(1, (room.width - 2) / COMFORTABLE_ENTRY));
    return min_int(wanted, room.height);
}

static enum shade legend_shade(const struct app *app, int sound)
{
    enum shade shade = SHADE_FAINT;
    for (int channel = 0; channel < app_song(app)->channel_count; channel++) {
        const struct heard_voice *voice = &app->voices[channel];
        if (voice->sounding.sound == sound && !channel_is_silenced(app, channel) && shade != SHADE_BRIGHT)
            shade = voices_just_struck(voice, app->now) ? SHADE_BRIGHT : SHADE_NORMAL;
    }
    return shade;
}

static void draw_legend_entry(const struct app *app, struct canvas *canvas, struct area area, int sound)
{
    const enum shade shade = legend_shade(app, sound);
    const char *name = song_sound_name(app_song(app), sound);
    canvas_add_hotspot(canvas, area, TARGET_SAMPLE, sound - 1);
    area_take_right(&area, area.width > NUMBER_WIDTH);
    struct pen pen = pen_in(canvas, area);
    const enum role role = app_sound_role(app, sound, shade == SHADE_FAINT ? SHADE_NORMAL : SHADE_BRIGHT);
    if (!sample_panel_write_state(app, &pen, sound))
        pen_write(&pen, role, shade == SHADE_FAINT ? "▏" : "▌");
    pen_print(&pen, role, "%02X", (unsigned)sound);
    if (name != NULL && area.width + 1 >= SHORTEST_NAMED)
        pen_print(&pen, shade == SHADE_FAINT ? ROLE_DIM : ROLE_TEXT, " %s", name + strspn(name, " "));
}

static void draw_legend(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct song_stats *stats = app->place.song_stats;
    area = area_inset(area);
    if (area.height == 0 || stats->sound_count == 0 || area.width < NUMBER_WIDTH)
        return;
    const int across = min_int(divide_rounding_up(stats->sound_count, area.height), area.width / NUMBER_WIDTH);
    const int width = min_int(area.width / across, WIDEST_ENTRY);
    for (int index = 0; index < min_int(stats->sound_count, across * area.height); index++)
        draw_legend_entry(app, canvas,
                          (struct area){area.x + index % across * width, area.y + index / across, width, 1},
                          stats->sounds[index]);
    if (stats->sound_count > across * area.height)
        canvas_put(canvas, area.x + area.width, area.y + area.height - 1, ROLE_DIM, U'…');
}

/* ---- The view ---- */

enum { ROWS_A_PAGE = 16, NARROWEST_WITH_KEYS = 60, LOWEST_WITH_CHORDS = 8, LINES_A_LEGEND_LINE = 11 };

static void arrange(struct app *app, struct area area)
{
    (void)area;
    app_request_stats(app);
}

/* The channel numbers in the title line, which show the mutes and take clicks. */
static void draw_channels(const struct app *app, struct canvas *canvas, struct area area)
{
    const int count = app_song(app)->channel_count;
    const bool numbered = 3 * count <= area.width;
    struct pen pen = pen_in(canvas, area);
    if (count + 2 > area.width)
        return;
    pen.x = pen.end - 1 - (numbered ? 2 * count + max_int(0, count - 9) : count + 1);
    for (int channel = 0; channel < count; channel++) {
        const enum role unmuted = channel == app->place.channel ? ROLE_ACCENT : ROLE_DIM;
        const enum role role = app_is_muted(app, channel) ? ROLE_MUTED : unmuted;
        if (numbered || channel == 0)
            pen_write(&pen, ROLE_DIM, " ");
        const int x = pen.x;
        if (numbered)
            pen_print(&pen, role, "%d", channel + 1);
        else if (app_is_muted(app, channel))
            pen_write(&pen, role, "×");
        else
            pen_write(&pen, role, channel == app->place.channel ? "●" : "·");
        canvas_add_hotspot(canvas, (struct area){x, area.y, pen.x - x, 1}, TARGET_CHANNEL, channel);
    }
    pen_write(&pen, ROLE_DIM, " ");
}

static void draw_plot(const struct app *app, struct canvas *canvas, struct area area, int row)
{
    const struct area ruler = area_take_bottom(&area, 1);
    const struct music *music = heard_music_shown(app);
    const struct area chords = area_take_top(&area, music != NULL && area.height >= LOWEST_WITH_CHORDS);
    const struct lanes lanes = fit_lanes(app->place.song_stats, area.height);
    area_take_bottom(&area, lanes.count);
    const struct area keys = area_take_left(&area, area.width >= NARROWEST_WITH_KEYS ? KEYS_WIDTH : NAMES_WIDTH);
    if (area.width == 0 || area.height == 0)
        return;
    struct roll_plot plot = plot_around(app, area, row);
    plot.lane_count = lanes.count;
    if (music != NULL && chords.height > 0)
        draw_chords(music, pen_in(canvas, chords), &plot);
    draw_axes(app, canvas, &plot, keys, ruler);
    if (plot.heard_column >= 0)
        canvas_fill(canvas, column_of(&plot, plot.heard_column), ROLE_ACCENT, U'┃');
    draw_notes(app, canvas, &plot);
    draw_lanes(app, canvas, &plot, &lanes, keys);
    if (plot.cursor_column >= 0)
        canvas_highlight(canvas, column_of(&plot, plot.cursor_column), HIGHLIGHT_CURSOR);
    for (int x = 0; x < area.width; x++)
        if (plot.columns[x].row != NOT_TRANSCRIBED)
            canvas_add_hotspot(canvas, (struct area){area.x + x, area.y, 1, area.height + lanes.count + 1}, TARGET_ROW,
                               plot.columns[x].row - row);
    free(plot.columns);
}

/* The written notes are not drawn meanwhile, as all of them would move. */
static bool is_being_read(const struct app *app)
{
    const bool awaits_music = app->heard.music == NULL && !heard_music_is_unavailable(app);
    return app->analysis == NULL || (awaits_music && !app->display.written_notes);
}

static const char *reason_for_no_roll(const struct app *app)
{
    const struct transcript *transcript = app_transcript(app);
    if (is_being_read(app))
        return _("Reading the notes…");
    if (transcript == NULL)
        return _("The notes of this song cannot be followed.");
    return transcript->is_cut ? _("The roll does not reach this far into so long a song.")
                              : _("The song never comes to this row by itself.");
}

static void draw_title(const struct app *app, struct canvas *canvas, struct area area)
{
    char key[64] = "";
    char title[128];
    if (heard_music_shown(app) != NULL)
        music_name_key(heard_music_shown(app), key, sizeof key);
    const char *detail = app->display.written_notes ? _("notes as written") : key;
    text_format(title, sizeof title, "%s%s%s", _("Roll"), detail[0] != '\0' ? " · " : "", detail);
    graphics_rule(canvas, area, title);
    area_take_left(&area, unicode_width(title) + NAMES_WIDTH);
    if (area.height > 0)
        draw_channels(app, canvas, area_inset(area));
}

static void draw(const struct app *app, struct canvas *canvas, struct area area)
{
    draw_title(app, canvas, area_take_top(&area, 1));
    const int row = app_transcript(app) != NULL && !is_being_read(app) ? roll_shown_row(app) : NOT_TRANSCRIBED;
    if (row == NOT_TRANSCRIBED) {
        graphics_placeholder(canvas, area, reason_for_no_roll(app));
        return;
    }
    const struct area room = {.width = area.width, .height = area.height / LINES_A_LEGEND_LINE};
    draw_legend(app, canvas, area_take_bottom(&area, legend_height(app->place.song_stats, room)));
    draw_plot(app, canvas, area, row);
}

/* Only while browsing or paused: in play it would change too quickly to be read. */
static void describe(const struct app *app, struct pen *pen)
{
    const struct transcript *transcript = app_transcript(app);
    const int index = transcript != NULL && !is_being_read(app) ? roll_shown_row(app) : NOT_TRANSCRIBED;
    if (index == NOT_TRANSCRIBED || !(app->place.browsing || player_is_paused(app->player)))
        return;
    const struct transcript_row *row = &transcript->rows[index];
    const int tick = app->place.browsing ? row->first_tick : roll_heard_tick(app);
    pen_print(pen, ROLE_TEXT, "%s %s  %s %s", _("pos"), display_number(&app->display, row->spot.position, 2).text,
              _("row"), display_number(&app->display, row->spot.row, 2).text);
    pen_print(pen, ROLE_DIM, "  %s ", clock_format(transcript->ticks[tick].time).text);
    for (int channel = 0; channel < transcript->channel_count; channel++) {
        const struct sounding *sounding = transcript_sounding(transcript, tick, channel);
        if (sounding->sound == 0 || app_is_muted(app, channel) || sound_is_muted(app, sounding->sound))
            continue;
        const struct music_label note = heard_music_name_note(app, sounding->sample, (int)lrintf(sounding->pitch));
        pen_print(pen, app_sound_role(app, sounding->sound, SHADE_NORMAL), " %s %02X ",
                  note.text[0] != '\0'
                      ? note.text
                      : heard_music_role_name(song_stats_unpitched_role(app->place.song_stats, sounding)),
                  (unsigned)sounding->sound);
    }
}

static void turn_page(struct app *app, int direction)
{
    roll_browse(app, direction * ROWS_A_PAGE);
}

const struct view_kind roll_view = {
    .title = N_("Roll"),
    .needs_song = true,
    .hints = {{"pause", NULL, N_("pause")},
              {"next-view", NULL, N_("views")},
              {"solo", NULL, N_("solo")},
              {"piano", NULL, N_("piano")},
              {"mute", NULL, N_("mute")},
              {"previous-position", "next-position", N_("position")},
              {"up", "down", N_("browse")}},
    .arrange = arrange,
    .draw = draw,
    .move = roll_browse,
    .describe = describe,
    .turn_page = turn_page,
    .choose = roll_play_from_cursor,
    .choose_help = N_("play from the cursor"),
};
