#include "files/archive/libarchive_input.h"

#include <stdio.h>

enum { HEADER_REACH = 32 };

struct bytes libarchive_input_read(struct libarchive_input *input)
{
    const bool is_kept = input->position < input->kept;
    const size_t size = is_kept ? (size_t)(input->kept - input->position) : ARCHIVE_BLOCK_SIZE;
    const uint64_t offset = input->position + (is_kept ? 0 : input->skipped);
    const struct bytes block = archive_source_peek(input->source, offset, size, &input->window);
    input->position += block.size;
    return block;
}

int64_t libarchive_input_seek(struct libarchive_input *input, int64_t offset, int whence)
{
    const int64_t end = (int64_t)(archive_source_size(input->source) - input->skipped);
    const int64_t base = whence == SEEK_END ? end : whence == SEEK_CUR ? (int64_t)input->position : 0;
    if (offset < -base)
        return -1;
    input->position = (uint64_t)(offset > end - base ? end : base + offset);
    return (int64_t)input->position;
}

static bool opens_zip_member(struct bytes data)
{
    return bytes_u8(data, 0) == 'P' && bytes_match(data, 0, "PK\3\4");
}

/* By its type, the flag for data, the system and the method. The library checks the CRC. */
static bool opens_rar4_member(struct bytes data)
{
    return bytes_u8(data, 2) == 't' && bytes_u8(data, 4) >= 0x80 && bytes_u8(data, 15) <= 5 &&
           bytes_u8(data, 25) >= '0' && bytes_u8(data, 25) <= '5';
}

/* A CRC, a size of one or two bytes, the type, and flags for data with or without an extra area. */
static bool opens_rar5_member(struct bytes data)
{
    const size_t type_at = bytes_u8(data, 4) >= 0x80 ? 6 : 5;
    return bytes_u8(data, 4) >= 9 && bytes_u8(data, 5) < 0x10 && bytes_u8(data, type_at) == 2 &&
           (bytes_u8(data, type_at + 1) | 1) == 3;
}

bool libarchive_input_resume(struct libarchive_input *input, enum resumable format, uint64_t consumed)
{
    static const struct {
        uint64_t signature_size;
        bool (*opens_member)(struct bytes data);
    } formats[] = {
        [RESUMABLE_ZIP] = {0, opens_zip_member},
        [RESUMABLE_RAR4] = {7, opens_rar4_member},
        [RESUMABLE_RAR5] = {8, opens_rar5_member},
    };
    struct failure ignored;
    input->kept = formats[format].signature_size;
    input->skipped += consumed > input->kept ? consumed - input->kept : 1;
    while (archive_source_spend(input->source, ARCHIVE_BLOCK_SIZE, &ignored)) {
        const struct bytes block =
            archive_source_peek(input->source, input->kept + input->skipped, ARCHIVE_BLOCK_SIZE, &input->window);
        if (block.size <= HEADER_REACH)
            break;
        for (size_t offset = 0; offset < block.size - HEADER_REACH; offset++, input->skipped++)
            if (formats[format].opens_member(bytes_from(block, offset)))
                return true;
    }
    return false;
}
