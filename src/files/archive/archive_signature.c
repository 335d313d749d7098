#include "files/archive/archive_signature.h"

#include "base/numbers.h"
#include "engine/song.h"
#include "files/archive/adf.h"
#include "files/archive/lha.h"

#include <string.h>

enum { LARGEST_EXTRACTOR = 128 * 1024, ZIP_END_SIZE = 22, LONGEST_ZIP_COMMENT = 65535 };

static const char *name_by_signature(struct bytes head)
{
    static const struct {
        const char *signature;
        const char *name;
    } formats[] = {
        {"\x1F\x8B\x08", "gzip"}, {"\3757zXZ", "xz"},   {"PK\3\4", "zip"},     {"PK\5\6", "zip"},
        {"PK00PK", "zip"},        {"7z\xBC\xAF", "7z"}, {"Rar!\x1A\7", "RAR"}, {"\x28\xB5\x2F\xFD", "zstd"},
        {"P*M\x18", "zstd"},
    };
    for (int index = 0; index < COUNT_OF(formats); index++)
        if (bytes_match(head, 0, formats[index].signature))
            return formats[index].name;
    return bytes_match(head, 0, "BZh") && bytes_match(head, 4, "1AY&SY") ? "bzip2" : NULL;
}

static bool looks_like_compress(struct bytes head)
{
    const int code_bits = bytes_u8(head, 2) & 0x7F;
    return bytes_match(head, 0, "\x1F\x9D") && code_bits >= 9 && code_bits <= 16;
}

/* It has no signature, but its settings, dictionary size, length and first byte take few values. */
static bool looks_like_lzma(struct bytes head)
{
    enum { SETTINGS_COUNT = 9 * 5 * 5, SMALLEST_DICTIONARY = 4096 };
    const uint32_t dictionary = __builtin_bswap32(bytes_u32(head, 1));
    const uint32_t power = dictionary % 3 == 0 ? dictionary / 3 : dictionary;
    const bool is_unsized = bytes_u32(head, 5) == UINT32_MAX && bytes_u32(head, 9) == UINT32_MAX;
    const bool is_sized = bytes_u32(head, 5) != 0 && bytes_u32(head, 9) == 0;
    return bytes_u8(head, 0) < SETTINGS_COUNT && dictionary >= SMALLEST_DICTIONARY && (power & (power - 1)) == 0 &&
           (is_unsized || is_sized) && bytes_u8(head, 13) == 0;
}

/* Whether the file opens like a program or with padding. */
static bool archive_may_follow(struct bytes head)
{
    enum { AMIGA_HUNK_HEADER = 0x3F3, ATARI_PROGRAM = 0x601A };
    const bool is_padding =
        head.size >= MODULE_HEAD_SIZE && memcmp(head.data, head.data + 1, MODULE_HEAD_SIZE - 1) == 0;
    return bytes_match(head, 0, "MZ") || bytes_match(head, 0, "\177ELF") || bytes_match(head, 0, "#!") ||
           bytes_u32(head, 0) == AMIGA_HUNK_HEADER || bytes_u16(head, 0) == ATARI_PROGRAM || is_padding;
}

static bool ends_like_zip(const struct archive_source *source, struct buffer *window)
{
    const uint64_t size = archive_source_size(source);
    const size_t reach = ZIP_END_SIZE + LONGEST_ZIP_COMMENT;
    const struct bytes tail = archive_source_peek(source, size > reach ? size - reach : 0, reach, window);
    const uint8_t *end = tail.size > 0 ? memmem(tail.data, tail.size, "PK\5\6\0\0\0\0", 8) : NULL;
    return end != NULL && (size_t)(end - tail.data) + ZIP_END_SIZE <= tail.size;
}

static struct archive_format find_embedded(const struct archive_source *source, struct bytes head)
{
    struct buffer window = {0};
    struct archive_format format = {0};
    const bool looks_further = archive_may_follow(head);
    const struct bytes front = looks_further ? archive_source_peek(source, 0, LARGEST_EXTRACTOR, &window) : head;
    const size_t start = lha_header_find(front);
    if (start < front.size)
        format = (struct archive_format){"LHA", &lha_reader, start, true};
    if (looks_further && format.reader == NULL && ends_like_zip(source, &window))
        format = (struct archive_format){"zip", &libarchive_reader, 0, true};
    buffer_free(&window);
    return format;
}

static struct archive_format guess(const struct archive_source *source, struct bytes head)
{
    if (looks_like_compress(head))
        return (struct archive_format){"compress", &libarchive_reader, 0, true};
    if (looks_like_lzma(head))
        return (struct archive_format){"lzma", &libarchive_reader, 0, true};
    const struct archive_format embedded = find_embedded(source, head);
    /* A disk that is cut short, or that only a demo's own loader can read. */
    if (embedded.reader == NULL && (adf_has_signature(head) || adf_is_disk_size(archive_source_size(source))))
        return (struct archive_format){"ADF", &adf_reader, 0, true};
    return embedded;
}

/* A module may have the title "DOS", and a disk may have a module's tag among its first blocks. */
static bool is_disk(const struct archive_source *source, struct bytes head)
{
    return adf_has_signature(head) &&
           (adf_find_root(source) != 0 || (adf_is_disk_size(archive_source_size(source)) && !module_is_tagged(head)));
}

struct archive_format archive_identify(const struct archive_source *source)
{
    const struct bytes head = bytes_slice(source->data, 0, MODULE_HEAD_SIZE);
    const char *name = name_by_signature(head);
    struct lha_header header;
    if (is_disk(source, head))
        return (struct archive_format){"ADF", &adf_reader};
    /* A stored member may put its tag just where a module has its own. */
    if (lha_header_parse(head, &header))
        return (struct archive_format){"LHA", &lha_reader};
    if (name == NULL && bytes_match(head, 257, "ustar"))
        return (struct archive_format){"tar", &libarchive_reader};
    if (module_is_tagged(head))
        return (struct archive_format){0};
    if (name != NULL)
        return (struct archive_format){name, &libarchive_reader};
    if (lha_header_has_signature(head))
        return (struct archive_format){"LHA", &lha_reader};
    const struct archive_format format = guess(source, head);
    if (format.reader != NULL && song_may_open(head, archive_source_size(source)))
        return (struct archive_format){0};
    return format;
}

bool archive_has_signature(struct bytes head)
{
    return archive_identify(&(struct archive_source){head, -1}).reader != NULL;
}
