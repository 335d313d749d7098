#include "module/layout.h"

#include "base/numbers.h"

enum { SAMPLE_HEADER_SIZE = 30, PATTERN_NUMBER_LIMIT = 128 };

struct sample_header layout_sample_header(struct bytes file, int index)
{
    enum { LENGTH = 22, FINETUNE = 24, VOLUME = 25, LOOP_START = 26, LOOP_LENGTH = 28 };
    const struct bytes header = bytes_slice(file, TITLE_SIZE + (size_t)index * SAMPLE_HEADER_SIZE, SAMPLE_HEADER_SIZE);
    return (struct sample_header){
        .name = bytes_slice(header, 0, SAMPLE_NAME_SIZE),
        .length = 2U * bytes_u16(header, LENGTH),
        .finetune = bytes_u8(header, FINETUNE),
        .volume = bytes_u8(header, VOLUME),
        .loop_start = bytes_u16(header, LOOP_START),
        .loop_length = 2U * bytes_u16(header, LOOP_LENGTH),
    };
}

static size_t song_offset(const struct layout *layout)
{
    return TITLE_SIZE + (size_t)layout->sample_count * SAMPLE_HEADER_SIZE;
}

uint8_t layout_song_length(const struct layout *layout, struct bytes file)
{
    return bytes_u8(file, song_offset(layout));
}

uint8_t layout_byte_after_length(const struct layout *layout, struct bytes file)
{
    return bytes_u8(file, song_offset(layout) + 1);
}

struct bytes layout_position_table(const struct layout *layout, struct bytes file)
{
    const size_t entries = layout->arrangement == ARRANGED_IN_TRACKS ? TRACKS_PER_POSITION : 1;
    return bytes_slice(file, song_offset(layout) + 2, MODULE_POSITION_LIMIT * entries);
}

size_t layout_pattern_size(const struct layout *layout)
{
    return layout->arrangement == ARRANGED_IN_TRACKS ? TRACK_SIZE : (size_t)layout->channel_count * TRACK_SIZE;
}

/* Whether few cells have bits set that no tracker writes. */
static bool looks_like_cells(struct bytes data)
{
    size_t odd = 0;
    for (size_t offset = 0; offset < data.size; offset += CELL_SIZE)
        odd += (data.data[offset] & 0xE0) != 0;
    return odd <= data.size / CELL_SIZE / 16;
}

static int count_positions(const struct layout *layout, struct bytes file)
{
    const int stated = layout_song_length(layout, file);
    if (stated > 0)
        return min_int(stated, MODULE_POSITION_LIMIT);
    const struct bytes table = layout_position_table(layout, file);
    size_t used = table.size;
    while (used > 1 && table.data[used - 1] == 0)
        used--;
    return layout->arrangement == ARRANGED_IN_TRACKS ? max_int(1, divide_rounding_up((int)used, TRACKS_PER_POSITION))
                                                     : max_int(1, (int)used);
}

static int count_patterns(const struct layout *layout, struct bytes entries)
{
    int highest = 0;
    for (size_t index = 0; index < entries.size; index++)
        if (entries.data[index] < PATTERN_NUMBER_LIMIT)
            highest = max_int(highest, entries.data[index]);
    return (layout->arrangement == ARRANGED_IN_HALVES ? highest / 2 : highest) + 1;
}

/* Junk after the song's last position can name patterns that were never saved. */
static int count_stored_patterns(const struct layout *layout, struct bytes file, size_t sample_bytes)
{
    const struct bytes table = layout_position_table(layout, file);
    const int played = count_patterns(layout, bytes_slice(table, 0, (size_t)layout->position_count));
    const size_t played_end = layout->patterns_offset + (size_t)played * layout_pattern_size(layout);
    if (played_end == file.size)
        return played;
    if (played_end + sample_bytes == file.size &&
        !looks_like_cells(bytes_slice(file, played_end, layout_pattern_size(layout))))
        return played;
    return count_patterns(layout, table);
}

bool layout_lacks_samples(const struct layout *layout, size_t file_size)
{
    /* Transfers padded files to a block, or added a line end. */
    enum { LONGEST_PADDING = 128 };
    const size_t rest = file_size - layout->samples_offset;
    return file_size >= layout->samples_offset &&
           rest <= min_size(LONGEST_PADDING, (layout->whole_size - layout->samples_offset) / 16);
}

void layout_measure(struct layout *layout, struct bytes file)
{
    size_t sample_bytes = 0;
    for (int index = 0; index < layout->sample_count; index++)
        sample_bytes += layout_sample_header(file, index).length;

    layout->position_count = count_positions(layout, file);
    if (layout->arrangement == ARRANGED_IN_TRACKS) {
        layout->pattern_count = layout_byte_after_length(layout, file);
    } else {
        layout->pattern_count = count_stored_patterns(layout, file, sample_bytes);
        layout->patterns_not_stored =
            count_patterns(layout, layout_position_table(layout, file)) - layout->pattern_count;
    }
    layout->samples_offset = layout->patterns_offset + (size_t)layout->pattern_count * layout_pattern_size(layout);
    layout->whole_size = layout->samples_offset + sample_bytes;
}
