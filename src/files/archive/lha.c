#include "files/archive/lha.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/plugin.h"
#include "base/text.h"
#include "files/archive/archive_reader.h"
#include "files/archive/lha_legacy.h"
#include "files/archive/member_name.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

/* Byte 19 holds attributes or the Amiga's protection bits, and may be anything. */
enum { METHOD_AT = 2, PACKED_SIZE_AT = 7, UNPACKED_SIZE_AT = 11, LEVEL_AT = 20, COMMON_SIZE = 21 };

enum lha_extension { HEADER_CRC = 0, NAME = 1, FOLDER = 2, WIDE_NAME = 0x44, WIDE_FOLDER = 0x45, CODE_PAGE = 0x46 };

/* CRC-16/ARC. The eight steps of a byte come down to two shifts and its parity. */
/* Goes on from the CRC of what came before, or from 0. */
static uint16_t lha_crc(uint16_t crc, struct bytes data)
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

/* Folder and name with '/' between, and without the Amiga's comment. The caller frees it. */
static char *lha_header_path(const struct lha_header *header)
{
    char *folder = path_part(header->folder, header->wide_folder, header->code_page);
    char *name = path_part(header->name, header->wide_name, header->code_page);
    char *path = path_join(folder, name);
    free(folder);
    free(name);
    return path;
}

/* The usual compression methods, through liblhasa. */
#if HAVE_LIBLHASA

#include <lhasa.h>

#define LHASA_FUNCTIONS(X) X(for_name) X(new) X(read) X(free)

enum { LIBLHASA_ABI = 0 };

struct lhasa_decoder {
#define DECLARE(name) __typeof__(lha_decoder_##name) *(call_##name);
    LHASA_FUNCTIONS(DECLARE)
    LHADecoder *stream;
};

static bool start_decoder(struct lhasa_decoder *decoder, const struct lha_header *header, lha_supplier *supply,
                          void *context, struct failure *failure)
{
#define LOCATE(name) {"lha_decoder_" #name, offsetof(struct lhasa_decoder, call_##name)},
    static const struct plugin_symbol symbols[] = {LHASA_FUNCTIONS(LOCATE)};
    if (!plugin_load("lhasa", LIBLHASA_ABI, symbols, COUNT_OF(symbols), decoder))
        return fail(failure, _("LHA files need liblhasa, which is not installed"));
    char method[sizeof header->method];
    text_copy(method, sizeof method, header->method);
    if (decoder->call_for_name(method) == NULL)
        return fail(failure, _("packed by a method that cannot be read (%.*s)"), LHA_METHOD_LENGTH, method);
    decoder->stream = decoder->call_new(decoder->call_for_name(method), supply, context, header->unpacked_size);
    return decoder->stream != NULL || fail(failure, _("out of memory"));
}

static struct lhasa_decoder *decoder_open(const struct lha_header *header, lha_supplier *supply, void *context,
                                          struct failure *failure)
{
    struct lhasa_decoder *decoder = memory_allocate(1, sizeof *decoder);
    if (start_decoder(decoder, header, supply, context, failure))
        return decoder;
    free(decoder);
    return NULL;
}

/* Takes NULL too. */
static void decoder_close(struct lhasa_decoder *decoder)
{
    if (decoder != NULL)
        decoder->call_free(decoder->stream);
    free(decoder);
}

/* Returns 0 at the end, and at damage. */
static size_t decoder_unpack(struct lhasa_decoder *decoder, uint8_t *data, size_t size)
{
    return decoder->call_read(decoder->stream, data, size);
}

#else

struct lhasa_decoder;

/* NOLINTBEGIN(misc-unused-parameters, readability-non-const-parameter): nothing opens, so nothing is unpacked. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-parameter"

static struct lhasa_decoder *decoder_open(const struct lha_header *header, lha_supplier *supply, void *context,
                                          struct failure *failure)
{
    fail(failure, _("LHA files need liblhasa, and this build was made without it"));
    return NULL;
}

/* Takes NULL too. */
static void decoder_close(struct lhasa_decoder *decoder)
{
}

/* Returns 0 at the end, and at damage. */
static size_t decoder_unpack(struct lhasa_decoder *decoder, uint8_t *data, size_t size)
{
    return 0;
}
#pragma GCC diagnostic pop
/* NOLINTEND(misc-unused-parameters, readability-non-const-parameter) */

#endif

struct lha {
    const struct archive_source *source;
    struct buffer window;
    uint64_t next_header;
    int count;

    /* The current member. */
    struct lha_header header;
    char *path;
    struct lhasa_decoder *decoder; /* these two are NULL for a stored one, and at most one is not */
    struct lha_legacy *legacy;
    uint64_t position;  /* of the packed bytes that are still to be fetched */
    struct bytes ready; /* fetched, and not yet used */
    size_t unread;
    uint16_t crc;
};

static void *open_archive(const struct archive_source *source, const struct archive_format *format,
                          struct failure *failure)
{
    (void)failure;
    struct lha *lha = memory_allocate(1, sizeof *lha);
    *lha = (struct lha){.source = source, .next_header = format->start};
    return lha;
}

static void leave_member(struct lha *lha)
{
    decoder_close(lha->decoder);
    free(lha->legacy);
    free(lha->path);
    *lha = (struct lha){lha->source, lha->window, lha->next_header, lha->count};
}

static void close_archive(void *state)
{
    struct lha *lha = state;
    leave_member(lha);
    buffer_free(&lha->window);
    free(lha);
}

static struct bytes peek_ahead(struct lha *lha, size_t size)
{
    return archive_source_peek(lha->source, lha->next_header, size, &lha->window);
}

static bool enter_member(struct lha *lha)
{
    if (!lha_header_parse(peek_ahead(lha, LHA_USUAL_HEADER_LIMIT), &lha->header) &&
        !lha_header_parse(peek_ahead(lha, ARCHIVE_BLOCK_SIZE), &lha->header))
        return false;
    lha->count++;
    lha->path = lha_header_path(&lha->header);
    lha->unread = lha->header.unpacked_size;
    lha->position = lha->next_header + lha->header.size;
    lha->next_header = lha->position + lha->header.packed_size;
    return true;
}

static bool find_header(struct lha *lha)
{
    for (;;) {
        const struct bytes block = peek_ahead(lha, ARCHIVE_BLOCK_SIZE);
        const size_t offset = lha_header_find(block);
        if (offset < block.size || block.size < ARCHIVE_BLOCK_SIZE) {
            lha->next_header += offset;
            return offset < block.size;
        }
        lha->next_header += ARCHIVE_BLOCK_SIZE - LHA_USUAL_HEADER_LIMIT;
    }
}

/* An archive ends with a zero, or just ends, and a transfer may have padded it with anything. */
static enum unarchiver_step pass_other_bytes(struct lha *lha, struct failure *failure)
{
    const bool was_header = lha_header_has_signature(peek_ahead(lha, LHA_USUAL_HEADER_LIMIT));
    const bool is_end_mark = !was_header && bytes_u8(peek_ahead(lha, 1), 0) == 0;
    if (is_end_mark || (!find_header(lha) && !was_header))
        return UNARCHIVER_END;
    if (!archive_source_spend(lha->source, ARCHIVE_BLOCK_SIZE, failure))
        return UNARCHIVER_FAILED;
    lha->count++;
    fail(failure, _("the archive is damaged"));
    return UNARCHIVER_DAMAGE;
}

/* The Amiga's archiver writes an empty folder as an empty file without a name. */
static bool is_file(const struct lha *lha)
{
    return strcmp(lha->header.method, "-lhd-") != 0 && (lha->unread > 0 || path_name(lha->path)[0] != '\0');
}

static enum unarchiver_step next_member(void *state, struct archive_member *member, struct failure *failure)
{
    struct lha *lha = state;
    do {
        leave_member(lha);
        if (!archive_source_spend(lha->source, COST_OF_A_MEMBER, failure))
            return UNARCHIVER_FAILED;
        if (!enter_member(lha))
            return pass_other_bytes(lha, failure);
    } while (!is_file(lha));
    const char *charset = lha->header.system == 'M' ? "CP437" : NULL;
    *member = (struct archive_member){lha->path, charset, lha->count, lha->header.unpacked_size};
    return UNARCHIVER_MEMBER;
}

static size_t supply(void *data, size_t size, void *context)
{
    struct lha *lha = context;
    size_t supplied = 0;
    while (supplied < size) {
        if (lha->ready.size == 0) {
            const size_t wanted = min_size((size_t)(lha->next_header - lha->position), ARCHIVE_BLOCK_SIZE);
            lha->ready = archive_source_peek(lha->source, lha->position, wanted, &lha->window);
            lha->position += lha->ready.size;
        }
        const size_t count = min_size(size - supplied, lha->ready.size);
        if (count == 0)
            break;
        memcpy((uint8_t *)data + supplied, lha->ready.data, count);
        lha->ready = bytes_from(lha->ready, count);
        supplied += count;
    }
    return supplied;
}

static bool is_stored(const char *method)
{
    return strcmp(method, "-lh0-") == 0 || strcmp(method, "-lz4-") == 0 || strcmp(method, "-pm0-") == 0;
}

static bool start_unpacking(struct lha *lha, struct failure *failure)
{
    if (lha->decoder != NULL || lha->legacy != NULL || is_stored(lha->header.method))
        return true;
    lha->legacy = lha_legacy_open(lha->header.method, supply, lha);
    if (lha->legacy == NULL)
        lha->decoder = decoder_open(&lha->header, supply, lha, failure);
    return lha->legacy != NULL || lha->decoder != NULL;
}

static size_t unpack(struct lha *lha, uint8_t *data, size_t size)
{
    if (lha->legacy != NULL)
        return lha_legacy_unpack(lha->legacy, data, size);
    return lha->decoder != NULL ? decoder_unpack(lha->decoder, data, size) : supply(data, size, lha);
}

static ptrdiff_t read_member(void *state, uint8_t *data, size_t size, struct failure *failure)
{
    struct lha *lha = state;
    if (lha->unread == 0 && (!lha->header.has_crc || lha->crc == lha->header.crc))
        return 0;
    if (!start_unpacking(lha, failure))
        return -1;
    const size_t count = unpack(lha, data, min_size(size, lha->unread));
    if (count == 0) {
        fail(failure, lha->unread == 0 ? _("the archive is damaged (wrong checksum)") : _("the archive is damaged"));
        return -1;
    }
    lha->crc = lha_crc(lha->crc, (struct bytes){data, count});
    lha->unread -= count;
    return (ptrdiff_t)count;
}

const struct archive_reader lha_reader = {open_archive, close_archive, next_member, read_member};
