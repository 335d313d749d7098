/* Recognises modules that have no tag. Real ones have oddities, so those are counted rather than fatal. */
#include "module/layout.h"

#include "base/numbers.h"
#include "module/periods.h"

#include <stdlib.h>

enum {
    MOST_BYTES_MISSING = 65536,
    MOST_BYTES_TRAILING = 4096, /* after a wiped tag, where the size is the best evidence */
    MOST_ODDITIES = 64,
    ODD_VALUE_WEIGHT = 16,
    OLD_PATTERN_LIMIT = 64,
    OLD_SAMPLE_SIZE_LIMIT = 65536,
};

static const struct layout wiped_tag = {"31-sample",
                                        TRACKER_PROTRACKER,
                                        .channel_count = 4,
                                        .sample_count = MODULE_SAMPLE_LIMIT,
                                        .patterns_offset = 1084,
                                        .tag_unknown = true};
static const struct layout fifteen_samples = {"15-sample", TRACKER_AUTO, .channel_count = 4,
                                              .sample_count = OLD_SAMPLE_COUNT, .patterns_offset = 600};

static int count_odd_characters(struct bytes name)
{
    int count = 0;
    for (size_t index = 0; index < name.size; index++)
        count += name.data[index] != 0 && (name.data[index] < ' ' || name.data[index] > '~');
    return count;
}

static bool sample_headers_are_plausible(const struct layout *layout, struct bytes file)
{
    const bool old = layout->sample_count == OLD_SAMPLE_COUNT;
    int oddities = count_odd_characters(bytes_slice(file, 0, TITLE_SIZE));
    bool any_data = false;
    for (int index = 0; index < layout->sample_count; index++) {
        const struct sample_header header = layout_sample_header(file, index);
        if (header.volume > MODULE_FULL_VOLUME || header.finetune > 0xF ||
            (old && header.length > OLD_SAMPLE_SIZE_LIMIT))
            return false;
        oddities += count_odd_characters(header.name) + (header.finetune != 0 ? ODD_VALUE_WEIGHT : 0);
        any_data |= header.length > 2;
    }
    return any_data && (!old || oddities <= MOST_ODDITIES);
}

static bool positions_are_plausible(const struct layout *layout, struct bytes file)
{
    const int limit = layout->sample_count == OLD_SAMPLE_COUNT ? OLD_PATTERN_LIMIT : MODULE_POSITION_LIMIT;
    const struct bytes table = layout_position_table(layout, file);
    const size_t length = layout_song_length(layout, file);
    if (length > MODULE_POSITION_LIMIT)
        return false;
    for (size_t index = 0; index < (length > 0 ? length : table.size); index++)
        if (bytes_u8(table, index) >= limit)
            return false;
    return true;
}

/* Its sample headers are a 15-sample module's, behind a table of their lengths where the title would be. */
static bool is_soundfx(struct bytes file)
{
    enum { LENGTH_SIZE = 4, TAG = OLD_SAMPLE_COUNT * LENGTH_SIZE, LONGEST_SAMPLE = 1 << 17 };
    for (size_t offset = 0; offset < TAG; offset += LENGTH_SIZE)
        if (bytes_u32(file, offset) > LONGEST_SAMPLE)
            return false;
    return bytes_match(file, TAG, "SONG");
}

static bool headers_are_plausible(const struct layout *layout, struct bytes file)
{
    return !is_soundfx(file) && file.size >= layout->patterns_offset + layout_pattern_size(layout) &&
           sample_headers_are_plausible(layout, file) && positions_are_plausible(layout, file);
}

static bool is_near_a_note(int period)
{
    return period >= PERIOD_HIGHEST_NOTE / 2 && period <= 2 * PERIOD_LOWEST_NOTE &&
           abs(period - periods_of_note(periods_nearest_note(period))) <= 2;
}

/* Music is mostly notes from the period table that play samples which exist. Other data is not. */
static bool patterns_hold_music(const struct layout *layout, struct bytes file)
{
    const struct bytes table = layout_position_table(layout, file);
    bool seen[UINT8_MAX + 1] = {false};
    int sound = 0;
    int odd = 0;
    for (size_t position = 0; position < (size_t)layout->position_count; position++) {
        const uint8_t pattern = bytes_u8(table, position);
        const size_t size = seen[pattern] ? 0 : layout_pattern_size(layout);
        const struct bytes data = bytes_slice(file, layout->patterns_offset + pattern * size, size);
        seen[pattern] = true;
        for (size_t offset = 0; offset < data.size; offset += CELL_SIZE) {
            const struct cell cell = layout_read_cell(data, offset);
            if (cell.sample > layout->sample_count || (cell.period != 0 && !is_near_a_note(cell.period)))
                odd++;
            else if (cell.period != 0 && cell.sample != 0)
                sound += layout_sample_header(file, cell.sample - 1).length > 2;
        }
    }
    return sound > 2 * odd;
}

static bool size_is_plausible(const struct layout *layout, size_t size)
{
    if (layout_lacks_samples(layout, size))
        return true;
    return size + MOST_BYTES_MISSING >= layout->whole_size &&
           (!layout->tag_unknown || size <= layout->whole_size + MOST_BYTES_TRAILING);
}

static bool fits(const struct layout *candidate, struct bytes file, struct layout *layout)
{
    if (!headers_are_plausible(candidate, file))
        return false;
    *layout = *candidate;
    layout_measure(layout, file);
    return size_is_plausible(layout, file.size) && patterns_hold_music(layout, file);
}

bool layout_guess_untagged(struct bytes file, struct layout *layout)
{
    return fits(&wiped_tag, file, layout) || fits(&fifteen_samples, file, layout);
}

bool layout_may_be_untagged(struct bytes head)
{
    return headers_are_plausible(&wiped_tag, head) || headers_are_plausible(&fifteen_samples, head);
}
