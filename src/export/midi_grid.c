#include "export/midi_grid.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"

#include <math.h>
#include <stdlib.h>

enum { STEPS_A_BEAT = 4, PULSES_A_STEP = MIDI_PULSES_A_BEAT / STEPS_A_BEAT, MOST_TICKS_A_STEP = 60, LEAST_GAP = 2 };
enum { MOMENT_LIMIT = 8 * TRANSCRIPT_TICK_LIMIT };

struct layout {
    struct midi_grid *grid;
    struct midi_track *conductor;
    const struct transcript *transcript;
    double stretch;   /* microseconds of the file in a nanosecond of the song */
    double time_left; /* in microseconds */
    int beat_microseconds;
};

static nanoseconds row_time(const struct transcript *transcript, int row)
{
    return transcript->ticks[transcript->rows[row].first_tick].time;
}

static nanoseconds row_length(const struct transcript *transcript, int row)
{
    const struct transcript_part *part = &transcript->parts[transcript->rows[row].part];
    const nanoseconds end =
        row + 1 < part->first_row + part->row_count ? row_time(transcript, row + 1) : part->duration;
    return end - row_time(transcript, row);
}

/* A delayed row takes a step for each repeat. One too slow for any tempo, or too full of ticks, takes more. */
static int count_steps(const struct transcript *transcript, const struct transcript_row *row, double microseconds)
{
    int steps = max_int(1, row->tick_count / max_int(1, transcript->ticks[row->first_tick].speed));
    while (microseconds * STEPS_A_BEAT / steps > MIDI_BEAT_MICROSECONDS_LIMIT ||
           row->tick_count > steps * MOST_TICKS_A_STEP)
        steps *= 2;
    return steps;
}

/* A difference of 1 comes of rounding. */
static void set_tempo(struct layout *layout, int beat_microseconds)
{
    if (abs(beat_microseconds - layout->beat_microseconds) <= 1)
        return;
    layout->beat_microseconds = beat_microseconds;
    midi_track_tempo(layout->conductor, layout->grid->end, beat_microseconds);
}

static void add_moment(struct midi_grid *grid, struct midi_moment moment)
{
    if (moment.pulse + LEAST_GAP > grid->end)
        return;
    if (grid->count > 0 && grid->moments[grid->count - 1].pulse + LEAST_GAP > moment.pulse)
        return;
    grid->moments = memory_grow(grid->moments, (size_t)grid->count, sizeof *grid->moments);
    grid->moments[grid->count++] = moment;
}

static void lay_row(struct layout *layout, int index)
{
    const struct transcript *transcript = layout->transcript;
    const struct transcript_row *row = &transcript->rows[index];
    const double length = fmax(1, (double)row_length(transcript, index) * layout->stretch);
    const int steps = count_steps(transcript, row, length);
    const double pulses_a_microsecond = steps * PULSES_A_STEP / length;
    const int start = layout->grid->end;
    set_tempo(layout, (int)lrint(length * STEPS_A_BEAT / steps));
    layout->grid->end += (int)lrint(fmin(length, layout->time_left) * pulses_a_microsecond);
    layout->time_left -= length;
    for (int tick = row->first_tick; tick < row->first_tick + row->tick_count; tick++) {
        const double offset = (double)(transcript->ticks[tick].time - row_time(transcript, index)) * layout->stretch;
        add_moment(layout->grid, (struct midi_moment){tick, start + (int)lrint(offset * pulses_a_microsecond)});
    }
}

static bool has_room_for(const struct layout *layout, int row)
{
    const bool is_cut_short = layout->transcript->is_cut && row == layout->transcript->row_count - 1;
    return !is_cut_short && layout->grid->count < MOMENT_LIMIT && layout->grid->end < MIDI_PULSE_LIMIT / 2;
}

bool midi_grid_lay(struct midi_grid *grid, struct midi_track *conductor, const struct midi_route *route,
                   const struct engine_settings *settings, const struct cue *cue, struct failure *failure)
{
    struct layout layout = {.grid = grid,
                            .conductor = conductor,
                            .transcript = route->transcript,
                            .stretch = 1e-3 * NORMAL_TEMPO / engine_tempo(settings),
                            .time_left = cue->length > 0 ? (double)cue->length * 1e-3 : INFINITY};
    for (int pass = 0; (route->passes == PLAY_FOREVER || pass < route->passes) && layout.time_left >= 1; pass++)
        for (int row = pass == 0 ? route->first_row : route->loop_row; row <= route->last_row && layout.time_left >= 1;
             row++) {
            if (!has_room_for(&layout, row))
                return fail(failure, _("too long to be written as MIDI; --duration takes a part of it"));
            lay_row(&layout, row);
        }
    return true;
}
