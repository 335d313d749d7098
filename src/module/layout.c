#include "module/layout.h"

#include "base/numbers.h"
#include "base/text.h"
#include "module/periods.h"

#include <stdlib.h>
#include <string.h>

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

static size_t song_offset(const struct module_layout *layout)
{
    return TITLE_SIZE + (size_t)layout->sample_count * SAMPLE_HEADER_SIZE;
}

uint8_t layout_song_length(const struct module_layout *layout, struct bytes file)
{
    return bytes_u8(file, song_offset(layout));
}

uint8_t layout_byte_after_length(const struct module_layout *layout, struct bytes file)
{
    return bytes_u8(file, song_offset(layout) + 1);
}

struct bytes layout_position_table(const struct module_layout *layout, struct bytes file)
{
    const size_t entries = layout->storage == STORED_IN_TRACKS ? TRACKS_PER_POSITION : 1;
    return bytes_slice(file, song_offset(layout) + 2, MODULE_POSITION_LIMIT * entries);
}

size_t layout_pattern_size(const struct module_layout *layout)
{
    return layout->storage == STORED_IN_TRACKS ? TRACK_SIZE : (size_t)layout->channel_count * TRACK_SIZE;
}

/* Whether few cells have bits set that no tracker writes. */
static bool looks_like_cells(struct bytes data)
{
    size_t odd = 0;
    for (size_t offset = 0; offset < data.size; offset += CELL_SIZE)
        odd += (data.data[offset] & 0xE0) != 0;
    return odd <= data.size / CELL_SIZE / 16;
}

static int count_positions(const struct module_layout *layout, struct bytes file)
{
    const int stated = layout_song_length(layout, file);
    if (stated > 0)
        return min_int(stated, MODULE_POSITION_LIMIT);
    const struct bytes table = layout_position_table(layout, file);
    size_t used = table.size;
    while (used > 1 && table.data[used - 1] == 0)
        used--;
    return layout->storage == STORED_IN_TRACKS ? max_int(1, divide_rounding_up((int)used, TRACKS_PER_POSITION))
                                               : max_int(1, (int)used);
}

static int count_patterns(const struct module_layout *layout, struct bytes entries)
{
    int highest = 0;
    for (size_t index = 0; index < entries.size; index++)
        if (entries.data[index] < PATTERN_NUMBER_LIMIT)
            highest = max_int(highest, entries.data[index]);
    return (layout->storage == STORED_IN_HALVES ? highest / 2 : highest) + 1;
}

/* Junk after the song's last position can name patterns that were never saved. */
static int count_stored_patterns(const struct module_layout *layout, struct bytes file, size_t sample_bytes)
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

bool layout_lacks_samples(const struct module_layout *layout, size_t file_size)
{
    /* File transfers used to pad files to a whole block, or add a line end. */
    enum { LONGEST_PADDING = 128 };
    const size_t rest = file_size - layout->samples_offset;
    return file_size >= layout->samples_offset &&
           rest <= min_size(LONGEST_PADDING, (layout->whole_size - layout->samples_offset) / 16);
}

void layout_measure(struct module_layout *layout, struct bytes file)
{
    size_t sample_bytes = 0;
    for (int index = 0; index < layout->sample_count; index++)
        sample_bytes += layout_sample_header(file, index).length;

    layout->position_count = count_positions(layout, file);
    if (layout->storage == STORED_IN_TRACKS) {
        layout->pattern_count = layout_byte_after_length(layout, file);
    } else {
        layout->pattern_count = count_stored_patterns(layout, file, sample_bytes);
        layout->patterns_not_stored =
            count_patterns(layout, layout_position_table(layout, file)) - layout->pattern_count;
    }
    layout->samples_offset = layout->patterns_offset + (size_t)layout->pattern_count * layout_pattern_size(layout);
    layout->whole_size = layout->samples_offset + sample_bytes;
}

/* Recognises the formats that carry a tag. */

enum { TAG_OFFSET = 1080, TRACK_TAG_OFFSET = 1464, TAG_SIZE = 4 };

static const struct tag {
    char text[TAG_SIZE + 1]; /* '#' is a digit of the channel count */
    uint8_t channel_count;
    uint8_t bytes_skipped;
    bool in_halves;
    enum tracker tracker;
} tags[] = {
    {"M.K.", 4, .tracker = TRACKER_AUTO},
    {"M!K!", 4, .tracker = TRACKER_AUTO},
    {"PATT", 4, .tracker = TRACKER_PROTRACKER},
    {"NSMS", 4, .tracker = TRACKER_PROTRACKER},
    {"LARD", 4, .tracker = TRACKER_PROTRACKER},
    {"N.T.", 4, .tracker = TRACKER_NOISETRACKER},
    {"M&K!", 4, .tracker = TRACKER_HIS_MASTERS_NOISE},
    {"FEST", 4, .tracker = TRACKER_HIS_MASTERS_NOISE},
    {"FLT4", 4, .tracker = TRACKER_STARTREKKER},
    {"EXO4", 4, .tracker = TRACKER_STARTREKKER},
    {"FLT8", 8, .tracker = TRACKER_STARTREKKER, .in_halves = true},
    {"EXO8", 8, .tracker = TRACKER_STARTREKKER, .in_halves = true},
    {"CD61", 6, .tracker = TRACKER_PC},
    {"CD81", 8, .tracker = TRACKER_PC},
    {"OCTA", 8, .tracker = TRACKER_PC},
    {"OKTA", 8, .tracker = TRACKER_PC},
    {"FA04", 4, .tracker = TRACKER_PC, .bytes_skipped = 4},
    {"FA06", 6, .tracker = TRACKER_PC, .bytes_skipped = 4},
    {"FA08", 8, .tracker = TRACKER_PC, .bytes_skipped = 4},
    {"#CHN", 0, .tracker = TRACKER_PC},
    {"##CH", 0, .tracker = TRACKER_PC},
    {"##CN", 0, .tracker = TRACKER_PC},
    {"TDZ#", 0, .tracker = TRACKER_PC},
};

/* The number of channels, or 0 if the file has another tag. */
static int match_tag(const struct tag *tag, struct bytes file)
{
    int channel_count = tag->channel_count;
    for (size_t index = 0; index < TAG_SIZE; index++) {
        const int found = bytes_u8(file, TAG_OFFSET + index);
        if (tag->text[index] == '#' && found >= '0' && found <= '9')
            channel_count = 10 * channel_count + found - '0';
        else if (tag->text[index] == '#' || found != tag->text[index])
            return 0;
    }
    return channel_count;
}

/* Mod's Grave wrote eight channels under the tag for four. Only the exact size gives it away. */
static void check_for_mods_grave(struct module_layout *layout, struct bytes file)
{
    if (!bytes_match(file, TAG_OFFSET, "M.K.") || layout_byte_after_length(layout, file) != 0)
        return;
    for (int index = 0; index < layout->sample_count; index++) {
        const struct sample_header header = layout_sample_header(file, index);
        if (header.length > 0 && (header.finetune != 0 || header.volume != MODULE_FULL_VOLUME))
            return;
    }
    struct module_layout wide = {"Mod's Grave", TRACKER_PC, .channel_count = 8, .sample_count = layout->sample_count,
                                 .patterns_offset = layout->patterns_offset};
    layout_measure(&wide, file);
    if (wide.whole_size == (file.size & ~(size_t)1))
        *layout = wide;
}

static bool from_track_tag(struct bytes file, struct module_layout *layout)
{
    const bool ice = bytes_match(file, TRACK_TAG_OFFSET, "IT10");
    if (!ice && !(bytes_match(file, TRACK_TAG_OFFSET, "MTN") && bytes_u8(file, TRACK_TAG_OFFSET + 3) == 0))
        return false;
    *layout = (struct module_layout){.tracker = TRACKER_PROTRACKER,
                                     .storage = STORED_IN_TRACKS,
                                     .channel_count = TRACKS_PER_POSITION,
                                     .sample_count = MODULE_SAMPLE_LIMIT,
                                     .patterns_offset = TRACK_TAG_OFFSET + TAG_SIZE};
    text_copy(layout->format, sizeof layout->format, ice ? "Ice Tracker" : "Soundtracker 2.6");
    layout_measure(layout, file);
    return true;
}

bool layout_from_tag(struct bytes file, struct module_layout *layout)
{
    /* Text can spell a tag by chance, but no module's header is without a zero. */
    if (file.size < TAG_OFFSET || memchr(file.data, 0, TAG_OFFSET) == NULL)
        return false;
    for (const struct tag *tag = tags; tag < tags + COUNT_OF(tags); tag++) {
        const int channel_count = match_tag(tag, file);
        if (channel_count == 0)
            continue;
        *layout = (struct module_layout){.tracker = tag->tracker,
                                         .storage = tag->in_halves ? STORED_IN_HALVES : STORED_IN_ROWS,
                                         .channel_count = channel_count,
                                         .sample_count = MODULE_SAMPLE_LIMIT,
                                         .patterns_offset = TAG_OFFSET + TAG_SIZE + (size_t)tag->bytes_skipped};
        memcpy(layout->format, file.data + TAG_OFFSET, TAG_SIZE);
        layout_measure(layout, file);
        check_for_mods_grave(layout, file);
        return true;
    }
    return from_track_tag(file, layout);
}

/* Recognises modules that have no tag. Real ones have oddities, so those are counted rather than fatal. */

enum {
    MOST_BYTES_MISSING = 65536,
    MOST_BYTES_TRAILING = 4096, /* after a wiped tag, where the size is the best evidence */
    MOST_ODDITIES = 64,
    ODD_VALUE_WEIGHT = 16,
    OLD_PATTERN_LIMIT = 64,
    OLD_SAMPLE_SIZE_LIMIT = 65536,
};

static const struct module_layout wiped_tag = {"31-sample",
                                               TRACKER_PROTRACKER,
                                               .channel_count = 4,
                                               .sample_count = MODULE_SAMPLE_LIMIT,
                                               .patterns_offset = 1084,
                                               .tag_unknown = true};
static const struct module_layout fifteen_samples = {"15-sample", TRACKER_AUTO, .channel_count = 4,
                                                     .sample_count = OLD_SAMPLE_COUNT, .patterns_offset = 600};

static int count_odd_characters(struct bytes name)
{
    int count = 0;
    for (size_t index = 0; index < name.size; index++)
        count += name.data[index] != 0 && (name.data[index] < ' ' || name.data[index] > '~');
    return count;
}

static bool sample_headers_are_plausible(const struct module_layout *layout, struct bytes file)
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

static bool positions_are_plausible(const struct module_layout *layout, struct bytes file)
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

static bool headers_are_plausible(const struct module_layout *layout, struct bytes file)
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
static bool patterns_hold_music(const struct module_layout *layout, struct bytes file)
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

static bool size_is_plausible(const struct module_layout *layout, size_t size)
{
    if (layout_lacks_samples(layout, size))
        return true;
    return size + MOST_BYTES_MISSING >= layout->whole_size &&
           (!layout->tag_unknown || size <= layout->whole_size + MOST_BYTES_TRAILING);
}

static bool fits(const struct module_layout *candidate, struct bytes file, struct module_layout *layout)
{
    if (!headers_are_plausible(candidate, file))
        return false;
    *layout = *candidate;
    layout_measure(layout, file);
    return size_is_plausible(layout, file.size) && patterns_hold_music(layout, file);
}

bool layout_guess_untagged(struct bytes file, struct module_layout *layout)
{
    return fits(&wiped_tag, file, layout) || fits(&fifteen_samples, file, layout);
}

bool layout_may_be_untagged(struct bytes head)
{
    return headers_are_plausible(&wiped_tag, head) || headers_are_plausible(&fifteen_samples, head);
}
