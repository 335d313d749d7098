#include "module/unpack_player_track.h"

#include "module/periods.h"

enum { HAS_COUNT = 0x80, DEEPEST_REFERENCE = 4 };

static const struct cell empty_cell = {0};

/* A run of entries that is being read: the track itself, or an earlier stretch that it refers to. */
struct run {
    size_t offset;
    int entries_left;
};

struct decoder {
    struct bytes tracks;
    struct run runs[DEEPEST_REFERENCE + 1];
    int depth;
    int row;
    struct player_track track;
};

static uint8_t take_byte(struct decoder *decoder)
{
    struct run *run = &decoder->runs[decoder->depth];
    decoder->track.damaged |= run->offset >= decoder->tracks.size;
    return bytes_u8(decoder->tracks, run->offset++);
}

static void set_note(struct decoder *decoder, struct cell *cell, int note, int sample)
{
    decoder->track.damaged |= note > PERIODS_PER_ROW;
    cell->period = plain_period(note);
    cell->sample = (uint8_t)sample;
}

/* An arpeggio has the digit 8, and a volume slide is a signed step down. */
static void take_effect(struct decoder *decoder, struct cell *cell, int digit)
{
    const uint8_t parameter = take_byte(decoder);
    const bool slides_up = (digit == 5 || digit == 6 || digit == 0xA) && parameter > INT8_MAX;
    cell->digit = (uint8_t)(digit == 8 ? 0 : digit);
    cell->parameter = (uint8_t)(slides_up ? (256 - parameter) << 4 : parameter);
}

static struct cell take_full_cell(struct decoder *decoder, uint8_t first)
{
    struct cell cell = {0};
    const uint8_t second = take_byte(decoder);
    set_note(decoder, &cell, first >> 1 & 63, (first & 1) * 16 + high_digit(second));
    take_effect(decoder, &cell, low_digit(second));
    return cell;
}

static void put_cells(struct decoder *decoder, struct cell cell, int count)
{
    for (; count > 0 && decoder->row < decoder->track.row_count; count--) {
        decoder->track.cells[decoder->row++] = cell;
        if (cell.digit == 0xB || cell.digit == 0xD)
            decoder->track.row_count = decoder->row;
    }
}

static void take_reference(struct decoder *decoder, int entry_count, bool far)
{
    size_t distance = take_byte(decoder);
    if (far)
        distance = distance << 8 | take_byte(decoder);
    const size_t here = decoder->runs[decoder->depth].offset;
    if (distance > here || decoder->depth == DEEPEST_REFERENCE)
        decoder->track.damaged = true;
    else
        decoder->runs[++decoder->depth] = (struct run){here - distance, entry_count};
}

static void take_old_entry(struct decoder *decoder)
{
    const uint8_t first = take_byte(decoder);
    if (first == HAS_COUNT) {
        take_reference(decoder, take_byte(decoder) + 1, true);
        return;
    }
    const struct cell cell = take_full_cell(decoder, first < HAS_COUNT ? first : (uint8_t)~first);
    const uint8_t count = first < HAS_COUNT ? 0 : take_byte(decoder);
    put_cells(decoder, cell, 1);
    if (count <= INT8_MAX)
        put_cells(decoder, empty_cell, count);
    else
        put_cells(decoder, cell, 256 - count);
}

static struct cell take_new_cell(struct decoder *decoder, uint8_t first)
{
    enum { KIND = 0x70, ONLY_NOTE = 0x70, ONLY_EFFECT = 0x60, EMPTY = 0x7F };
    struct cell cell = {0};
    if (first == EMPTY)
        return cell;
    if ((first & KIND) == ONLY_NOTE) {
        const int both = low_digit(first) << 8 | take_byte(decoder);
        set_note(decoder, &cell, both / 32, both % 32);
    } else if ((first & KIND) == ONLY_EFFECT) {
        take_effect(decoder, &cell, low_digit(first));
    } else {
        cell = take_full_cell(decoder, first);
    }
    return cell;
}

static void take_new_entry(struct decoder *decoder)
{
    enum { COMMAND = 0xFF, NEAR_REFERENCE = 64, FAR_REFERENCE = 192 };
    const uint8_t first = take_byte(decoder);
    if (first == COMMAND) {
        const uint8_t command = take_byte(decoder);
        if (command < NEAR_REFERENCE)
            put_cells(decoder, empty_cell, command + 1);
        else
            take_reference(decoder, command % NEAR_REFERENCE + 1, command >= FAR_REFERENCE);
        return;
    }
    const struct cell cell = take_new_cell(decoder, first);
    const uint8_t count = first < HAS_COUNT ? 0 : take_byte(decoder);
    put_cells(decoder, cell, 1);
    put_cells(decoder, count <= INT8_MAX ? empty_cell : cell, count & INT8_MAX);
}

struct player_track player_track_decode(enum player_version version, struct bytes tracks, size_t start, int row_count)
{
    struct decoder decoder = {.tracks = tracks, .runs = {{.offset = start}}, .track.row_count = row_count};
    while (decoder.row < decoder.track.row_count && !decoder.track.damaged) {
        while (decoder.depth > 0 && decoder.runs[decoder.depth].entries_left == 0)
            decoder.depth--;
        decoder.runs[decoder.depth].entries_left--;
        if (version == PLAYER_61)
            take_new_entry(&decoder);
        else
            take_old_entry(&decoder);
    }
    decoder.track.end = decoder.runs[0].offset;
    return decoder.track;
}
