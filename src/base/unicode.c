#include "base/unicode.h"

#include "base/memory.h"
#include "base/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>
#include <wctype.h>

enum { LAST_CHARACTER = 0x10FFFF, BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD };

static bool is_character(uint32_t value)
{
    return value <= LAST_CHARACTER && (value < 0xD800 || value > 0xDFFF);
}

/* Returns the length of the well-formed sequence that `input` opens with, or 0. */
static size_t decode_utf8(struct bytes input, uint32_t *character)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t lead = bytes_u8(input, 0);
    *character = lead;
    if (lead < 0x80)
        return 1;
    if (lead < 0xC0 || lead > 0xF4)
        return 0;
    const size_t length = 2U + (lead >= 0xE0) + (lead >= 0xF0);
    uint32_t value = lead & (0x7FU >> length);
    for (size_t index = 1; index < length; index++) {
        if ((bytes_u8(input, index) & 0xC0) != 0x80)
            return 0;
        value = value << 6 | (bytes_u8(input, index) & 0x3FU);
    }
    if (value < smallest[length] || !is_character(value))
        return 0;
    *character = value;
    return length;
}

uint32_t unicode_next(const char **text)
{
    uint32_t character = 0;
    /* The terminator is no continuation byte, so decoding stops there. */
    const size_t length = decode_utf8((struct bytes){(const uint8_t *)*text, 4}, &character);
    if (character != 0)
        *text += length > 0 ? length : 1;
    return character;
}

size_t unicode_encode(uint32_t character, char encoded[UNICODE_ENCODED_SIZE])
{
    static const uint8_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t length = 1U + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    for (size_t index = length - 1; index > 0; index--, character >>= 6)
        encoded[index] = (char)(0x80 | (character & 0x3F));
    encoded[0] = (char)(leads[length] | character);
    encoded[length] = '\0';
    return length;
}

bool unicode_is_control(uint32_t character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0) ||
           (character >= 0x2028 && character <= 0x202E) || (character >= 0x2066 && character <= 0x2069);
}

bool unicode_is_printable(uint32_t character)
{
    return !unicode_is_control(character) && (character < 0x300 || MB_CUR_MAX == 1 || wcwidth((wchar_t)character) >= 0);
}

int unicode_character_width(uint32_t character)
{
    if (character < 0x300 || unicode_is_control(character))
        return 1;
    const int width = wcwidth((wchar_t)character);
    return width < 0 ? 1 : width;
}

int unicode_width(const char *text)
{
    int width = 0;
    while (*text != '\0')
        width += unicode_character_width(unicode_next(&text));
    return width;
}

char *unicode_fold(const char *text)
{
    /* A Latin-1 byte grows the most. */
    char *folded = memory_allocate(2 * strlen(text) + UNICODE_ENCODED_SIZE, 1);
    size_t length = 0;
    while (*text != '\0')
        length += unicode_encode(towlower(unicode_next(&text)), folded + length);
    return memory_resize(folded, length + 1, 1);
}

bool unicode_contains(const char *text, const char *part)
{
    char *folded_text = unicode_fold(text);
    char *folded_part = unicode_fold(part);
    const bool contains = strstr(folded_text, folded_part) != NULL;
    free(folded_part);
    free(folded_text);
    return contains;
}

size_t unicode_first_line(const char *text, int width)
{
    const char *rest = text;
    const char *last_space = NULL;
    while (*rest != '\0' && *rest != '\n') {
        const char *start = rest;
        if (*rest == ' ')
            last_space = rest;
        width -= unicode_character_width(unicode_next(&rest));
        if (width < 0 && start > text)
            return (size_t)((last_space != NULL && last_space > text ? last_space : start) - text);
    }
    return (size_t)(rest - text);
}

void unicode_from_field(struct bytes field, char *text, size_t size)
{
    enum { NO_BREAK_SPACE = 0xA0 };
    size_t length = 0;
    for (size_t index = 0; index < field.size && length + 2 < size; index++) {
        const uint8_t byte = field.data[index];
        char encoded[UNICODE_ENCODED_SIZE] = "";
        const size_t count = unicode_encode(unicode_is_control(byte) || byte == NO_BREAK_SPACE ? ' ' : byte, encoded);
        memcpy(text + length, encoded, count);
        length += count;
    }
    text[length] = '\0';
    text_trim(text);
}

struct decoder {
    struct bytes rest;
    size_t unit_size;
    bool big_endian;
};

/* A wide encoding shows in its byte-order mark, or in the zeros beside the first character. */
static struct decoder choose_decoder(struct bytes document)
{
    const uint16_t first = bytes_u16(document, 0);
    const uint16_t second = bytes_u16(document, 2);
    if (document.size >= 4 && (first == 0 || second == 0))
        return (struct decoder){document, 4, first == 0};
    if (first == BYTE_ORDER_MARK || (document.size >= 2 && first < 0x100))
        return (struct decoder){document, 2, true};
    if (first == 0xFFFE || (document.size >= 2 && (first & 0xFF) == 0))
        return (struct decoder){document, 2, false};
    return (struct decoder){document, 1, false};
}

static uint32_t take_unit(struct decoder *decoder)
{
    uint32_t unit = 0;
    for (size_t index = 0; index < decoder->unit_size; index++)
        unit = unit << 8 | bytes_u8(decoder->rest, decoder->big_endian ? index : decoder->unit_size - 1 - index);
    decoder->rest = bytes_from(decoder->rest, decoder->unit_size);
    return unit;
}

static uint32_t take_narrow(struct decoder *decoder)
{
    static const uint16_t windows_1252[32] = {0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                              0x2C6,  0x2030, 0x160,  0x2039, 0x152,  0x8D,   0x17D,  0x8F,
                                              0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                              0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    uint32_t character = 0;
    const size_t length = decode_utf8(decoder->rest, &character);
    decoder->rest = bytes_from(decoder->rest, length > 0 ? length : 1);
    return length == 0 && character < 0xA0 ? windows_1252[character & 0x1F] : character;
}

static uint32_t take_character(struct decoder *decoder)
{
    if (decoder->unit_size == 1)
        return take_narrow(decoder);
    uint32_t character = take_unit(decoder);
    if (character >= 0xD800 && character < 0xDC00)
        character = 0x10000 + ((character & 0x3FF) << 10 | (take_unit(decoder) & 0x3FF));
    return is_character(character) ? character : REPLACEMENT;
}

char *unicode_from_document(struct bytes document)
{
    enum { DOS_END_OF_FILE = 0x1A };
    struct decoder decoder = choose_decoder(document);
    struct buffer text = {0};
    uint32_t previous = 0;
    while (decoder.rest.size > 0) {
        const uint32_t character = take_character(&decoder);
        const bool dropped = character == 0 || character == BYTE_ORDER_MARK || character == DOS_END_OF_FILE ||
                             (character == '\n' && previous == '\r');
        char encoded[UNICODE_ENCODED_SIZE] = "";
        if (!dropped)
            buffer_append(&text, encoded, unicode_encode(character == '\r' ? '\n' : character, encoded));
        previous = character;
    }
    buffer_append(&text, "", 1);
    return (char *)text.data;
}

static void print_for_terminal(FILE *stream, uint32_t character)
{
    char encoded[MB_LEN_MAX];
    mbstate_t state = {0};
    const size_t length = wcrtomb(encoded, (wchar_t)character, &state);
    if (length == (size_t)-1)
        fputc('?', stream);
    else
        fwrite(encoded, 1, length, stream);
}

void unicode_print(FILE *stream, const char *text)
{
    while (*text != '\0') {
        const uint32_t character = unicode_next(&text);
        char encoded[UNICODE_ENCODED_SIZE] = "";
        if (unicode_is_control(character))
            fputc('?', stream);
        else if (character >= 0x80 && isatty(fileno(stream)))
            print_for_terminal(stream, character);
        else
            fwrite(encoded, 1, unicode_encode(character, encoded), stream);
    }
}
