/* The positions and subsongs of a song that libopenmpt plays, and which belongs to which. */
#include "engine/openmpt/openmpt.h"

#if HAVE_LIBOPENMPT

#include "base/memory.h"
#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

static struct song_position position_of_pattern(const struct openmpt_song *self, int pattern)
{
    const bool exists = pattern >= 0 && pattern < self->song.pattern_count;
    const int rows = exists ? self->library.module_get_pattern_num_rows(self->patterns.module, pattern) : 0;
    return (struct song_position){rows > 0 ? pattern : NO_PATTERN, rows};
}

/* Appends the selected subsong's orders, unless they are those of the sequence before. */
static struct sequence list_sequence(const struct openmpt_song *self, struct sequence before, struct buffer *positions)
{
    openmpt_module *module = self->patterns.module;
    const struct sequence sequence = {before.first + before.count,
                                      max_int(1, self->library.module_get_num_orders(module))};
    const size_t start = positions->size;
    for (int order = 0; order < sequence.count; order++) {
        const struct song_position position =
            position_of_pattern(self, self->library.module_get_order_pattern(module, order));
        buffer_append(positions, &position, sizeof position);
    }
    const size_t size = positions->size - start;
    if (sequence.count != before.count || memcmp(positions->data + start - size, positions->data + start, size) != 0)
        return sequence;
    positions->size = start;
    return before;
}

static void list_unused_patterns(struct openmpt_song *self)
{
    struct song *song = &self->song;
    bool *used = memory_allocate((size_t)song->pattern_count, sizeof *used);
    for (int position = 0; position < song->position_count; position++)
        if (song->positions[position].pattern != NO_PATTERN)
            used[song->positions[position].pattern] = true;
    for (int pattern = 0; pattern < song->pattern_count; pattern++) {
        const struct song_position position = position_of_pattern(self, pattern);
        if (!used[pattern] && position.row_count > 0)
            song->positions[song->position_count + song->unused_count++] = position;
    }
    free(used);
}

static struct subsong describe_subsong(const struct openmpt_song *self, struct sequence sequence)
{
    const double longest = 1e7;
    const double seconds = self->library.module_get_duration_seconds(self->patterns.module);
    const int order = self->library.module_get_current_order(self->patterns.module);
    return (struct subsong){sequence.first + clamp_int(order, 0, sequence.count - 1),
                            (nanoseconds)((seconds < longest ? seconds : longest) * SECOND)};
}

void openmpt_list_places(struct openmpt_song *self)
{
    struct song *song = &self->song;
    song->pattern_count = self->library.module_get_num_patterns(self->patterns.module);
    song->subsong_count = max_int(1, self->library.module_get_num_subsongs(self->patterns.module));
    song->subsongs = memory_allocate((size_t)song->subsong_count, sizeof *song->subsongs);
    self->sequences = memory_allocate((size_t)song->subsong_count, sizeof *self->sequences);

    struct buffer positions = {0};
    struct sequence sequence = {0};
    for (int index = 0; index < song->subsong_count; index++) {
        self->library.module_select_subsong(self->patterns.module, index);
        sequence = self->sequences[index] = list_sequence(self, sequence, &positions);
        song->subsongs[index] = describe_subsong(self, sequence);
    }
    song->position_count = sequence.first + sequence.count;
    song->positions =
        memory_allocate((size_t)song->position_count + (size_t)song->pattern_count, sizeof *song->positions);
    if (positions.data != NULL)
        memcpy(song->positions, positions.data, positions.size);
    buffer_free(&positions);
    list_unused_patterns(self);
}

static bool sequence_holds(struct sequence sequence, int position)
{
    return position >= sequence.first && position < sequence.first + sequence.count;
}

/*
 * A subsong is a chain of jumps, and the library tells a row's time but not in which subsong. So we look where this
 * one stands at that time. A seek goes to the first row that begins no earlier than asked.
 */
static bool plays_row(const struct openmpt_song *self, openmpt_module *module, struct spot spot, struct moment *moment)
{
    const double rounding = 1e-4;
    const struct openmpt *library = &self->library;
    if (!sequence_holds(self->sequences[moment->subsong], spot.position))
        return false;
    const int order = spot.position - self->sequences[moment->subsong].first;
    library->module_select_subsong(module, moment->subsong);
    const double seconds = library->module_set_position_order_row(module, order, spot.row);
    if (seconds + rounding >= clock_to_seconds(self->song.subsongs[moment->subsong].duration))
        return false;
    moment->time = (nanoseconds)(seconds * SECOND);
    if (self->song.subsong_count == 1)
        return true;
    library->module_set_position_seconds(module, seconds > rounding ? seconds - rounding : 0);
    return library->module_get_current_order(module) == order;
}

/* The last subsong of the position's sequence to start at or before it, or else the first. */
static int nearest_subsong(const struct openmpt_song *self, int position)
{
    int nearest = NO_SUBSONG;
    for (int index = 0; index < self->song.subsong_count; index++)
        if (sequence_holds(self->sequences[index], position) &&
            (nearest == NO_SUBSONG || self->song.subsongs[index].position <= position))
            nearest = index;
    return nearest;
}

static bool find_player(const struct openmpt_song *self, openmpt_module *module, struct spot spot, int first,
                        struct moment *moment)
{
    for (int tried = 0; tried < self->song.subsong_count; tried++) {
        moment->subsong = (first + tried) % self->song.subsong_count;
        if (plays_row(self, module, spot, moment))
            return true;
    }
    return false;
}

struct moment openmpt_locate(const struct openmpt_song *self, openmpt_module *module, struct spot spot, int likely)
{
    /* A row that play skips goes with the rest of its position. */
    const int rows[] = {spot.row, 0, self->song.positions[spot.position].row_count - 1};
    const int nearest = nearest_subsong(self, spot.position);
    const int first = likely != NO_SUBSONG ? likely : nearest;
    struct moment moment;
    for (int index = 0; index < COUNT_OF(rows); index++)
        if (find_player(self, module, (struct spot){spot.position, rows[index]}, first, &moment))
            return moment;
    return (struct moment){nearest, 0};
}

#endif
