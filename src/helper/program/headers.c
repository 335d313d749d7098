#include "helper/program/headers.h"

#include "base/numbers.h"

#include <math.h>

enum { USUAL_RATE = 8363 };

static uint32_t number_at(const struct buffer *file, size_t offset, int size)
{
    uint32_t number = 0;
    for (int byte = 0; byte < size; byte++)
        number |= (uint32_t)bytes_u8(buffer_bytes(file), offset + (size_t)byte) << 8 * byte;
    return number;
}

static void clear_bits(struct buffer *file, size_t offset, uint8_t bits)
{
    if (offset < file->size)
        file->data[offset] &= (uint8_t)~bits;
}

static struct inspection_sample sample_of(double rate, uint32_t volume)
{
    return (struct inspection_sample){
        .rate = rate >= INSPECTION_LOWEST_RATE ? (float)fmin(rate, INSPECTION_HIGHEST_RATE) : USUAL_RATE,
        .volume = (uint8_t)min_int((int)volume, INSPECTION_FULL_VOLUME)};
}

/* IT and S3M both follow their orders with a table that points to each header. */
struct layout {
    size_t table_at;
    int count;
    int pointer_size;
    size_t pointer_unit;
    size_t flags_at;
    uint8_t loop_flags;
    size_t volume_at;
    size_t rate_at;
};

static struct layout it_layout(const struct buffer *file)
{
    return (struct layout){.table_at = 0xC0 + number_at(file, 0x20, 2) + 4 * number_at(file, 0x22, 2),
                           .count = (int)number_at(file, 0x24, 2),
                           .pointer_size = 4,
                           .pointer_unit = 1,
                           .flags_at = 0x12,
                           .loop_flags = 0xF0,
                           .volume_at = 0x13,
                           .rate_at = 0x3C};
}

static struct layout s3m_layout(const struct buffer *file)
{
    return (struct layout){.table_at = 0x60 + number_at(file, 0x20, 2),
                           .count = (int)number_at(file, 0x22, 2),
                           .pointer_size = 2,
                           .pointer_unit = 16,
                           .flags_at = 0x1F,
                           .loop_flags = 1,
                           .volume_at = 0x1C,
                           .rate_at = 0x20};
}

static int read_table(struct buffer *file, struct layout layout, struct inspection_sample *samples)
{
    const int count = min_int(layout.count, INSPECTION_SAMPLE_LIMIT);
    for (int index = 0; index < count; index++) {
        const size_t pointer_at = layout.table_at + (size_t)index * (size_t)layout.pointer_size;
        const size_t at = number_at(file, pointer_at, layout.pointer_size) * layout.pointer_unit;
        samples[index] = sample_of(number_at(file, at + layout.rate_at, 4), number_at(file, at + layout.volume_at, 1));
        if (at > 0)
            clear_bits(file, at + layout.flags_at, layout.loop_flags);
    }
    return count;
}

static struct inspection_sample read_xm_sample(struct buffer *file, size_t at)
{
    enum { VOLUME_AT = 12, FINETUNE_AT = 13, TYPE_AT = 14, TRANSPOSE_AT = 16, LOOP_FLAGS = 3 };
    const int8_t finetune = (int8_t)number_at(file, at + FINETUNE_AT, 1); /* in 128ths of a semitone */
    const double semitones = (int8_t)number_at(file, at + TRANSPOSE_AT, 1) + finetune / 128.0;
    clear_bits(file, at + TYPE_AT, LOOP_FLAGS);
    return sample_of(USUAL_RATE * exp2(semitones / 12), number_at(file, at + VOLUME_AT, 1));
}

/* ModPlug's ADPCM has a table of 16 steps, and then half a byte a frame. */
static size_t stored_xm_size(const struct buffer *file, size_t at)
{
    enum { PACKING_AT = 17, ADPCM = 0xAD };
    const size_t length = number_at(file, at, 4);
    return number_at(file, at + PACKING_AT, 1) == ADPCM ? 16 + (length + 1) / 2 : length;
}

static size_t skip_xm_patterns(const struct buffer *file, size_t at)
{
    for (uint32_t left = number_at(file, 70, 2); left > 0; left--)
        at += (size_t)number_at(file, at, 4) + number_at(file, at + 7, 2);
    return at;
}

/* Before version 1.04 the instruments come first, and all their frames last. */
static int read_xm(struct buffer *file, struct inspection_sample *samples)
{
    enum { SAMPLE_COUNT_AT = 27, SAMPLE_HEADER_SIZE = 40 };
    const bool is_early = number_at(file, 58, 2) < 0x104;
    size_t at = (size_t)60 + number_at(file, 60, 4);
    at = is_early ? at : skip_xm_patterns(file, at);
    int count = 0;
    for (uint32_t instruments = number_at(file, 72, 2); instruments > 0; instruments--) {
        uint32_t left = number_at(file, at + SAMPLE_COUNT_AT, 2);
        size_t stored = 0;
        for (at += number_at(file, at, 4); left > 0 && count < INSPECTION_SAMPLE_LIMIT;
             left--, at += SAMPLE_HEADER_SIZE) {
            samples[count++] = read_xm_sample(file, at);
            stored += stored_xm_size(file, at);
        }
        at += is_early ? 0 : stored;
    }
    return count;
}

int headers_read_and_unloop(struct buffer *file, struct inspection_sample samples[INSPECTION_SAMPLE_LIMIT])
{
    if (bytes_match(buffer_bytes(file), 0, "Extended Module: "))
        return read_xm(file, samples);
    return read_table(file, bytes_match(buffer_bytes(file), 0, "IMPM") ? it_layout(file) : s3m_layout(file), samples);
}
