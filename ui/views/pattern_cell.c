/* One cell of the pattern, at any width. The note comes first, in its sample's colour. */
#include "ui/views/widgets.h"

#include "base/numbers.h"
#include "base/unicode.h"
#include "ui/model/app.h"

#include <math.h>

/* ---- The pitch graph beside the cells of a wide column: pitch runs across, and a note leaves a trail ---- */

enum { ROWS_SAMPLED = 4096, NARROWEST_RANGE = 12, LOUD = 32 };

static void widen(struct pitch_range *range, const struct sounding *sounding)
{
    if (sounding->sound == 0 || sounding->volume == 0)
        return;
    const int pitch = (int)lroundf(sounding->pitch);
    range->lowest = range->highest == 0 ? pitch : min_int(range->lowest, pitch);
    range->highest = max_int(range->highest, pitch);
}

/* Each channel has one scale for the whole song, so that a pitch keeps its place. */
void pattern_cell_find_pitch_ranges(struct app *app)
{
    app_request_analysis(app);
    const struct transcript *transcript = app_transcript(app);
    if (transcript == NULL || app->place.knows_ranges)
        return;
    for (int row = 0; row < transcript->row_count; row += 1 + transcript->row_count / ROWS_SAMPLED)
        for (int channel = 0; channel < app_song(app)->channel_count; channel++)
            widen(&app->place.ranges[channel],
                  transcript_sounding(transcript, transcript->rows[row].first_tick, channel));
    app->place.knows_ranges = true;
}

static int column_of_pitch(struct pitch_range range, float pitch, int width)
{
    const float span = (float)max_int(range.highest - range.lowest, max_int(NARROWEST_RANGE, width - 1));
    const float from_middle = roundf(pitch) - (float)(range.lowest + range.highest) / 2;
    return clamp_int((int)lroundf((0.5F + from_middle / span) * (float)(width - 1)), 0, width - 1);
}

static uint32_t mark_of(const struct sounding *sounding)
{
    if (sounding->starts)
        return U'●';
    return sounding->volume >= LOUD ? U'┃' : U'│';
}

static void draw_pitch_graph(const struct app *app, struct pen pen, int channel, struct spot spot, enum shade shade)
{
    const struct transcript *transcript = app_transcript(app);
    const struct report *report = app_report(app);
    const int index =
        transcript != NULL ? transcript_find_row(transcript, spot, report->subsong, report->time) : NOT_TRANSCRIBED;
    if (index == NOT_TRANSCRIBED || pen_room(&pen) == 0)
        return;
    const struct transcript_row *row = &transcript->rows[index];
    /* Trails first, so that none covers the head of a note. */
    for (int heads = 0; heads <= 1; heads++) {
        for (int tick = row->first_tick; tick < row->first_tick + row->tick_count; tick++) {
            const struct sounding *sounding = transcript_sounding(transcript, tick, channel);
            if (sounding->sound != 0 && sounding->volume > 0 && sounding->starts == heads)
                canvas_put(pen.canvas,
                           pen.x + column_of_pitch(app->place.ranges[channel], sounding->pitch, pen_room(&pen)), pen.y,
                           shade == SHADE_FAINT || sound_is_muted(app, sounding->sound)
                               ? ROLE_EMPTY
                               : app_sound_role(app, sounding->sound, shade),
                           mark_of(sounding));
        }
    }
}

/* ---- The cell ---- */

enum { FIELD_WIDTH = 3, SAMPLE_WIDTH = 2, ROWS_LOOKED_BACK = 64 };

/* A cell on its way to the screen. */
struct cell_pen {
    struct pen pen;
    struct cell_text cell;
    enum role note_role;
    enum role sample_role;
    const struct appearance *appearance;
    bool faded;
    bool crowded; /* among so many channels that coloured effects would drown the notes */
};

enum role pattern_effect_role(enum effect_kind kind)
{
    static const enum role roles[] = {
        [EFFECT_KIND_NONE] = ROLE_DIM,
        [EFFECT_KIND_PITCH] = ROLE_PITCH_EFFECT,
        [EFFECT_KIND_VOLUME] = ROLE_VOLUME_EFFECT,
        [EFFECT_KIND_PAN] = ROLE_PAN_EFFECT,
        [EFFECT_KIND_FLOW] = ROLE_FLOW_EFFECT,
        [EFFECT_KIND_OTHER] = ROLE_OTHER_EFFECT,
    };
    return roles[kind];
}

/* Not one of the signs that end a note. */
static bool has_pitch(const struct cell_text *cell)
{
    return cell->note[0] >= 'A' && cell->note[0] <= 'G';
}

/* A note without a sample plays the one that its channel named last. 0 if none is near. */
static int sound_of(const struct song *song, struct spot spot, int channel, const struct cell_text *cell)
{
    int sound = cell->sample_number;
    for (int back = 0; sound == 0 && has_pitch(cell) && back < ROWS_LOOKED_BACK; back++) {
        spot = song_step(song, spot, -1, song->position_count + song->unused_count);
        sound = song_cell(song, spot, channel).sample_number;
    }
    return sound;
}

/* The space after a field takes its colour, as each change of colour is a dozen bytes to the terminal. */
static void write_field(struct pen *pen, enum role role, const char *text, int width)
{
    const bool empty = text[0] == '\0';
    for (int index = 0; index <= width && pen->x < pen->end; index++) {
        const uint32_t blank = empty && index < width ? U'·' : ' ';
        canvas_put(pen->canvas, pen->x++, pen->y, empty ? ROLE_EMPTY : role, *text != '\0' ? (uint8_t)*text++ : blank);
    }
}

static void write_command(struct cell_pen *pen, const char *text, enum effect_kind kind)
{
    enum role role = pattern_effect_role(kind);
    if (pen->crowded && kind != EFFECT_KIND_FLOW)
        role = theme_prefer(pen->appearance, role, ROLE_FAINT_EFFECT);
    write_field(&pen->pen, pen->faded ? ROLE_EMPTY : role, text, FIELD_WIDTH);
}

static void write_whole(struct cell_pen *pen, bool with_volume)
{
    const struct cell_text *cell = &pen->cell;
    write_field(&pen->pen, pen->note_role, cell->note, FIELD_WIDTH);
    write_field(&pen->pen, pen->sample_role, cell->sample, SAMPLE_WIDTH);
    if (with_volume || cell->effect[0] == '\0')
        write_command(pen, cell->volume, cell->volume_kind);
    if (with_volume || cell->effect[0] != '\0')
        write_command(pen, cell->effect, cell->effect_kind);
}

/* In the place of a note, an effect such as C34 would be read as one. So only a sign for its kind is shown. */
static const char *effect_sign(const struct cell_text *cell)
{
    static const char *const signs[] = {
        [EFFECT_KIND_NONE] = " + ", [EFFECT_KIND_PITCH] = " ~ ", [EFFECT_KIND_VOLUME] = " v ",
        [EFFECT_KIND_PAN] = " p ",  [EFFECT_KIND_FLOW] = " > ",  [EFFECT_KIND_OTHER] = " + ",
    };
    const int slide = song_volume_slide(cell);
    if (slide != 0)
        return slide > 0 ? " ↑ " : " ↓ ";
    if (cell->effect[0] != '\0')
        return signs[cell->effect_kind];
    return cell->volume[0] != '\0' ? signs[cell->volume_kind] : " · ";
}

static void write_narrow(struct cell_pen *pen, enum cell_format format)
{
    const struct cell_text *cell = &pen->cell;
    const char *command = cell->effect[0] != '\0' ? cell->effect : cell->volume;
    const enum role faint = pen->faded ? ROLE_EMPTY : ROLE_FAINT_EFFECT;
    const bool has_note = cell->note[0] != '\0';
    if (has_note)
        write_field(&pen->pen, pen->note_role, cell->note, FIELD_WIDTH);
    else if (format == CELL_NOTE)
        pen_write(&pen->pen, command[0] != '\0' ? faint : ROLE_EMPTY, effect_sign(cell));
    else
        pen_write(&pen->pen, ROLE_EMPTY, format == CELL_NOTE_AND_SAMPLE && command[0] != '\0' ? " · " : " ·  ");
    if (format == CELL_NOTE)
        return;
    const bool command_fits = format == CELL_NOTE_AND_EFFECT || !has_note;
    const bool sample_first = has_note && cell->effect[0] == '\0' && cell->sample_number != 0;
    if (command_fits && command[0] != '\0' && !sample_first)
        pen_write(&pen->pen, faint, command);
    else
        pen_write(&pen->pen, pen->sample_role, cell->sample);
}

/* In a wide column, what the effect does if that fits, or else the name of the sample that is struck. */
static void write_explanation(const struct song *song, struct cell_pen *pen, struct spot spot, int channel)
{
    const char *name = has_pitch(&pen->cell) ? song_sound_name(song, pen->cell.sample_number) : NULL;
    char meaning[256];
    song_explain(song, spot, channel, meaning, sizeof meaning);
    if (meaning[0] != '\0' && unicode_width(meaning) <= pen_room(&pen->pen))
        pen_write(&pen->pen, ROLE_FAINT_EFFECT, meaning);
    else if (name != NULL)
        pen_write(&pen->pen, ROLE_EMPTY, name);
}

void pattern_cell_draw(const struct app *app, struct pen line, const struct pattern_column *column, struct spot spot,
                       enum shade shade)
{
    const struct song *song = app_song(app);
    struct cell_pen pen = {line, song_cell(song, spot, column->channel), .appearance = &app->display.appearance,
                           .faded = shade == SHADE_FAINT, .crowded = song->channel_count > FEW_CHANNELS};
    const int sound = sound_of(song, spot, column->channel, &pen.cell);
    pen.faded |= sound_is_muted(app, sound);
    pen.sample_role = pen.faded ? ROLE_EMPTY : app_sound_role(app, sound, shade);
    if (pen.faded)
        pen.note_role = has_pitch(&pen.cell) ? pen.sample_role : ROLE_EMPTY;
    else
        pen.note_role = theme_prefer(pen.appearance, ROLE_NOTE, has_pitch(&pen.cell) ? pen.sample_role : ROLE_DIM);
    if (column->format <= CELL_WHOLE)
        write_whole(&pen, column->format == CELL_WITH_VOLUME);
    else
        write_narrow(&pen, column->format);
    if (!layout_column_is_wide(column))
        return;
    pen.pen.x = line.x + layout_cell_width(column->format) + 2;
    pen.pen.end--;
    /* Words can be read only while the rows stand still. */
    if (!app->place.browsing)
        draw_pitch_graph(app, pen.pen, column->channel, spot, shade);
    else if (!pen.faded)
        write_explanation(song, &pen, spot, column->channel);
}
