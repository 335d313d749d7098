/* ProRunner 2: a module without names, whose empty and repeated cells take one byte. */
#include "module/unpackers.h"

#include "module/load.h"
#include "module/plain.h"

enum { SAMPLES = 8, RECORD_SIZE = 8, SONG_LENGTH = 256, RESTART = 257, POSITIONS = 258, CELLS = 770 };
enum { EMPTY_CELL = 0x80, SAME_CELL = 0xC0, SPELLED_CELL_SIZE = 3 };

static bool read_header(struct bytes file, struct plain_header *header)
{
    *header = (struct plain_header){.position_count = bytes_u8(file, SONG_LENGTH), .restart = bytes_u8(file, RESTART)};
    for (size_t index = 0; index < MODULE_SAMPLE_LIMIT; index++) {
        const struct bytes record = bytes_slice(file, SAMPLES + index * RECORD_SIZE, RECORD_SIZE);
        header->samples[index] = (struct sample_header){.length = 2U * bytes_u16(record, 0),
                                                        .finetune = bytes_u8(record, 2),
                                                        .volume = bytes_u8(record, 3),
                                                        .loop_start = bytes_u16(record, 4),
                                                        .loop_length = 2U * bytes_u16(record, 6)};
    }
    for (size_t index = 0; index < MODULE_POSITION_LIMIT; index++)
        header->positions[index] = bytes_u8(file, POSITIONS + index);
    return header->position_count > 0 && header->position_count <= MODULE_POSITION_LIMIT &&
           plain_pattern_count(header) <= MODULE_POSITION_LIMIT;
}

const char *prorunner_identify(struct bytes file)
{
    /* The offset of the samples follows the signature. Its top byte is 0, as that of no text is. */
    return bytes_match(file, 0, "SNT!") && bytes_u8(file, 4) == 0 && !module_is_tagged(file) ? "ProRunner 2" : NULL;
}

static struct cell read_cell(struct bytes data)
{
    const uint8_t first = bytes_u8(data, 0);
    const uint8_t second = bytes_u8(data, 1);
    return (struct cell){.period = plain_period(first >> 1),
                         .sample = (uint8_t)(high_digit(second) * 2 + (first & 1)),
                         .digit = (uint8_t)low_digit(second),
                         .parameter = bytes_u8(data, 2)};
}

/* Leaves `data` at what follows the cells. */
static bool unpack_cells(struct bytes *data, int count, struct buffer *unpacked)
{
    const struct cell empty = {0};
    struct cell last_spelled[PLAIN_CHANNELS] = {0};
    for (int index = 0; index < count; index++) {
        struct cell *last = &last_spelled[index % PLAIN_CHANNELS];
        const uint8_t first = bytes_u8(*data, 0);
        const size_t size = first == EMPTY_CELL || first == SAME_CELL ? 1 : SPELLED_CELL_SIZE;
        if (data->size < size)
            return false;
        if (size == SPELLED_CELL_SIZE)
            *last = read_cell(*data);
        plain_put_cell(unpacked, first == EMPTY_CELL ? empty : *last);
        *data = bytes_from(*data, size);
    }
    return true;
}

bool prorunner_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure)
{
    struct plain_header header;
    struct bytes rest = bytes_from(file, CELLS);
    if (!read_header(file, &header))
        return unpack_fail_as_damaged(failure);
    plain_put_header(unpacked, &header);
    if (!unpack_cells(&rest, plain_pattern_count(&header) * MODULE_ROWS * PLAIN_CHANNELS, unpacked))
        return unpack_fail_as_damaged(failure);
    const struct bytes samples = bytes_slice(rest, 0, (size_t)MODULE_SAMPLE_LIMIT * 2 * UINT16_MAX);
    buffer_append(unpacked, samples.data, samples.size);
    return true;
}
