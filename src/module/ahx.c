#include "module/ahx.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "module/ahx_waves.h"

#include <stdlib.h>
#include <string.h>

enum {
    FILE_VERSION = 3,
    FLAGS = 6,
    RESTART = 8,
    ROWS = 10,
    LAST_TRACK = 11,
    INSTRUMENTS = 12,
    SUBSONGS = 13,
    BODY = 14
};
enum { POSITION_SIZE = 2 * AHX_CHANNELS, CELL_SIZE = 3, INSTRUMENT_SIZE = 22, ENTRY_SIZE = 4 };

struct ahx_reader {
    struct bytes file;
    size_t offset;
    bool has_filters; /* which version 0 lacks */
};

static struct bytes take(struct ahx_reader *reader, size_t size)
{
    reader->offset += size;
    return bytes_slice(reader->file, reader->offset - size, size);
}

static uint8_t bits(uint32_t word, int lowest, int count)
{
    return (uint8_t)(word >> lowest & ((1U << count) - 1));
}

static int count_positions(struct bytes head)
{
    return bytes_u16(head, FLAGS) % AHX_POSITION_LIMIT;
}

bool ahx_is_plausible(struct bytes head)
{
    return bytes_match(head, 0, "THX") && bytes_u8(head, FILE_VERSION) <= 1 && count_positions(head) > 0 &&
           bytes_u8(head, ROWS) > 0 && bytes_u8(head, ROWS) <= MODULE_ROWS &&
           bytes_u8(head, INSTRUMENTS) <= AHX_INSTRUMENT_LIMIT;
}

static void read_subsongs(struct ahx *ahx, struct ahx_reader *reader)
{
    bool is_listed[AHX_POSITION_LIMIT] = {true};
    ahx->subsong_count = 1;
    for (int left = bytes_u8(reader->file, SUBSONGS); left > 0; left--) {
        const int position = bytes_u16(take(reader, 2), 0);
        if (position >= ahx->position_count || is_listed[position])
            continue;
        is_listed[position] = true;
        ahx->subsongs[ahx->subsong_count++] = position;
    }
}

static struct ahx_position read_position(struct bytes stored)
{
    struct ahx_position position;
    for (size_t channel = 0; channel < AHX_CHANNELS; channel++) {
        position.tracks[channel] = bytes_u8(stored, 2 * channel);
        position.transpositions[channel] = (int8_t)bytes_u8(stored, 2 * channel + 1);
    }
    return position;
}

static struct ahx_cell read_cell(struct ahx_reader *reader)
{
    const uint32_t word = bytes_u32(take(reader, CELL_SIZE), 0) >> 8;
    struct ahx_cell cell = {(uint8_t)min_int(bits(word, 18, 6), AHX_HIGHEST_NOTE), bits(word, 12, 6), bits(word, 8, 4),
                            bits(word, 0, 8)};
    if (cell.command == AHX_FILTER && !reader->has_filters)
        cell.command = cell.parameter = 0;
    return cell;
}

static struct ahx_entry read_entry(struct ahx_reader *reader)
{
    const uint32_t word = bytes_u32(take(reader, ENTRY_SIZE), 0);
    struct ahx_entry entry = {.waveform = bits(word, 23, 3) <= AHX_NOISE_WAVE ? bits(word, 23, 3) : AHX_SAME_WAVE,
                              .note = bits(word, 16, 6),
                              .is_fixed = bits(word, 22, 1),
                              .commands = {bits(word, 26, 3), bits(word, 29, 3)},
                              .parameters = {bits(word, 8, 8), bits(word, 0, 8)}};
    for (int index = 0; index < 2 && !reader->has_filters; index++)
        if (entry.commands[index] == AHX_ENTRY_FILTER || entry.commands[index] == AHX_ENTRY_TOGGLE_SWEEPS)
            entry.parameters[index] = 0;
    return entry;
}

static uint8_t as_volume(uint8_t stored)
{
    return (uint8_t)min_int(stored, MODULE_FULL_VOLUME);
}

static void read_instrument(struct ahx_instrument *instrument, struct ahx_reader *reader)
{
    const struct bytes stored = take(reader, INSTRUMENT_SIZE);
    uint8_t at[INSTRUMENT_SIZE];
    for (size_t index = 0; index < INSTRUMENT_SIZE; index++)
        at[index] = bytes_u8(stored, index);
    *instrument = (struct ahx_instrument){
        .volume = as_volume(at[0]),
        .wave_size = (uint8_t)min_int(bits(at[1], 0, 3), AHX_LARGEST_WAVE),
        .stage_ticks = {at[2], at[4], at[6], at[7]},
        .stage_levels = {as_volume(at[3]), as_volume(at[5]), as_volume(at[5]), as_volume(at[8])},
        .vibrato_delay = at[13],
        .vibrato_depth = bits(at[14], 0, 4),
        .vibrato_speed = at[15],
        .hard_cut = bits(at[14], 4, 3),
        .cut_releases = bits(at[14], 7, 1),
        .square_limits = {at[16], at[17]},
        .square_speed = at[18],
        .filter_limits = {bits(at[12], 0, 7), bits(at[19], 0, 7)},
        .filter_speed = (uint8_t)(bits(at[1], 3, 5) | bits(at[12], 7, 1) << 5 | bits(at[19], 7, 1) << 6),
        .playlist_speed = at[20],
        .playlist_length = at[21]};
    for (int index = 0; index < instrument->playlist_length; index++)
        instrument->playlist[index] = read_entry(reader);
}

static void read_name(char name[AHX_NAME_SIZE], struct ahx_reader *reader, const char *charset)
{
    const struct bytes rest = bytes_from(reader->file, reader->offset);
    if (rest.size == 0)
        return;
    const struct bytes field = take(reader, strnlen((const char *)rest.data, rest.size));
    reader->offset++;
    if (charset != NULL)
        unicode_from_named_charset(field, charset, name, AHX_NAME_SIZE);
    else
        unicode_from_field(field, CHARSET_LATIN_1, name, AHX_NAME_SIZE);
}

struct ahx *ahx_load(struct bytes file, const char *charset, struct failure *failure)
{
    struct ahx_reader reader = {file, BODY, bytes_u8(file, FILE_VERSION) > 0};
    struct ahx *ahx = memory_allocate(1, sizeof *ahx);
    const uint16_t flags = bytes_u16(file, FLAGS);
    ahx->multiplier = bits(flags, 13, 2) + 1;
    ahx->row_count = bytes_u8(file, ROWS);
    ahx->position_count = count_positions(file);
    ahx->restart_position = bytes_u16(file, RESTART) < ahx->position_count ? bytes_u16(file, RESTART) : 0;
    ahx->instrument_count = bytes_u8(file, INSTRUMENTS);
    read_subsongs(ahx, &reader);
    for (int position = 0; position < ahx->position_count; position++)
        ahx->positions[position] = read_position(take(&reader, POSITION_SIZE));
    /* The top flag says that track 0 is blank, and not stored. */
    for (int track = bits(flags, 15, 1); track <= bytes_u8(file, LAST_TRACK); track++)
        for (int row = 0; row < ahx->row_count; row++)
            ahx->tracks[track][row] = read_cell(&reader);
    if (reader.offset > file.size) {
        fail(failure, _("the file ends before its instruments"));
        free(ahx);
        return NULL;
    }
    for (int number = 1; number <= ahx->instrument_count; number++)
        read_instrument(&ahx->instruments[number], &reader);
    if (reader.offset > file.size)
        warnings_add(&ahx->warnings, WARNING_SAMPLES_CUT, reader.offset - file.size);
    read_name(ahx->title, &reader, charset);
    for (int number = 1; number <= ahx->instrument_count; number++)
        read_name(ahx->instruments[number].name, &reader, charset);
    return ahx;
}
