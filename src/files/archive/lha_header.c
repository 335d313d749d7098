#include "files/archive/lha_header.h"

#include "base/text.h"
#include "files/archive/member_name.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

/* Byte 19 holds attributes or the Amiga's protection bits, and may be anything. */
enum { METHOD_AT = 2, PACKED_SIZE_AT = 7, UNPACKED_SIZE_AT = 11, LEVEL_AT = 20, COMMON_SIZE = 21 };

enum extension { HEADER_CRC = 0, NAME = 1, FOLDER = 2, WIDE_NAME = 0x44, WIDE_FOLDER = 0x45, CODE_PAGE = 0x46 };

/* CRC-16/ARC. The eight steps of a byte come down to two shifts and its parity. */
uint16_t lha_crc(uint16_t crc, struct bytes data)
{
    for (size_t index = 0; index < data.size; index++) {
        const unsigned low = (crc ^ data.data[index]) & 0xFFU;
        crc = (uint16_t)((unsigned)crc >> 8 ^ low << 6 ^ low << 7 ^ (__builtin_parity(low) ? 0xC001U : 0));
    }
    return crc;
}

bool lha_header_has_signature(struct bytes data)
{
    return (bytes_match(data, METHOD_AT, "-lh") || bytes_match(data, METHOD_AT, "-lz") ||
            bytes_match(data, METHOD_AT, "-pm")) &&
           bytes_match(data, METHOD_AT + LHA_METHOD_LENGTH - 1, "-");
}

static void take_extension(struct lha_header *header, uint8_t type, struct bytes value)
{
    if (type == NAME)
        header->name = value;
    else if (type == FOLDER)
        header->folder = value;
    else if (type == WIDE_NAME)
        header->wide_name = value;
    else if (type == WIDE_FOLDER)
        header->wide_folder = value;
    else if (type == CODE_PAGE)
        header->code_page = bytes_u32le(value, 0);
}

/* Each is a type, a value and the size of the next. Returns where they end, or 0 if they do not fit. */
static size_t parse_extensions(struct bytes data, size_t offset, size_t width, struct lha_header *header,
                               size_t *crc_at)
{
    while (offset <= data.size) {
        const size_t size = width == 2 ? bytes_u16le(data, offset - 2) : bytes_u32le(data, offset - 4);
        if (size == 0)
            return offset;
        if (size <= width || size > data.size - offset)
            break;
        const struct bytes value = bytes_slice(data, offset + 1, size - 1 - width);
        if (data.data[offset] == HEADER_CRC && value.size >= 2)
            *crc_at = offset + 1;
        take_extension(header, data.data[offset], value);
        offset += size;
    }
    return 0;
}

static bool checksum_holds(struct bytes header)
{
    unsigned sum = 0;
    for (size_t index = METHOD_AT; index < header.size; index++)
        sum += header.data[index];
    return (sum & 0xFF) == header.data[1];
}

/* It was computed with zeros in its own place. */
static bool crc_holds(struct bytes header, size_t crc_at)
{
    static const uint8_t zeros[2] = {0};
    const uint16_t before = lha_crc(lha_crc(0, bytes_slice(header, 0, crc_at)), (struct bytes){zeros, sizeof zeros});
    return lha_crc(before, bytes_from(header, crc_at + sizeof zeros)) == bytes_u16le(header, crc_at);
}

static bool parse_level_0(struct bytes data, struct lha_header *header)
{
    header->size = METHOD_AT + (size_t)data.data[0];
    header->name = bytes_slice(data, COMMON_SIZE + 1, data.data[COMMON_SIZE]);
    const size_t name_end = COMMON_SIZE + 1 + (size_t)data.data[COMMON_SIZE];
    header->has_crc = name_end + 2 <= header->size;
    header->crc = bytes_u16le(data, name_end);
    return name_end <= header->size && header->size <= data.size && checksum_holds(bytes_slice(data, 0, header->size));
}

/* Level 0 with extensions, which count as packed data. */
static bool parse_level_1(struct bytes data, struct lha_header *header)
{
    const size_t system_at = COMMON_SIZE + 1 + (size_t)data.data[COMMON_SIZE] + 2;
    if (!parse_level_0(data, header) || system_at + 3 > header->size)
        return false;
    header->system = data.data[system_at];
    size_t crc_at = 0;
    const size_t end = parse_extensions(data, header->size, 2, header, &crc_at);
    if (end == 0 || end - header->size > header->packed_size)
        return false;
    header->packed_size -= (uint32_t)(end - header->size);
    header->size = end;
    return true;
}

/* Levels 2 and 3 differ in the width of their sizes. */
static bool parse_extended(struct bytes data, size_t size, size_t base_size, size_t width, struct lha_header *header)
{
    const struct bytes whole = bytes_slice(data, 0, size);
    size_t crc_at = 0;
    header->size = size;
    header->has_crc = true;
    header->crc = bytes_u16le(data, COMMON_SIZE);
    header->system = bytes_u8(data, COMMON_SIZE + 2);
    return size <= data.size && parse_extensions(whole, base_size, width, header, &crc_at) != 0 &&
           (crc_at == 0 || crc_holds(whole, crc_at));
}

bool lha_header_parse(struct bytes data, struct lha_header *header)
{
    if (data.size <= COMMON_SIZE || !lha_header_has_signature(data))
        return false;
    *header = (struct lha_header){.packed_size = bytes_u32le(data, PACKED_SIZE_AT),
                                  .unpacked_size = bytes_u32le(data, UNPACKED_SIZE_AT)};
    memcpy(header->method, data.data + METHOD_AT, LHA_METHOD_LENGTH);
    switch (data.data[LEVEL_AT]) {
    case 0:
        return parse_level_0(data, header);
    case 1:
        return parse_level_1(data, header);
    case 2:
        return parse_extended(data, bytes_u16le(data, 0), 26, 2, header);
    case 3:
        return bytes_u16le(data, 0) == 4 && parse_extended(data, bytes_u32le(data, 24), 32, 4, header);
    default:
        return false;
    }
}

size_t lha_header_find(struct bytes data)
{
    int tries_left = 64; /* each may cost a CRC */
    for (size_t offset = 0; offset + COMMON_SIZE < data.size && tries_left > 0; offset++) {
        if (data.data[offset + METHOD_AT] != '-' || !lha_header_has_signature(bytes_from(data, offset)))
            continue;
        struct lha_header header;
        if (lha_header_parse(bytes_slice(data, offset, LHA_USUAL_HEADER_LIMIT), &header))
            return offset;
        tries_left--;
    }
    return data.size;
}

/* Ends at a NUL, behind which the Amiga keeps the file's comment. */
static char *path_part(struct bytes narrow, struct bytes wide, uint32_t code_page)
{
    struct buffer text = {0};
    const struct bytes stored = wide.size > 0 ? wide : narrow;
    const size_t width = wide.size > 0 ? 2 : 1;
    for (size_t offset = 0; offset + width <= stored.size; offset += width) {
        const bool separates = stored.data[offset] == 0xFF && stored.data[offset + width - 1] == 0xFF;
        buffer_append(&text, separates ? (const uint8_t *)"/" : stored.data + offset, width);
    }
    char charset[16];
    text_format(charset, sizeof charset, "CP%u", (unsigned)code_page);
    char *part = width == 2 || code_page != 0
                     ? member_name_convert(buffer_bytes(&text), width == 2 ? "UTF-16LE" : charset)
                     : NULL;
    if (part == NULL)
        part = text_allocate("%.*s", (int)text.size, text.size > 0 ? (const char *)text.data : "");
    buffer_free(&text);
    for (char *backslash = strchr(part, '\\'); backslash != NULL; backslash = strchr(backslash, '\\'))
        *backslash = '/';
    return part;
}

char *lha_header_path(const struct lha_header *header)
{
    char *folder = path_part(header->folder, header->wide_folder, header->code_page);
    char *name = path_part(header->name, header->wide_name, header->code_page);
    char *path = path_join(folder, name);
    free(folder);
    free(name);
    return path;
}
