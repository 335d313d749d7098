#include "tests/support/packers.h"

#include "base/numbers.h"

#include <string.h>

/* Both formats work from the end of the data to its start. */
struct encoder {
    struct bytes plain;
    int left;           /* bytes still to encode */
    struct buffer bits; /* a byte each, in the order in which they will be read */
};

struct match {
    int length;
    int distance;
};

static void put(struct encoder *encoder, int value, int width)
{
    while (width-- > 0)
        buffer_append(&encoder->bits, &(uint8_t){(uint8_t)(value >> width & 1)}, 1);
}

static void put_literals(struct encoder *encoder, int count)
{
    while (count-- > 0)
        put(encoder, encoder->plain.data[--encoder->left], 8);
}

static struct match find_match(const struct encoder *encoder, int end, int farthest, int longest)
{
    const uint8_t *data = encoder->plain.data;
    struct match best = {0};
    for (int distance = 1; distance <= min_int(farthest, (int)encoder->plain.size - end); distance++) {
        int length = 0;
        while (length < min_int(longest, end) && data[end - 1 - length] == data[end - 1 - length + distance])
            length++;
        if (length > best.length)
            best = (struct match){length, distance};
    }
    return best;
}

static int count_literals(const struct encoder *encoder, int most)
{
    int count = 0;
    while (count < min_int(most, encoder->left) && find_match(encoder, encoder->left - count, 255, 2).length < 2)
        count++;
    return count;
}

/* `lead` bits of padding come first, as the stream fills whole words. */
static void append_bits(struct buffer *file, const struct buffer *bits, size_t lead)
{
    const size_t size = (lead + bits->size + 31) / 32 * 4;
    uint8_t *bytes = memset(buffer_reserve(file, size), 0, size);
    for (size_t index = 0; index < bits->size; index++)
        bytes[size - 1 - (lead + index) / 8] |= (uint8_t)(bits->data[index] << (lead + index) % 8);
    file->size += size;
}

static void append_word(struct buffer *file, size_t value)
{
    buffer_append(
        file, (const uint8_t[]){(uint8_t)(value >> 24), (uint8_t)(value >> 16), (uint8_t)(value >> 8), (uint8_t)value},
        4);
}

static void put_count(struct encoder *encoder, int count, int width)
{
    const int full = (1 << width) - 1;
    for (; count >= full; count -= full)
        put(encoder, full, width);
    put(encoder, count, width);
}

static void put_powerpacker_match(struct encoder *encoder)
{
    const struct match match = find_match(encoder, encoder->left, 512, 100);
    const bool is_near = match.length >= 5 && match.distance <= 128;
    put(encoder, min_int(match.length - 2, 3), 2);
    put(encoder, !is_near, match.length >= 5);
    put(encoder, match.distance - 1, is_near ? 7 : 9 + min_int(match.length - 2, 3));
    if (match.length >= 5)
        put_count(encoder, match.length - 5, 3);
    encoder->left -= match.length;
}

struct buffer packers_powerpack(struct bytes plain)
{
    struct encoder encoder = {plain, (int)plain.size, {0}};
    while (encoder.left > 0) {
        const int literals = count_literals(&encoder, encoder.left);
        put(&encoder, literals == 0, 1);
        if (literals > 0)
            put_count(&encoder, literals - 1, 2);
        put_literals(&encoder, literals);
        if (encoder.left > 0)
            put_powerpacker_match(&encoder);
    }
    const size_t skipped = -encoder.bits.size % 32;
    struct buffer file = {0};
    buffer_append(&file, "PP20\x09\x0A\x0B\x0C", 8);
    append_bits(&file, &encoder.bits, skipped);
    append_word(&file, plain.size << 8 | skipped);
    buffer_free(&encoder.bits);
    return file;
}

static void put_song_code(struct encoder *encoder)
{
    const int literals = count_literals(encoder, 264);
    const struct match match = literals == 0 ? find_match(encoder, encoder->left, 255, 256) : (struct match){0};
    if (literals > 8)
        put(encoder, 7 << 8 | (literals - 9), 11);
    else if (literals > 0)
        put(encoder, literals - 1, 5);
    else if (match.length == 2)
        put(encoder, 1 << 8 | match.distance, 10);
    else if (match.length <= 4)
        put(encoder, (match.length + 1) << (match.length + 6) | match.distance, match.length + 9);
    else
        put(encoder, 6 << 16 | (match.length - 1) << 8 | match.distance, 19);
    put_literals(encoder, literals);
    encoder->left -= match.length;
}

struct buffer packers_pack_song(struct bytes plain)
{
    struct encoder encoder = {plain, (int)plain.size, {0}};
    while (encoder.left > 0)
        put_song_code(&encoder);
    /* The first word to be read holds what does not fill a whole one, and above that the end mark. */
    const size_t odd = encoder.bits.size % 32;
    const struct buffer rest = {encoder.bits.data + odd, encoder.bits.size - odd, 0};
    size_t first_word = (size_t)1 << odd;
    for (size_t index = 0; index < odd; index++)
        first_word |= (size_t)encoder.bits.data[index] << index;

    struct buffer file = {0};
    buffer_append(&file, "PACK", 4);
    append_word(&file, rest.size / 8 + 4);
    append_word(&file, plain.size);
    append_bits(&file, &rest, 0);
    append_word(&file, first_word);
    buffer_free(&encoder.bits);
    return file;
}
