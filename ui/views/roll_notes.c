/* Paints the notes of the roll in half blocks: each in its sample's colour, and the brighter the more it is heard. */
#include "ui/views/roll_notes.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "ui/model/studying.h"

#include <math.h>
#include <stdlib.h>

enum { INAUDIBLE = SONG_STATS_LOUD / 40, QUIET = SONG_STATS_LOUD / 5 };

/* A smaller step from tick to tick is a slide, and is joined up. A larger one is an arpeggio, and makes a chord. */
static const float WIDEST_SLIDE = 1.9F;

/* Where notes cross, the one of more weight shows: the brighter, and then the one that begins there. */
struct dot {
    uint8_t weight;
    uint8_t role;
    uint16_t sound;
};

struct painter {
    const struct roll_field *field;
    const struct transcript *transcript;
    const struct song_stats *song_stats;
    const struct sound_set *muted;
    struct dot *dots; /* column by column, from the bottom */
    int height;
    int channel;
    int first_lit; /* the columns of the channel's note that is sounding now */
    int end_lit;
};

static const struct sounding *sounding_at(const struct painter *painter, int tick)
{
    return transcript_sounding(painter->transcript, tick, painter->channel);
}

/* Whether a column goes on with the note of the one before. */
static bool carries_on(const struct painter *painter, int x)
{
    if (x <= 0 || x >= painter->field->area.width)
        return false;
    const struct roll_column *column = &painter->field->columns[x];
    if (column->row == NOT_TRANSCRIBED || column[-1].row == NOT_TRANSCRIBED)
        return false;
    if (column->first_tick == column[-1].first_tick && !column->begins_row)
        return true;
    for (int tick = column->first_tick; tick < column->end_tick; tick++)
        if (sounding_at(painter, tick)->starts)
            return false;
    return sounding_at(painter, column->first_tick)->sound == sounding_at(painter, column[-1].end_tick - 1)->sound;
}

/* A long note lights up only near the present, which would be lost among several. */
static void find_lit_note(struct painter *painter)
{
    const struct roll_field *field = painter->field;
    const int reach = field->area.width / 16;
    painter->first_lit = painter->end_lit = field->heard_column;
    if (field->heard_column < 0 || sounding_at(painter, field->heard_tick)->sound == 0)
        return;
    while (painter->first_lit > field->heard_column - reach && carries_on(painter, painter->first_lit))
        painter->first_lit--;
    do
        painter->end_lit++;
    while (painter->end_lit <= field->heard_column + reach && carries_on(painter, painter->end_lit));
}

static enum glow glow_at(const struct painter *painter, int x, int loudness)
{
    if (x >= painter->first_lit && x < painter->end_lit)
        return loudness > QUIET ? GLOW_STRUCK : GLOW_RINGING;
    const bool is_past = x < painter->field->heard_column && painter->field->cursor_column < 0;
    return loudness > QUIET && !is_past ? GLOW_RINGING : GLOW_FAINT;
}

/* What lies beyond the range stays in sight, faintly, at its edge. */
static int dot_of(const struct painter *painter, float pitch)
{
    return clamp_int(roll_field_dot(painter->field, pitch), 0, painter->height - 1);
}

/* Two samples on one note share it, one over the other, if it is thick enough. */
static void paint_dots(struct painter *painter, int x, struct span span, struct dot dot)
{
    struct dot *dots = &painter->dots[(size_t)x * (size_t)painter->height];
    const struct dot below = dots[span.first];
    const int top = span.first + painter->field->thickness - 1;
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

static void paint_tick(struct painter *painter, int x, int tick)
{
    const struct sounding *sounding = sounding_at(painter, tick);
    const int loudness = sounding->sound != 0 ? song_stats_loudness(painter->song_stats, sounding) : 0;
    if (loudness == 0 || sound_is_in(painter->muted, sounding->sound) || (loudness <= INAUDIBLE && !sounding->starts))
        return;
    const int here = dot_of(painter, sounding->pitch);
    const bool strays = here != roll_field_dot(painter->field, sounding->pitch);
    const enum glow glow = strays ? GLOW_FAINT : glow_at(painter, x, loudness);
    const int thickness = loudness > QUIET && !strays ? painter->field->thickness : 1;
    const struct dot dot = {(uint8_t)(1 + 4 * (int)glow + 2 * (loudness > QUIET) + sounding->starts),
                            (uint8_t)theme_sample_role(sounding->sound, glow), sounding->sound};
    const struct sounding *before = sounding_at(painter, max_int(0, tick - 1));
    const bool slides =
        !sounding->starts && before->sound == sounding->sound && fabsf(before->pitch - sounding->pitch) < WIDEST_SLIDE;
    const int from = slides ? dot_of(painter, before->pitch) : here;
    paint_dots(painter, x, (struct span){min_int(here, from + 1), max_int(here, from - 1) + thickness}, dot);
}

/* A note gives up its last column where the same one follows, or the two would read as one. */
static bool leaves_gap(const struct painter *painter, int x)
{
    if (x + 1 >= painter->field->area.width || painter->field->columns[x + 1].row == NOT_TRANSCRIBED)
        return false;
    const struct roll_column *column = &painter->field->columns[x];
    const struct sounding *last = sounding_at(painter, column->end_tick - 1);
    const struct sounding *next = sounding_at(painter, column[1].first_tick);
    return next->starts && next->sound == last->sound && next->note == last->note && !carries_on(painter, x + 1) &&
           carries_on(painter, x);
}

static void paint_channel(struct painter *painter)
{
    find_lit_note(painter);
    for (int x = 0; x < painter->field->area.width; x++) {
        const struct roll_column *column = &painter->field->columns[x];
        if (column->row == NOT_TRANSCRIBED || leaves_gap(painter, x))
            continue;
        for (int tick = column->first_tick; tick < column->end_tick; tick++)
            paint_tick(painter, x, tick);
    }
}

void roll_notes_draw(const struct app *app, struct canvas *canvas, const struct roll_field *field)
{
    const struct area area = field->area;
    struct painter painter = {field, app_transcript(app), app->place.song_stats, &app->player.settings.muted_sounds,
                              .height = area.height * ROLL_DOTS_A_LINE};
    painter.dots = memory_allocate((size_t)area.width * (size_t)painter.height, sizeof *painter.dots);
    for (; painter.channel < painter.transcript->channel_count; painter.channel++)
        if (!app_is_muted(app, painter.channel))
            paint_channel(&painter);
    const struct dot *dot = painter.dots;
    for (int x = area.x; x < area.x + area.width; x++)
        for (int y = area.y + area.height - 1; y >= area.y; y--, dot += ROLL_DOTS_A_LINE)
            if (dot[0].weight != 0 || dot[1].weight != 0)
                canvas_put_halves(canvas, x, y, dot[1].role, dot[0].role);
    free(painter.dots);
}
