#include "module/unpack.h"

#include "base/i18n.h"
#include "module/load.h"
#include "module/the_player_format.h"
#include "module/write.h"

/* PowerPacker (PP20), and ProTracker's own packer for songs (PACK). */

enum { UNPACKED_SIZE_LIMIT = 1 << 24 };

/* Both packers read their input from the end, lowest bit first, and fill their output from the end. */
struct unpacker {
    struct bytes input; /* what is still unread */
    uint32_t bits;
    int bit_count;
    uint8_t *output;
    size_t size;
    size_t unfilled;
    bool damaged;
};

static uint32_t take_bits(struct unpacker *unpacker, int count)
{
    uint32_t value = 0;
    for (; count > 0; count--) {
        if (unpacker->bit_count == 0) {
            if (unpacker->input.size == 0) {
                unpacker->damaged = true;
                return 0;
            }
            unpacker->bits = unpacker->input.data[--unpacker->input.size];
            unpacker->bit_count = 8;
        }
        value = value << 1 | (unpacker->bits & 1);
        unpacker->bits >>= 1;
        unpacker->bit_count--;
    }
    return value;
}

/* A count that goes on for as long as each field has all its bits set. */
static size_t take_long_count(struct unpacker *unpacker, int width)
{
    size_t total = 0;
    uint32_t field = 0;
    do {
        field = take_bits(unpacker, width);
        total += field;
    } while (field == (1U << width) - 1 && total <= unpacker->unfilled);
    return total;
}

static void put_literals(struct unpacker *unpacker, size_t count)
{
    unpacker->damaged |= count > unpacker->unfilled;
    for (; count > 0 && !unpacker->damaged; count--)
        unpacker->output[--unpacker->unfilled] = (uint8_t)take_bits(unpacker, 8);
}

static void put_copy(struct unpacker *unpacker, size_t count, size_t distance)
{
    unpacker->damaged |= count > unpacker->unfilled || distance == 0 || distance > unpacker->size - unpacker->unfilled;
    for (; count > 0 && !unpacker->damaged; count--) {
        unpacker->unfilled--;
        unpacker->output[unpacker->unfilled] = unpacker->output[unpacker->unfilled + distance];
    }
}

static struct unpacker start_decoder(struct bytes input, size_t size, struct buffer *unpacked)
{
    if (size == 0 || size > UNPACKED_SIZE_LIMIT)
        return (struct unpacker){.damaged = true};
    uint8_t *output = buffer_reserve(unpacked, size);
    unpacked->size = size;
    return (struct unpacker){.input = input, .output = output, .size = size, .unfilled = size};
}

static void take_powerpacker_copy(struct unpacker *unpacker, struct bytes offset_widths)
{
    enum { LONG_COPY = 3, SHORT_OFFSET_WIDTH = 7, WIDEST_OFFSET = 24 };
    const uint32_t kind = take_bits(unpacker, 2);
    const bool near = kind == LONG_COPY && take_bits(unpacker, 1) == 0;
    const int width = near ? SHORT_OFFSET_WIDTH : bytes_u8(offset_widths, kind);
    unpacker->damaged |= width > WIDEST_OFFSET;
    const size_t distance = (size_t)take_bits(unpacker, width) + 1;
    put_copy(unpacker, kind + 2 + (kind == LONG_COPY ? take_long_count(unpacker, 3) : 0), distance);
}

static bool decode_powerpacker(struct bytes file, struct buffer *unpacked)
{
    enum { OFFSET_WIDTHS = 4, DATA = 8, TRAILER_SIZE = 4 };
    if (file.size < DATA + TRAILER_SIZE)
        return false;
    const uint32_t trailer = bytes_u32(file, file.size - TRAILER_SIZE);
    struct unpacker unpacker =
        start_decoder(bytes_slice(file, DATA, file.size - DATA - TRAILER_SIZE), trailer >> 8, unpacked);
    take_bits(&unpacker, (int)(trailer & 0xFF));
    while (unpacker.unfilled > 0 && !unpacker.damaged) {
        if (take_bits(&unpacker, 1) == 0)
            put_literals(&unpacker, take_long_count(&unpacker, 2) + 1);
        if (unpacker.unfilled > 0)
            take_powerpacker_copy(&unpacker, bytes_from(file, OFFSET_WIDTHS));
    }
    return !unpacker.damaged;
}

static void take_song_code(struct unpacker *unpacker)
{
    if (take_bits(unpacker, 1) == 0) {
        if (take_bits(unpacker, 1) == 0)
            put_literals(unpacker, (size_t)take_bits(unpacker, 3) + 1);
        else
            put_copy(unpacker, 2, take_bits(unpacker, 8));
        return;
    }
    const uint32_t kind = take_bits(unpacker, 2);
    if (kind < 2) {
        put_copy(unpacker, 3 + (size_t)kind, take_bits(unpacker, 9 + (int)kind));
        return;
    }
    const size_t count = take_bits(unpacker, 8);
    if (kind == 2)
        put_copy(unpacker, count + 1, take_bits(unpacker, 8));
    else
        put_literals(unpacker, count + 9);
}

static bool decode_song(struct bytes file, struct buffer *unpacked)
{
    enum { PACKED_SIZE = 4, UNPACKED_SIZE = 8, DATA = 12, WORD_SIZE = 4 };
    const struct bytes data = bytes_slice(file, DATA, bytes_u32(file, PACKED_SIZE));
    if (data.size != bytes_u32(file, PACKED_SIZE) || data.size < WORD_SIZE)
        return false;
    struct unpacker unpacker =
        start_decoder(bytes_slice(data, 0, data.size - WORD_SIZE), bytes_u32(file, UNPACKED_SIZE), unpacked);
    /* The last word is only partly used: its highest set bit marks where it ends. */
    unpacker.bits = bytes_u32(data, data.size - WORD_SIZE);
    for (uint32_t rest = unpacker.bits; rest > 1; rest >>= 1)
        unpacker.bit_count++;
    while (unpacker.unfilled > 0 && !unpacker.damaged)
        take_song_code(&unpacker);
    return !unpacker.damaged;
}

bool unpack_is_powerpacker(struct bytes file)
{
    return bytes_match(file, 0, "PP20") || bytes_match(file, 0, "PX20");
}

static const char *powerpacker_identify(struct bytes file)
{
    return unpack_is_powerpacker(file) ? "PowerPacker" : NULL;
}

static bool powerpacker_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure)
{
    if (bytes_match(file, 0, "PX20"))
        return fail(failure, _("encrypted with a PowerPacker password"));
    return decode_powerpacker(file, unpacked) || unpack_fail_as_damaged(failure);
}

static const char *packed_song_identify(struct bytes file)
{
    /* Git's and Quake's packs open with the same word; a song's length has a zero top byte and is in the header. */
    const bool song = (bytes_match(file, 0, "PACK") || bytes_match(file, 0, "PAKK")) && bytes_u8(file, 4) == 0 &&
                      bytes_u32(file, 4) > 3;
    return song ? "PACK" : NULL;
}

static bool packed_song_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure)
{
    return decode_song(file, unpacked) || unpack_fail_as_damaged(failure);
}

/* ProTracker 3.6's IFF files, which hold a whole module in one chunk. */

enum { FORM_TYPE = 8, FIRST_CHUNK = 12, CHUNK_HEADER = 8, VERSION_CHUNK_SIZE = 18 };

static const char *iff_module_identify(struct bytes file)
{
    return bytes_match(file, 0, "FORM") && bytes_match(file, FORM_TYPE, "MODL") ? "ProTracker 3.6 IFF" : NULL;
}

/* Against the rules of IFF, a size includes the chunk's header. That of the version is simply wrong. */
static size_t chunk_size(struct bytes chunk)
{
    return bytes_match(chunk, 0, "VERS") ? VERSION_CHUNK_SIZE : bytes_u32(chunk, 4);
}

static bool iff_module_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure)
{
    struct bytes chunk = bytes_from(file, FIRST_CHUNK);
    while (chunk_size(chunk) >= CHUNK_HEADER && !bytes_match(chunk, 0, "PTDT"))
        chunk = bytes_from(chunk, chunk_size(chunk));
    const struct bytes module = bytes_slice(chunk, CHUNK_HEADER, chunk_size(chunk));
    if (!bytes_match(chunk, 0, "PTDT") || module.size == 0)
        return unpack_fail_as_damaged(failure);
    buffer_append(unpacked, module.data, module.size);
    return true;
}

/* ProRunner 2: a module without names, whose empty and repeated cells take one byte. */

enum { SAMPLES = 8, RECORD_SIZE = 8, SONG_LENGTH = 256, RESTART = 257, POSITIONS = 258, CELLS = 770 };
enum { EMPTY_CELL = 0x80, SAME_CELL = 0xC0, SPELLED_CELL_SIZE = 3 };

static bool read_prorunner_header(struct bytes file, struct plain_header *header)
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

static const char *prorunner_identify(struct bytes file)
{
    /* The offset of the samples follows the signature. Its top byte is 0, as that of no text is. */
    return bytes_match(file, 0, "SNT!") && bytes_u8(file, 4) == 0 && !module_is_tagged(file) ? "ProRunner 2" : NULL;
}

static struct cell read_prorunner_cell(struct bytes data)
{
    const uint8_t first = bytes_u8(data, 0);
    const uint8_t second = bytes_u8(data, 1);
    return (struct cell){.period = plain_period(first >> 1),
                         .sample = (uint8_t)(high_digit(second) * 2 + (first & 1)),
                         .digit = (uint8_t)low_digit(second),
                         .parameter = bytes_u8(data, 2)};
}

/* Leaves `data` at what follows the cells. */
static bool unpack_prorunner_cells(struct bytes *data, int count, struct buffer *unpacked)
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
            *last = read_prorunner_cell(*data);
        plain_put_cell(unpacked, first == EMPTY_CELL ? empty : *last);
        *data = bytes_from(*data, size);
    }
    return true;
}

static bool prorunner_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure)
{
    struct plain_header header;
    struct bytes rest = bytes_from(file, CELLS);
    if (!read_prorunner_header(file, &header))
        return unpack_fail_as_damaged(failure);
    plain_put_header(unpacked, &header);
    if (!unpack_prorunner_cells(&rest, plain_pattern_count(&header) * MODULE_ROWS * PLAIN_CHANNELS, unpacked))
        return unpack_fail_as_damaged(failure);
    const struct bytes samples = bytes_slice(rest, 0, (size_t)MODULE_SAMPLE_LIMIT * 2 * UINT16_MAX);
    buffer_append(unpacked, samples.data, samples.size);
    return true;
}

/* Choosing the packer. */

struct packer {
    const char *(*identify)(struct bytes file);
    bool (*unpack)(struct bytes file, struct buffer *unpacked, struct failure *failure);
};

/* The Player comes last, as it needs no signature. */
static const struct packer packers[] = {
    {powerpacker_identify, powerpacker_unpack}, {packed_song_identify, packed_song_unpack},
    {iff_module_identify, iff_module_unpack},   {prorunner_identify, prorunner_unpack},
    {the_player_identify, the_player_unpack},
};

static const struct packer *find_packer(struct bytes file)
{
    for (size_t index = 0; index < sizeof packers / sizeof *packers; index++)
        if (packers[index].identify(file) != NULL)
            return &packers[index];
    return NULL;
}

const char *unpack_identify(struct bytes file)
{
    const struct packer *packer = find_packer(file);
    return packer != NULL ? packer->identify(file) : NULL;
}

bool unpack(struct bytes file, struct buffer *unpacked, struct failure *failure)
{
    const struct packer *packer = find_packer(file);
    return packer != NULL ? packer->unpack(file, unpacked, failure) : fail_unrecognised(failure, _("not a module"));
}

bool unpack_fail_as_damaged(struct failure *failure)
{
    return fail(failure, _("the packed data is damaged or incomplete"));
}
