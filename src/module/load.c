#include "module/load.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "module/detect.h"
#include "module/layout.h"

#include <stdlib.h>
#include <string.h>

/* The title and the samples' names: Latin-1 from the Amiga and Windows, code page 437 from DOS. */

enum { STRONG_SIGN = 2 };

static bool is_letter(uint8_t byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

static bool is_dos_graphic(uint8_t byte)
{
    return byte >= 0xB0 && byte <= 0xDF;
}

/* Above 0 for DOS, below for Latin-1: each has its letters where the other has none. */
static int weigh_byte(uint8_t before, uint8_t byte, uint8_t after)
{
    enum { WINDOWS_APOSTROPHE = 0x92, DOS_SHARP_S = 0xE1, DOS_SQUARE = 0xFE };
    static const char lines_and_blocks[] = "\xB1\xB2\xB3\xBA\xC4\xCD\xDB\xDC\xDF";
    const bool in_word = is_letter(before) || is_letter(after);
    if (byte < 0x80 || byte == WINDOWS_APOSTROPHE || byte == DOS_SHARP_S)
        return 0;
    if (byte < 0xA0)
        return in_word ? STRONG_SIGN : 0;
    if (in_word && byte >= 0xC0 && !(is_dos_graphic(byte) && (before == byte || after == byte)))
        return -STRONG_SIGN;
    return byte == DOS_SQUARE || strchr(lines_and_blocks, byte) != NULL;
}

static int weigh_field(struct bytes field)
{
    int weight = 0;
    for (size_t index = 0; bytes_u8(field, index) != 0; index++) {
        /* Binary data says nothing. */
        if (field.data[index] < ' ')
            return 0;
        weight += weigh_byte(index > 0 ? field.data[index - 1] : 0, field.data[index], bytes_u8(field, index + 1));
    }
    return weight;
}

/* One character set for all of a module's names, since no file says which it uses. */
static enum charset guess_charset(const struct module_layout *layout, struct bytes file)
{
    enum { AMIGA_DOUBT = 8 };
    int weight = weigh_field(bytes_slice(file, 0, TITLE_SIZE));
    for (int index = 0; index < layout->sample_count; index++)
        weight += weigh_field(layout_sample_header(file, index).name);
    /* PC trackers wrote the Amiga's tags too, but there it takes more than a stray byte. */
    return weight > (layout->tracker == TRACKER_PC ? 0 : AMIGA_DOUBT) ? CHARSET_DOS : CHARSET_LATIN_1;
}

/* Converts a title or a sample's name, and warns of any control codes in it. */
static void read_name(struct module *module, struct bytes field, const char *charset, char name[MODULE_NAME_SIZE],
                      char stored[MODULE_STORED_NAME_SIZE])
{
    /* Trackers showed the whole field, so text after a NUL is kept, unless it is leftover binary data. */
    size_t first_end = 0;
    while (first_end < field.size && field.data[first_end] != 0)
        first_end++;
    bool has_controls = false;
    for (size_t index = 0; index < field.size; index++) {
        const uint8_t byte = field.data[index];
        if (index < first_end)
            has_controls |= charset != NULL ? byte < ' ' : unicode_is_control(unicode_from_byte(byte, module->charset));
        else if (byte != 0 && (byte < ' ' || byte > '~'))
            field.size = first_end;
    }
    warnings_add(&module->warnings, WARNING_CONTROL_CODES, has_controls);
    for (size_t index = 0; index < field.size; index++)
        stored[index] = (char)(field.data[index] < ' ' || field.data[index] == 0x7F ? ' ' : field.data[index]);
    text_trim(stored);
    if (charset != NULL && stored[0] != '\0')
        unicode_from_named_charset(field, charset, name, MODULE_NAME_SIZE);
    else
        unicode_from_field(field, module->charset, name, MODULE_NAME_SIZE);
}

/* Reads the positions and the patterns. */

/* Where one channel's cells lie in the file. */
struct track_location {
    size_t offset;
    size_t stride;
};

static void read_track(struct module *module, struct bytes data, struct track_location track, int pattern, int channel)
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

static struct track_location locate_track(const struct module_layout *layout, int pattern, int channel)
{
    const int side_by_side = layout->storage == STORED_IN_HALVES ? 4 : layout->channel_count;
    const size_t stride = (size_t)side_by_side * CELL_SIZE;
    const size_t block =
        (size_t)pattern * layout_pattern_size(layout) + (size_t)(channel / side_by_side) * stride * MODULE_ROWS;
    return (struct track_location){block + (size_t)(channel % side_by_side) * CELL_SIZE, stride};
}

static void read_whole_patterns(struct module *module, const struct module_layout *layout, struct bytes file,
                                struct bytes data)
{
    const struct bytes table = layout_position_table(layout, file);
    size_t impossible = 0;
    for (size_t position = 0; position < (size_t)module->position_count; position++) {
        const int entry = bytes_u8(table, position);
        const bool possible = entry < MODULE_PATTERN_LIMIT - 1;
        const int pattern = layout->storage == STORED_IN_HALVES ? entry / 2 : entry;
        module->patterns_at[position] = (uint8_t)(possible ? pattern : layout->pattern_count);
        impossible += !possible;
    }
    warnings_add(&module->warnings, WARNING_BAD_POSITIONS, impossible);

    module->pattern_count = layout->pattern_count + (impossible > 0);
    module->cells = memory_allocate(module_cell_count(module), sizeof *module->cells);
    for (int pattern = 0; pattern < layout->pattern_count; pattern++) {
        if (synth_pattern_holds_waves(module, layout, file, pattern))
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
            const struct track_location track = {number * TRACK_SIZE, CELL_SIZE};
            read_track(module, data, track, module->patterns_at[position], channel);
        }
    }
}

static void list_unused_patterns(struct module *module, const struct module_layout *layout, struct bytes file)
{
    for (int pattern = 0; pattern < module->pattern_count; pattern++)
        if (memchr(module->patterns_at, pattern, (size_t)module->position_count) == NULL &&
            !synth_pattern_holds_waves(module, layout, file, pattern))
            module->patterns_at[module->position_count + module->unused_count++] = (uint8_t)pattern;
}

static int read_restart_position(const struct module_layout *layout, struct bytes file)
{
    enum { OLD_DEFAULT_TEMPO = 0x78 };
    const int value = layout_byte_after_length(layout, file);
    const bool has_restart = layout->sample_count != OLD_SAMPLE_COUNT && layout->storage != STORED_IN_TRACKS;
    return has_restart && value < layout->position_count && value != OLD_DEFAULT_TEMPO ? value : 0;
}

static void read_patterns(struct module *module, const struct module_layout *layout, struct bytes file)
{
    const size_t size = layout->samples_offset - layout->patterns_offset;
    const struct bytes data = bytes_slice(file, layout->patterns_offset, size);
    module->channel_count = layout->channel_count;
    module->sample_count = layout->sample_count;
    module->position_count = layout->position_count;
    module->is_in_tracks = layout->storage == STORED_IN_TRACKS;
    module->restart_position = read_restart_position(layout, file);

    if (layout->storage == STORED_IN_TRACKS)
        assemble_patterns(module, layout_position_table(layout, file), data);
    else
        read_whole_patterns(module, layout, file, data);
    list_unused_patterns(module, layout, file);

    warnings_add(&module->warnings, WARNING_SONG_LENGTH, layout_song_length(layout, file) != layout->position_count);
    warnings_add(&module->warnings, WARNING_PATTERNS_NOT_STORED, (size_t)layout->patterns_not_stored);
    warnings_add(&module->warnings, WARNING_PATTERNS_CUT, size - data.size);
}

/* Reads the samples' headers and data, and repairs what is out of range. */

enum { WORD = 2 };

static void read_tuning(struct module *module, const struct module_layout *layout, uint8_t finetune,
                        struct sample *sample)
{
    if (layout->tracker == TRACKER_HIS_MASTERS_NOISE) {
        sample->detune = (int8_t)finetune;
    } else if (layout->sample_count != OLD_SAMPLE_COUNT) {
        sample->finetune = (int8_t)signed_digit(finetune);
        warnings_add(&module->warnings, WARNING_FINETUNE, finetune > 0xF);
    }
}

/* Returns whether the loop had to change. */
static bool confine_loop(struct sample *sample)
{
    if (sample->loop_start + sample->loop_length <= sample->length)
        return false;
    if (sample->loop_start + WORD < sample->length)
        sample->loop_length = sample->length - sample->loop_start;
    else
        sample->loop_start = sample->loop_length = 0;
    return true;
}

static void read_loop(struct module *module, const struct sample_header *header, struct sample *sample)
{
    if (header->loop_length <= WORD || header->length == 0)
        return;
    const uint32_t start_as_bytes = header->loop_start & ~1U;
    sample->loop_start = module->sample_count == OLD_SAMPLE_COUNT ? start_as_bytes : WORD * header->loop_start;
    sample->loop_length = header->loop_length;
    if (sample->loop_start + sample->loop_length > sample->length &&
        start_as_bytes + sample->loop_length <= sample->length) {
        sample->loop_start = start_as_bytes;
        warnings_add(&module->warnings, WARNING_LOOP_IN_BYTES, 1);
    } else if (confine_loop(sample)) {
        warnings_add(&module->warnings, sample->loop_length > 0 ? WARNING_LOOP_CLAMPED : WARNING_LOOP_DROPPED, 1);
    }
}

static void read_sample_header(struct module *module, const struct module_layout *layout,
                               const struct sample_header *header, const char *charset, struct sample *sample)
{
    uint8_t name[SAMPLE_NAME_SIZE];
    read_name(module, synth_strip_sample_name(layout, header->name, name), charset, sample->name, sample->stored_name);
    sample->address = module->sample_memory_size;
    sample->length = header->length;
    sample->volume = (uint8_t)min_int(header->volume, MODULE_FULL_VOLUME);
    module->sample_memory_size += sample->length;
    read_tuning(module, layout, header->finetune, sample);
    read_loop(module, header, sample);
    warnings_add(&module->warnings, WARNING_VOLUME, header->volume > MODULE_FULL_VOLUME);
}

static void shorten(struct sample *sample, size_t available)
{
    sample->length = (uint32_t)min_size(sample->length, available & ~(size_t)1);
    confine_loop(sample);
}

/* These two return the number of bytes that the sample takes up in a whole file. */
static size_t copy_data(struct module *module, struct sample *sample, struct bytes data)
{
    const size_t stored_size = sample->length;
    shorten(sample, data.size);
    if (sample->length > 0)
        memcpy(module->sample_memory + sample->address, data.data, sample->length);
    return stored_size;
}

static size_t decode_adpcm(struct module *module, struct sample *sample, struct bytes data)
{
    enum { DELTAS = 5, CODES = DELTAS + 16 };
    const size_t stored_size = CODES + sample->length / 2;
    const struct bytes codes = bytes_from(data, CODES);
    shorten(sample, 2 * codes.size);
    uint8_t level = 0;
    for (size_t index = 0; index < sample->length; index++) {
        const uint8_t pair = codes.data[index / 2];
        level += bytes_u8(data, DELTAS + (size_t)(index % 2 == 0 ? low_digit(pair) : high_digit(pair)));
        module->sample_memory[sample->address + index] = (int8_t)level;
    }
    warnings_add(&module->warnings, WARNING_ADPCM, 1);
    return stored_size;
}

static void read_stored_data(struct module *module, struct bytes stored)
{
    size_t offset = 0;
    for (struct sample *sample = module->samples + 1; sample <= module->samples + module->sample_count; sample++) {
        const struct bytes data = bytes_from(stored, offset);
        const bool packed = sample->length > 0 && bytes_match(data, 0, "ADPCM");
        offset += packed ? decode_adpcm(module, sample, data) : copy_data(module, sample, data);
    }
    if (offset > stored.size)
        warnings_add(&module->warnings, WARNING_SAMPLES_CUT, offset - stored.size);
    else
        warnings_add(&module->warnings, WARNING_TRAILING_BYTES, stored.size - offset);
}

/* Sample disks hold raw bytes, or IFF 8SVX with the bytes in its BODY chunk. */
static struct bytes sound_in(struct bytes file)
{
    enum { FORM_TYPE = 8, FIRST_CHUNK = 12, CHUNK_HEADER = 8 };
    if (!bytes_match(file, 0, "FORM") || !bytes_match(file, FORM_TYPE, "8SVX"))
        return file;
    struct bytes chunk = bytes_from(file, FIRST_CHUNK);
    while (chunk.size > 0 && !bytes_match(chunk, 0, "BODY")) {
        const size_t size = min_size(bytes_u32(chunk, 4), chunk.size);
        chunk = bytes_from(chunk, CHUNK_HEADER + size + size % 2);
    }
    return bytes_slice(chunk, CHUNK_HEADER, bytes_u32(chunk, 4));
}

static void find_data(struct module *module, const struct sample_source *source)
{
    warnings_add(&module->warnings, WARNING_NO_SAMPLES, 1);
    for (struct sample *sample = module->samples + 1; sample <= module->samples + module->sample_count; sample++) {
        struct buffer file = {0};
        if (sample->length > WORD && (source->find == NULL || !source->find(source->context, sample->name, &file)))
            warnings_add(&module->warnings, WARNING_SAMPLES_NOT_FOUND, 1);
        copy_data(module, sample, sound_in(buffer_bytes(&file)));
        buffer_free(&file);
    }
}

static void read_samples(struct module *module, const struct module_layout *layout, struct bytes file,
                         const struct load_options *options)
{
    for (int index = 0; index < module->sample_count; index++) {
        const struct sample_header header = layout_sample_header(file, index);
        read_sample_header(module, layout, &header, options->charset, &module->samples[index + 1]);
    }
    module->sample_memory = memory_allocate(module->sample_memory_size, 1);
    if (layout_lacks_samples(layout, file.size) && module->sample_memory_size > 0)
        find_data(module, &options->samples);
    else
        read_stored_data(module, bytes_from(file, layout->samples_offset));

    /* A sample without a loop goes on repeating its first word, which must therefore be silent. */
    for (const struct sample *sample = module->samples + 1; sample <= module->samples + module->sample_count; sample++)
        if (sample->loop_length == 0 && sample->length >= WORD)
            memset(module->sample_memory + sample->address, 0, WORD);
}

/* Loading as a whole. */

bool module_is_tagged(struct bytes head)
{
    struct module_layout layout;
    return layout_from_tag(head, &layout);
}

bool module_is_too_wide(struct bytes head)
{
    struct module_layout layout;
    return layout_from_tag(head, &layout) && layout.channel_count > MODULE_CHANNEL_LIMIT;
}

bool module_may_load(struct bytes head)
{
    return module_is_tagged(head) || layout_may_be_untagged(head);
}

static bool choose_layout(struct bytes file, struct module_layout *layout, struct failure *failure)
{
    if (!layout_from_tag(file, layout) && !layout_guess_untagged(file, layout))
        return fail_unrecognised(failure, _("not a module"));
    if (layout->pattern_count == 0 || file.size < layout->patterns_offset + layout_pattern_size(layout))
        return fail(failure, _("the file ends before its first pattern is complete"));
    return layout->channel_count <= MODULE_CHANNEL_LIMIT || fail_unrecognised(failure, _("not a module"));
}

/* What becomes of the samples under the tracker that has been settled on. */
static void adapt_samples(struct module *module, const struct module_layout *layout, struct bytes file,
                          const struct load_options *options)
{
    enum { AM_CHANNEL_COUNT = 4 };
    const struct tracker_rules *rules = tracker_rules(module->tracker);
    if (rules->takes_period_as_written)
        for (int number = 1; number <= module->sample_count; number++)
            module->samples[number].finetune = 0;
    if (rules->has_am_instruments && module->channel_count == AM_CHANNEL_COUNT)
        synth_read_am_instruments(module, &options->companions);
    if (rules->has_wavetables)
        synth_read_wavetables(module, layout, file);
}

struct module *module_load(struct bytes file, const struct load_options *options,
                           struct row_set (*find_played_rows)(const struct module *module), struct failure *failure)
{
    struct module_layout layout;
    if (!choose_layout(file, &layout, failure))
        return NULL;

    struct module *module = memory_allocate(1, sizeof *module);
    text_copy(module->format, sizeof module->format, layout.format);
    warnings_add(&module->warnings, WARNING_TAG_UNKNOWN, layout.tag_unknown);
    module->charset = guess_charset(&layout, file);
    read_name(module, bytes_slice(file, 0, TITLE_SIZE), options->charset, module->title, module->stored_title);
    read_patterns(module, &layout, file);
    read_samples(module, &layout, file, options);

    /* Finding the played rows needs interpreted effects, so the first detection goes without evidence. */
    const struct warnings warnings = module->warnings;
    struct evidence evidence = {0};
    module_detect_tracker(module, &layout, file, options, &evidence);
    module_interpret_effects(module, &evidence);
    if (evidence_exists(module)) {
        const struct row_set played = find_played_rows(module);
        evidence = evidence_in(module, &played);
        module->warnings = warnings;
        module_detect_tracker(module, &layout, file, options, &evidence);
        module_interpret_effects(module, &evidence);
    }
    adapt_samples(module, &layout, file, options);
    return module;
}

struct module module_as_tracker(const struct module *module, enum tracker tracker)
{
    struct module copy = *module;
    struct row_set all;
    memset(&all, UINT8_MAX, sizeof all);
    const struct evidence evidence = evidence_in(module, &all);
    copy.tracker = tracker;
    copy.timing = tracker_rules(tracker)->timing;
    copy.cells = memory_copy(module->cells, module_cell_count(module) * sizeof *module->cells);
    module_interpret_effects(&copy, &evidence);
    return copy;
}

void module_free(struct module *module)
{
    if (module == NULL)
        return;
    free(module->cells);
    free(module->sample_memory);
    free(module->synths);
    free(module);
}
