/* PowerPacker (PP20), and ProTracker's own packer for songs (PACK). */
#include "module/unpackers.h"

#include "base/i18n.h"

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

static struct unpacker start(struct bytes input, size_t size, struct buffer *unpacked)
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
    struct unpacker unpacker = start(bytes_slice(file, DATA, file.size - DATA - TRAILER_SIZE), trailer >> 8, unpacked);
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
        start(bytes_slice(data, 0, data.size - WORD_SIZE), bytes_u32(file, UNPACKED_SIZE), unpacked);
    /* The last word is only partly used: its highest set bit marks where it ends. */
    unpacker.bits = bytes_u32(data, data.size - WORD_SIZE);
    for (uint32_t rest = unpacker.bits; rest > 1; rest >>= 1)
        unpacker.bit_count++;
    while (unpacker.unfilled > 0 && !unpacker.damaged)
        take_song_code(&unpacker);
    return !unpacker.damaged;
}

const char *powerpacker_identify(struct bytes file)
{
    return bytes_match(file, 0, "PP20") || bytes_match(file, 0, "PX20") ? "PowerPacker" : NULL;
}

bool powerpacker_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure)
{
    if (bytes_match(file, 0, "PX20"))
        return fail(failure, _("encrypted with a PowerPacker password"));
    return decode_powerpacker(file, unpacked) || unpack_fail_as_damaged(failure);
}

const char *packed_song_identify(struct bytes file)
{
    /* Git's and Quake's packs open with the same word; a song's length has a zero top byte and is in the header. */
    const bool song = (bytes_match(file, 0, "PACK") || bytes_match(file, 0, "PAKK")) && bytes_u8(file, 4) == 0 &&
                      bytes_u32(file, 4) > 3;
    return song ? "PACK" : NULL;
}

bool packed_song_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure)
{
    return decode_song(file, unpacked) || unpack_fail_as_damaged(failure);
}
