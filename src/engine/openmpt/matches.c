#include "engine/openmpt/matches.h"

#if HAVE_LIBOPENMPT

#include "base/memory.h"

#include <stdlib.h>

/* The library's lowest rate, and pieces shorter than any row. */
enum { RATE = 8000, PIECE_FRAMES = 32 };
#define PIECE (PIECE_FRAMES * SECOND / RATE)

enum { BREAK_LIMIT = 16, ROWS_FOR_EACH_LOST = 50 };

struct listener {
    const struct openmpt *library;
    openmpt_module *module;
    nanoseconds time_left;
    bool plays;
};

static void play_piece(struct listener *listener)
{
    int16_t frames[2 * PIECE_FRAMES];
    listener->time_left -= PIECE;
    listener->plays = listener->time_left > 0 && listener->library->module_read_interleaved_stereo(
                                                     listener->module, RATE, PIECE_FRAMES, frames) > 0;
}

static struct match hear_row(struct listener *listener)
{
    const struct openmpt *library = listener->library;
    openmpt_module *module = listener->module;
    struct match match = {.order = library->module_get_current_order(module),
                          .row = library->module_get_current_row(module),
                          .speed = library->module_get_current_speed(module),
                          .bpm = library->module_get_current_tempo(module)};
    do {
        match.length += PIECE;
        play_piece(listener);
    } while (listener->plays && library->module_get_current_order(module) == match.order &&
             library->module_get_current_row(module) == match.row);
    return match;
}

static bool is_at(const struct inspection *inspection, int index, const struct match *match)
{
    if (index >= inspection->tick_count)
        return false;
    const struct inspection_tick tick = inspection_tick(inspection, index);
    return tick.order == match->order && tick.row == match->row;
}

/* The next playing of the row, or else the first; -1 if the inspection has none. */
static int search(const struct inspection *inspection, int from, const struct match *match)
{
    for (int passed = 0; passed < inspection->tick_count; passed++)
        if (is_at(inspection, (from + passed) % inspection->tick_count, match))
            return (from + passed) % inspection->tick_count;
    return -1;
}

/* The first tick of the subsong that opens with this row; 0 if none does. */
static int find_opening(const struct inspection *inspection, const struct match *match)
{
    for (int index = 0; index < inspection->tick_count; index++)
        if (inspection_tick(inspection, index).opens_subsong && is_at(inspection, index, match))
            return index;
    return 0;
}

/* Takes the ticks from `first` if they last as long as the row was heard to. Returns the tick after them. */
static int take_ticks(const struct inspection *inspection, int first, struct match *match)
{
    nanoseconds length = 0;
    int end = first;
    for (; is_at(inspection, end, match) && (end == first || !inspection_tick(inspection, end).opens_subsong); end++)
        length += inspection_tick_length(inspection, end);
    /* At this rate, rounding to whole frames shortens a tick by up to a part in 78. */
    if (llabs(length - match->length) <= 2 * PIECE + length / 50) {
        match->length = length;
        match->first_tick = first;
        match->tick_count = end - first;
    }
    return end;
}

static bool match_all(const struct inspection *inspection, struct matches matches)
{
    int next = find_opening(inspection, &matches.at[0]);
    int breaks = 0;
    int lost = 0;
    for (struct match *match = matches.at; match < matches.at + matches.count; match++) {
        match->is_break = !is_at(inspection, next, match);
        const int first = match->is_break ? search(inspection, next, match) : next;
        if (first >= 0)
            next = take_ticks(inspection, first, match);
        breaks += match->is_break && first >= 0;
        lost += match->tick_count == 0;
        if (breaks > BREAK_LIMIT || lost > matches.count / ROWS_FOR_EACH_LOST)
            return false;
    }
    return true;
}

struct matches matches_find(const struct openmpt_song *song, openmpt_module *copy, int subsong,
                            const struct inspection *inspection)
{
    struct listener listener = {&song->library, copy, song->song.subsongs[subsong].duration + SECOND, true};
    struct matches matches = {0};
    song->library.module_select_subsong(copy, subsong);
    for (play_piece(&listener); listener.plays; matches.count++) {
        matches.at = memory_grow(matches.at, (size_t)matches.count, sizeof *matches.at);
        matches.at[matches.count] = hear_row(&listener);
    }
    if (matches.count > 0 && !match_all(inspection, matches))
        matches.count = 0;
    return matches;
}

#endif
