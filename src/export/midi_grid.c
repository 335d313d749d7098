#include "export/midi_grid.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"

#include <math.h>
#include <stdlib.h>

/* ---- Which rows of the transcript are exported, and in what order. */

struct midi_rows {
    const struct transcript *transcript;
    struct transcript *own; /* the same, if it was recorded for this export and must be closed; else NULL */
    int first_row;
    int last_row;
    int loop_row; /* where later passes begin */
    int passes;   /* or PLAY_FOREVER */
};

enum { END_BLOCK_LIMIT = 1 << 14 };
/* Recorded past the end of an excerpt, as its last beat must be whole to have a tempo. */
#define BEAT_MARGIN (4 * SECOND)

/* The analysis has one pass of each subsong, but speed and held notes carry into the next: transcribe actual play. */
static void record_rows(struct midi_rows *rows, struct engine *engine, nanoseconds limit)
{
    struct transcript *transcript = transcript_open(engine->song->channel_count);
    struct report report;
    struct traced_tick traced;
    nanoseconds time = 0;
    transcript_begin_part(transcript, NO_SUBSONG, 0);
    for (; !transcript->is_cut; time += traced.length) {
        engine_report(engine, &report);
        if (!engine_trace(engine, &traced) || (traced.begins_row && time > limit))
            break;
        struct sounding soundings[CHANNEL_LIMIT];
        for (int channel = 0; channel < CHANNEL_LIMIT; channel++)
            soundings[channel] = report.channels[channel].sounding;
        const struct transcript_tick tick = {traced.spot, traced.tick, traced.speed, traced.bpm, time};
        transcript_add(transcript, &tick, traced.begins_row || time == 0, soundings);
    }
    transcript->parts[0].duration = time;
    transcript_finish(transcript);
    *rows = (struct midi_rows){transcript, transcript, .last_row = transcript->row_count - 1, .passes = 1};
}

/* A transcript does not say where a song goes after its end, so the engine plays past the end to find out. */
static int find_row_after_end(struct engine *engine, const struct transcript *transcript, int last)
{
    const struct transcript_row *end = &transcript->rows[last];
    const struct transcript_part *part = &transcript->parts[end->part];
    int16_t frames[2 * ENGINE_FRAME_LIMIT];
    struct report report;
    bool has_reached_end = false;
    engine_seek_time(engine, transcript->ticks[transcript->rows[max_int(part->first_row, last - 1)].first_tick].time);
    for (int block = 0; block < END_BLOCK_LIMIT && engine_render(engine, frames, ENGINE_FRAME_LIMIT, &report) > 0;
         block++) {
        const bool is_at_end = spots_match(report.spot, end->spot);
        if (has_reached_end && !is_at_end) {
            const int row = transcript_find_row(transcript, report.spot, part->subsong, 0);
            return row >= part->first_row && row <= last ? row : part->first_row;
        }
        has_reached_end = is_at_end;
    }
    return part->first_row;
}

static bool look_up_rows(struct midi_rows *rows, struct engine *engine, const struct transcript *transcript,
                         const struct cue *cue)
{
    struct report start;
    engine_report(engine, &start);
    const int first = transcript_find_row(transcript, start.spot, start.subsong, start.time);
    if (first == NOT_TRANSCRIBED)
        return false;
    const struct transcript_part *part = &transcript->parts[transcript->rows[first].part];
    const int last = part->first_row + part->row_count - 1;
    const int passes = engine_passes(engine);
    const int loop = passes != 1 ? find_row_after_end(engine, transcript, last) : first;
    *rows = (struct midi_rows){transcript, NULL, first, last, loop, passes};
    return cue->has_spot || part->subsong == cue->subsong;
}

/* The rows between the marks. Where nothing else would end them, they play once. */
static bool look_up_loop(struct midi_rows *rows, const struct transcript *transcript,
                         const struct engine_settings *settings, const struct cue *cue)
{
    const int first = transcript_find_row(transcript, settings->loop.first, cue->subsong, 0);
    if (first == NOT_TRANSCRIBED)
        return false;
    const struct transcript_part *part = &transcript->parts[transcript->rows[first].part];
    int last = first;
    while (last + 1 < part->first_row + part->row_count && loop_holds(&settings->loop, transcript->rows[last + 1].spot))
        last++;
    const int passes = settings->passes == PLAY_FOREVER && cue->length == 0 ? 1 : settings->passes;
    *rows = (struct midi_rows){transcript, NULL, first, last, first, passes};
    return true;
}

/* The analysis must have a transcript, and outlive `rows`. */
static bool find_rows(struct midi_rows *rows, const struct analysis *analysis, const struct engine_settings *settings,
                      const struct cue *cue, struct failure *failure)
{
    struct engine_settings as_written = *settings;
    struct cue endless = *cue;
    as_written.tempo = NORMAL_TEMPO;
    as_written.transpose = 0;
    as_written.min_time = settings->min_time / NORMAL_TEMPO * engine_tempo(settings);
    as_written.all_subsongs = false;
    endless.length = 0;
    struct engine *engine = engine_open(analysis->song, &as_written, &endless, failure);
    if (engine == NULL)
        return false;
    bool is_found = true;
    const nanoseconds length = (cue->length / NORMAL_TEMPO + 1) * engine_tempo(settings);
    if (settings->loop.is_on)
        is_found = look_up_loop(rows, analysis->transcript, settings, cue);
    else if (analysis->song->abilities.trace)
        record_rows(rows, engine, cue->length > 0 ? length + BEAT_MARGIN : NEVER);
    else
        is_found = look_up_rows(rows, engine, analysis->transcript, cue);
    engine_close(engine);
    if (!is_found)
        fail(failure, _("this song's notes are not known from that place"));
    return is_found;
}

/* ---- The beat grid: rows take their share of a beat, and tempo changes give it its length. */

enum { STEPS_A_BEAT = 4, PULSES_A_STEP = MIDI_PULSES_A_BEAT / STEPS_A_BEAT, LEAST_PULSES_A_TICK = 4, LEAST_GAP = 2 };
enum { POINT_LIMIT = 8 * TRANSCRIPT_TICK_LIMIT };

struct grid_builder {
    struct midi_grid *grid;
    const struct music *music; /* may be NULL */
    const struct transcript *transcript;
    double stretch;   /* microseconds of the file in a nanosecond of the song */
    double time_left; /* in microseconds */
    int heard_row;    /* the one in the music's transcript that is likely to come next */
};

/* Rows that share a tempo: one beat of the music, or else one row. */
struct grid_span {
    int first_row;
    int row_count;
    int pulses;
    bool begins_bar;
};

static nanoseconds row_time(const struct transcript *transcript, int row)
{
    return transcript->ticks[transcript->rows[row].first_tick].time;
}

/* In microseconds of the file. */
static double span_length(const struct grid_builder *builder, struct grid_span span)
{
    const struct transcript *transcript = builder->transcript;
    const struct transcript_part *part = &transcript->parts[transcript->rows[span.first_row].part];
    const int next = span.first_row + span.row_count;
    const nanoseconds end = next < part->first_row + part->row_count ? row_time(transcript, next) : part->duration;
    return fmax(1, (double)(end - row_time(transcript, span.first_row)) * builder->stretch);
}

/* A delayed row takes a step for each repeat. */
static struct grid_span span_of_row(const struct transcript *transcript, int index)
{
    const struct transcript_row *row = &transcript->rows[index];
    const int steps = max_int(1, row->tick_count / max_int(1, transcript->ticks[row->first_tick].speed));
    return (struct grid_span){index, 1, steps * PULSES_A_STEP, false};
}

static bool is_same_row(const struct transcript *one, int row, const struct transcript *other, int other_row)
{
    return other_row < other->row_count && one->rows[row].spot.position == other->rows[other_row].spot.position &&
           one->rows[row].spot.row == other->rows[other_row].spot.row;
}

static int rows_in_beat(const struct music *music, int beat)
{
    const int end =
        beat + 1 < music->beat_count ? music->beats[beat + 1].first_row : music->analysis->transcript->row_count;
    return end - music->beats[beat].first_row;
}

/* A beat that a start, a loop or a pattern break cuts short keeps its tempo, if a time signature can say so. */
static int pulses_of_beat(const struct music *music, int beat, int row_count)
{
    const bool ends_bar =
        !music->beats[beat].begins_bar && (beat + 1 == music->beat_count || music->beats[beat + 1].begins_bar);
    const int whole = max_int(rows_in_beat(music, beat), ends_bar && beat > 0 ? rows_in_beat(music, beat - 1) : 1);
    return row_count * MIDI_PULSES_A_BEAT % (whole * MIDI_SHORTEST_BAR) == 0 ? row_count * MIDI_PULSES_A_BEAT / whole
                                                                             : MIDI_PULSES_A_BEAT;
}

/* The rows may be a recording of their own, so they are found in the music's transcript by their spots. */
static struct grid_span span_of_beat(struct grid_builder *builder, int row, int last_row)
{
    const struct music *music = builder->music;
    const struct transcript *played = builder->transcript;
    const struct transcript *heard = music->analysis->transcript;
    int first = played == heard ? row : builder->heard_row;
    if (!is_same_row(played, row, heard, first))
        first = transcript_find_row(heard, played->rows[row].spot, NO_SUBSONG, 0);
    const int beat = first != NOT_TRANSCRIBED ? music_beat_of_row(music, first) : -1;
    if (beat < 0)
        return span_of_row(played, row);
    const int most = min_int(last_row + 1 - row, music->beats[beat].first_row + rows_in_beat(music, beat) - first);
    int count = 1;
    while (count < most && is_same_row(played, row + count, heard, first + count))
        count++;
    builder->heard_row = first + count;
    return (struct grid_span){row, count, pulses_of_beat(music, beat, count),
                              music->beats[beat].begins_bar && music->beats[beat].first_row == first};
}

static void add_point(struct midi_grid *grid, struct grid_point point)
{
    if (point.pulse + LEAST_GAP > grid->end)
        return;
    if (grid->count > 0 && grid->points[grid->count - 1].pulse + LEAST_GAP > point.pulse)
        return;
    grid->points = memory_grow(grid->points, (size_t)grid->count, sizeof *grid->points);
    grid->points[grid->count++] = point;
}

/* A span that is too slow for any tempo, or too full of ticks, takes more pulses. */
static void add_span(struct grid_builder *builder, struct grid_span span)
{
    struct midi_grid *grid = builder->grid;
    const struct transcript *transcript = builder->transcript;
    const struct transcript_row *first = &transcript->rows[span.first_row];
    const struct transcript_row *last = first + span.row_count - 1;
    const double length = span_length(builder, span);
    while (length * MIDI_PULSES_A_BEAT / span.pulses > MIDI_BEAT_MICROSECONDS_LIMIT ||
           (last->first_tick + last->tick_count - first->first_tick) * LEAST_PULSES_A_TICK > span.pulses)
        span.pulses *= 2;
    const double pulses_a_microsecond = span.pulses / length;
    const int tempo = (int)lrint(length * STEPS_A_BEAT / ((double)span.pulses / PULSES_A_STEP));
    const int start = grid->end;
    grid->end += (int)lrint(fmin(length, builder->time_left) * pulses_a_microsecond);
    builder->time_left -= length;
    for (const struct transcript_row *row = first; row <= last; row++)
        for (int tick = row->first_tick; tick < row->first_tick + row->tick_count; tick++) {
            const nanoseconds offset = transcript->ticks[tick].time - row_time(transcript, span.first_row);
            const int pulse = start + (int)lrint((double)offset * builder->stretch * pulses_a_microsecond);
            add_point(grid, (struct grid_point){tick, pulse});
            if (tick > row->first_tick || pulse > grid->end)
                continue;
            grid->rows = memory_grow(grid->rows, (size_t)grid->row_count, sizeof *grid->rows);
            grid->rows[grid->row_count++] =
                (struct grid_row){row->spot.position, pulse, tempo, span.begins_bar && row == first};
        }
}

static bool has_room_for(const struct grid_builder *builder, int row)
{
    const bool is_cut_short = builder->transcript->is_cut && row == builder->transcript->row_count - 1;
    return !is_cut_short && builder->grid->count < POINT_LIMIT && builder->grid->end < MIDI_PULSE_LIMIT / 2;
}

static bool add_pass(struct grid_builder *builder, int row, int last_row)
{
    while (row <= last_row && builder->time_left >= 1) {
        const struct grid_span span =
            builder->music != NULL ? span_of_beat(builder, row, last_row) : span_of_row(builder->transcript, row);
        row += span.row_count;
        if (!has_room_for(builder, row - 1))
            return false;
        add_span(builder, span);
    }
    return true;
}

bool midi_grid_build(struct midi_grid *grid, const struct analysis *analysis, const struct music *music,
                     const struct engine_settings *settings, const struct cue *cue, struct failure *failure)
{
    struct midi_rows rows = {0};
    const bool is_found = find_rows(&rows, analysis, settings, cue, failure);
    *grid = (struct midi_grid){.settings = settings, .transcript = rows.transcript, .own = rows.own};
    struct grid_builder builder = {.grid = grid,
                                   .music = music,
                                   .transcript = rows.transcript,
                                   .stretch = 1e-3 * NORMAL_TEMPO / engine_tempo(settings),
                                   .time_left = cue->length > 0 ? (double)cue->length * 1e-3 : INFINITY};
    for (int pass = 0; is_found && (rows.passes == PLAY_FOREVER || pass < rows.passes) && builder.time_left >= 1;
         pass++)
        if (!add_pass(&builder, pass == 0 ? rows.first_row : rows.loop_row, rows.last_row))
            return fail(failure, _("too long to be written as MIDI; --duration takes a part of it"));
    return is_found;
}

void midi_grid_free(struct midi_grid *grid)
{
    transcript_close(grid->own);
    free(grid->points);
    free(grid->rows);
}

const struct sounding *midi_grid_sounding(const struct midi_grid *grid, int point, int voice)
{
    static const struct sounding silence;
    const struct sounding *sounding = transcript_sounding(grid->transcript, grid->points[point].tick, voice);
    const bool is_muted =
        channel_is_in(grid->settings->muted, voice) || sound_is_in(&grid->settings->muted_sounds, sounding->sound);
    return is_muted || sounding->volume == 0 ? &silence : sounding;
}

int midi_grid_last_pulse(const struct midi_grid *grid, int point)
{
    return (point + 1 < grid->count ? grid->points[point + 1].pulse : grid->end) - 1;
}
