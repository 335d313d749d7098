/* Reads the positions and the patterns. */
#include "module/load_steps.h"

#include "base/memory.h"

#include <string.h>

/* Where one channel's cells lie in the file. */
struct track {
    size_t offset;
    size_t stride;
};

static void read_track(struct module *module, struct bytes data, struct track track, int pattern, int channel)
{
    const uint8_t highest = (uint8_t)module->sample_count;
    size_t masked = 0;
    struct cell *cell = module_row(module, pattern, 0) + channel;
    for (size_t row = 0; row < MODULE_ROWS; row++, cell += module->channel_count) {
        *cell = layout_read_cell(data, track.offset + row * track.stride);
        masked += cell->sample > highest;
        cell->sample &= highest;
    }
    warnings_add(&module->warnings, WARNING_SAMPLE_NUMBER, masked);
}

static struct track locate_track(const struct layout *layout, int pattern, int channel)
{
    const int side_by_side = layout->arrangement == ARRANGED_IN_HALVES ? 4 : layout->channel_count;
    const size_t stride = (size_t)side_by_side * CELL_SIZE;
    const size_t block =
        (size_t)pattern * layout_pattern_size(layout) + (size_t)(channel / side_by_side) * stride * MODULE_ROWS;
    return (struct track){block + (size_t)(channel % side_by_side) * CELL_SIZE, stride};
}

static void read_whole_patterns(struct module *module, const struct layout *layout, struct bytes file,
                                struct bytes data)
{
    const struct bytes table = layout_position_table(layout, file);
    size_t impossible = 0;
    for (size_t position = 0; position < (size_t)module->position_count; position++) {
        const int entry = bytes_u8(table, position);
        const bool possible = entry < MODULE_PATTERN_LIMIT - 1;
        const int pattern = layout->arrangement == ARRANGED_IN_HALVES ? entry / 2 : entry;
        module->patterns_at[position] = (uint8_t)(possible ? pattern : layout->pattern_count);
        impossible += !possible;
    }
    warnings_add(&module->warnings, WARNING_BAD_POSITIONS, impossible);

    module->pattern_count = layout->pattern_count + (impossible > 0);
    module->cells = memory_allocate(module_cell_count(module), sizeof *module->cells);
    for (int pattern = 0; pattern < layout->pattern_count; pattern++) {
        if (module_pattern_holds_waves(module, layout, file, pattern))
            continue;
        for (int channel = 0; channel < module->channel_count; channel++)
            read_track(module, data, locate_track(layout, pattern, channel), pattern, channel);
    }
}

/* Each different combination of tracks becomes a pattern. */
static void assemble_patterns(struct module *module, struct bytes table, struct bytes data)
{
    uint32_t combinations[MODULE_POSITION_LIMIT] = {0};
    for (size_t position = 0; position < (size_t)module->position_count; position++) {
        const uint32_t tracks = bytes_u32(table, position * TRACKS_PER_POSITION);
        int pattern = 0;
        while (pattern < module->pattern_count && combinations[pattern] != tracks)
            pattern++;
        if (pattern == module->pattern_count)
            combinations[module->pattern_count++] = tracks;
        module->patterns_at[position] = (uint8_t)pattern;
    }

    module->cells = memory_allocate(module_cell_count(module), sizeof *module->cells);
    for (int position = 0; position < module->position_count; position++) {
        for (int channel = 0; channel < TRACKS_PER_POSITION; channel++) {
            const size_t number = bytes_u8(table, (size_t)position * TRACKS_PER_POSITION + (size_t)channel);
            const struct track track = {number * TRACK_SIZE, CELL_SIZE};
            read_track(module, data, track, module->patterns_at[position], channel);
        }
    }
}

static void list_unused_patterns(struct module *module, const struct layout *layout, struct bytes file)
{
    for (int pattern = 0; pattern < module->pattern_count; pattern++)
        if (memchr(module->patterns_at, pattern, (size_t)module->position_count) == NULL &&
            !module_pattern_holds_waves(module, layout, file, pattern))
            module->patterns_at[module->position_count + module->unused_count++] = (uint8_t)pattern;
}

static int read_restart_position(const struct layout *layout, struct bytes file)
{
    enum { OLD_DEFAULT_TEMPO = 0x78 };
    const int value = layout_byte_after_length(layout, file);
    const bool has_restart = layout->sample_count != OLD_SAMPLE_COUNT && layout->arrangement != ARRANGED_IN_TRACKS;
    return has_restart && value < layout->position_count && value != OLD_DEFAULT_TEMPO ? value : 0;
}

void module_read_patterns(struct module *module, const struct layout *layout, struct bytes file)
{
    const size_t size = layout->samples_offset - layout->patterns_offset;
    const struct bytes data = bytes_slice(file, layout->patterns_offset, size);
    module->channel_count = layout->channel_count;
    module->sample_count = layout->sample_count;
    module->position_count = layout->position_count;
    module->restart_position = read_restart_position(layout, file);

    if (layout->arrangement == ARRANGED_IN_TRACKS)
        assemble_patterns(module, layout_position_table(layout, file), data);
    else
        read_whole_patterns(module, layout, file, data);
    list_unused_patterns(module, layout, file);

    warnings_add(&module->warnings, WARNING_SONG_LENGTH, layout_song_length(layout, file) != layout->position_count);
    warnings_add(&module->warnings, WARNING_PATTERNS_NOT_STORED, (size_t)layout->patterns_not_stored);
    warnings_add(&module->warnings, WARNING_PATTERNS_CUT, size - data.size);
}
