#include "base/unicode.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"

#include <errno.h>
#include <iconv.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>
#include <wchar.h>

enum { FIRST_COMBINING = 0x300 };

uint32_t unicode_next(const char **text)
{
    const uint8_t *bytes = (const uint8_t *)*text;
    if (bytes[0] < 0x80) {
        *text += bytes[0] != 0;
        return bytes[0];
    }
    utf8proc_int32_t character = 0;
    const utf8proc_ssize_t length = utf8proc_iterate(bytes, (utf8proc_ssize_t)strnlen(*text, 4), &character);
    *text += length > 0 ? length : 1;
    return length > 0 ? (uint32_t)character : bytes[0];
}

uint32_t unicode_next_composed(const char **text)
{
    utf8proc_int32_t pair[2] = {(utf8proc_int32_t)unicode_next(text)};
    for (const char *rest = *text; (uint8_t)*rest >= 0x80; *text = rest) {
        pair[1] = (utf8proc_int32_t)unicode_next(&rest);
        if (pair[1] < FIRST_COMBINING || utf8proc_normalize_utf32(pair, 2, UTF8PROC_COMPOSE | UTF8PROC_STABLE) != 1)
            break;
    }
    return (uint32_t)pair[0];
}

size_t unicode_encode(uint32_t character, char encoded[UNICODE_ENCODED_SIZE])
{
    const size_t length = (size_t)utf8proc_encode_char((utf8proc_int32_t)character, (uint8_t *)encoded);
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
    return !unicode_is_control(character) &&
           (character < FIRST_COMBINING || MB_CUR_MAX == 1 || wcwidth((wchar_t)character) >= 0);
}

int unicode_character_width(uint32_t character)
{
    if (character < FIRST_COMBINING || unicode_is_control(character))
        return 1;
    const int width = wcwidth((wchar_t)character);
    return width < 0 ? 1 : width;
}

int unicode_width(const char *text)
{
    int width = 0;
    while (*text != '\0')
        width += unicode_character_width(unicode_next_composed(&text));
    return width;
}

size_t unicode_first_line(const char *text, int width)
{
    const char *rest = text;
    const char *last_space = NULL;
    while (*rest != '\0' && *rest != '\n') {
        const char *start = rest;
        if (*rest == ' ')
            last_space = rest;
        width -= unicode_character_width(unicode_next_composed(&rest));
        if (width < 0 && start > text)
            return (size_t)((last_space != NULL && last_space > text ? last_space : start) - text);
    }
    return (size_t)(rest - text);
}

static void append_in_locale(struct buffer *output, uint32_t character)
{
    char encoded[MB_LEN_MAX];
    mbstate_t state = {0};
    const size_t length = wcrtomb(encoded, (wchar_t)character, &state);
    if (length == (size_t)-1)
        buffer_append_text(output, "?");
    else
        buffer_append(output, encoded, length);
}

void unicode_append_printable(struct buffer *output, const char *text, FILE *stream)
{
    while (*text != '\0') {
        const uint32_t character = unicode_next(&text);
        char encoded[UNICODE_ENCODED_SIZE] = "";
        if (unicode_is_control(character))
            buffer_append_text(output, "?");
        else if (character >= 0x80 && isatty(fileno(stream)))
            append_in_locale(output, character);
        else
            buffer_append(output, encoded, unicode_encode(character, encoded));
    }
}

void unicode_print(FILE *stream, const char *text)
{
    struct buffer output = {0};
    unicode_append_printable(&output, text, stream);
    if (output.size > 0)
        fwrite(output.data, 1, output.size, stream);
    buffer_free(&output);
}

/* Converting other encodings to UTF-8. */

enum { BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD, NO_BREAK_SPACE = 0xA0 };

uint32_t unicode_from_byte(uint8_t byte, enum charset charset)
{
    static const uint_least16_t code_page_437[] = u"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ"
                                                  u"áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
                                                  u"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
                                                  u"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■ ";
    static const uint16_t windows_1252[32] = {0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                              0x2C6,  0x2030, 0x160,  0x2039, 0x152,  0x8D,   0x17D,  0x8F,
                                              0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                              0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    if (charset == CHARSET_WINDOWS && byte >= 0x80 && byte < 0xA0)
        return windows_1252[byte - 0x80];
    return charset == CHARSET_DOS && byte >= 0x80 ? code_page_437[byte - 0x80] : byte;
}

/* Returns false if there is no room for it and a NUL. */
static bool put_in_field(uint32_t character, char *text, size_t *length, size_t size)
{
    char encoded[UNICODE_ENCODED_SIZE] = "";
    const size_t count =
        unicode_encode(unicode_is_control(character) || character == NO_BREAK_SPACE ? ' ' : character, encoded);
    if (*length + count >= size)
        return false;
    memcpy(text + *length, encoded, count);
    *length += count;
    return true;
}

void unicode_from_field(struct bytes field, enum charset charset, char *text, size_t size)
{
    size_t length = 0;
    for (size_t index = 0; index < field.size; index++)
        if (!put_in_field(unicode_from_byte(field.data[index], charset), text, &length, size))
            break;
    text[length] = '\0';
    text_trim(text);
}

bool unicode_knows_charset(const char *name)
{
    iconv_t converter = iconv_open("UTF-8", name);
    return (intptr_t)converter != -1 && iconv_close(converter) == 0;
}

/* A byte that means nothing becomes U+FFFD, and a character that the field's end cuts in two is dropped. */
static void append_converted(struct buffer *wide, struct bytes field, iconv_t converter)
{
    char *input = (char *)field.data;
    for (bool is_done = false; !is_done;) {
        char chunk[256];
        char *output = chunk;
        size_t room = sizeof chunk;
        /* Without input, it gives up the letter that it holds back in case an accent follows. */
        is_done = field.size == 0;
        const int error =
            iconv(converter, is_done ? NULL : &input, &field.size, &output, &room) == SIZE_MAX ? errno : 0;
        buffer_append(wide, chunk, sizeof chunk - room);
        if (error == EILSEQ && field.size > 0) {
            buffer_append_number(wide, REPLACEMENT, 4);
            input++;
            field.size--;
        } else if (error != E2BIG) {
            field.size = 0;
        }
    }
}

void unicode_from_named_charset(struct bytes field, const char *name, char *text, size_t size)
{
    struct buffer wide = {0};
    iconv_t converter = iconv_open("UTF-32BE", name);
    if ((intptr_t)converter != -1) {
        append_converted(&wide, field, converter);
        iconv_close(converter);
    }
    size_t length = 0;
    for (size_t offset = 0; offset < wide.size; offset += 4)
        if (!put_in_field(bytes_u32(buffer_bytes(&wide), offset), text, &length, size))
            break;
    text[length] = '\0';
    text_trim(text);
    buffer_free(&wide);
}

bool unicode_to_bytes(const char *text, enum charset charset, struct buffer *bytes)
{
    while (*text != '\0') {
        const uint32_t character = unicode_next(&text);
        uint32_t byte = character < 0x80 ? character : 0x80;
        while (byte <= UINT8_MAX && unicode_from_byte((uint8_t)byte, charset) != character)
            byte++;
        if (byte > UINT8_MAX)
            return false;
        buffer_append_number(bytes, byte, 1);
    }
    return true;
}

struct text_decoder {
    struct bytes rest;
    size_t unit_size;
    bool big_endian;
};

/* A wide encoding shows in its byte-order mark, or in the zeros beside the first character. */
static struct text_decoder choose_decoder(struct bytes document)
{
    const uint16_t first = bytes_u16(document, 0);
    const uint16_t second = bytes_u16(document, 2);
    if (document.size >= 4 && (first == 0 || second == 0))
        return (struct text_decoder){document, 4, first == 0};
    if (first == BYTE_ORDER_MARK || (document.size >= 2 && first < 0x100))
        return (struct text_decoder){document, 2, true};
    if (first == 0xFFFE || (document.size >= 2 && (first & 0xFF) == 0))
        return (struct text_decoder){document, 2, false};
    return (struct text_decoder){document, 1, false};
}

static uint32_t take_unit(struct text_decoder *decoder)
{
    const struct bytes unit = decoder->rest;
    decoder->rest = bytes_from(unit, decoder->unit_size);
    if (decoder->unit_size == 2)
        return decoder->big_endian ? bytes_u16(unit, 0) : bytes_u16le(unit, 0);
    return decoder->big_endian ? bytes_u32(unit, 0) : bytes_u32le(unit, 0);
}

static uint32_t take_narrow(struct text_decoder *decoder)
{
    const uint8_t byte = bytes_u8(decoder->rest, 0);
    utf8proc_int32_t character = 0;
    const utf8proc_ssize_t length =
        utf8proc_iterate(decoder->rest.data, (utf8proc_ssize_t)decoder->rest.size, &character);
    decoder->rest = bytes_from(decoder->rest, length > 0 ? (size_t)length : 1);
    if (length > 0)
        return (uint32_t)character;
    return unicode_from_byte(byte, CHARSET_WINDOWS);
}

static uint32_t take_character(struct text_decoder *decoder)
{
    if (decoder->unit_size == 1)
        return take_narrow(decoder);
    uint32_t character = take_unit(decoder);
    if (character >= 0xD800 && character < 0xDC00)
        character = 0x10000 + ((character & 0x3FF) << 10 | (take_unit(decoder) & 0x3FF));
    return utf8proc_codepoint_valid((utf8proc_int32_t)character) ? character : REPLACEMENT;
}

static char *decode(struct bytes document, bool keeps_bytes)
{
    enum { DOS_END_OF_FILE = 0x1A };
    struct text_decoder decoder = choose_decoder(document);
    struct buffer text = {0};
    uint32_t previous = 0;
    while (decoder.rest.size > 0) {
        const struct bytes before = decoder.rest;
        const uint32_t character = take_character(&decoder);
        const bool dropped = character == 0 || character == BYTE_ORDER_MARK || character == DOS_END_OF_FILE ||
                             (character == '\n' && previous == '\r');
        char encoded[UNICODE_ENCODED_SIZE] = "";
        if (keeps_bytes && character >= 0x80 && before.size - decoder.rest.size == 1 && decoder.unit_size == 1)
            buffer_append(&text, before.data, 1);
        else if (!dropped)
            buffer_append(&text, encoded, unicode_encode(character == '\r' ? '\n' : character, encoded));
        previous = character;
    }
    buffer_append(&text, "", 1);
    return (char *)text.data;
}

char *unicode_from_document(struct bytes document)
{
    return decode(document, false);
}

char *unicode_from_document_keeping_bytes(struct bytes document)
{
    return decode(document, true);
}

/* Comparing text without regard to how it is spelt. */

enum { LONGEST_DECOMPOSITION = 32 };

/* Unicode takes these for letters of their own, but people type them without the stroke, or as two. */
static const char *plain_spelling(utf8proc_int32_t letter)
{
    static const struct {
        utf8proc_int32_t letter;
        const char *plain;
    } spellings[] = {{U'ø', "o"}, {U'ł', "l"},  {U'đ', "d"},  {U'ð', "d"},  {U'ħ', "h"},
                     {U'ı', "i"}, {U'æ', "ae"}, {U'œ', "oe"}, {U'þ', "th"}, {U'’', "'"}};
    for (int index = 0; index < COUNT_OF(spellings); index++)
        if (spellings[index].letter == letter)
            return spellings[index].plain;
    return NULL;
}

static void append_folded(struct buffer *folded, uint32_t character, utf8proc_option_t options)
{
    utf8proc_int32_t parts[LONGEST_DECOMPOSITION];
    const utf8proc_ssize_t count =
        utf8proc_decompose_char((utf8proc_int32_t)character, parts, COUNT_OF(parts), options, NULL);
    for (int index = 0; index < min_int((int)count, COUNT_OF(parts)); index++) {
        char encoded[UNICODE_ENCODED_SIZE];
        unicode_encode((uint32_t)parts[index], encoded);
        const char *plain = (options & UTF8PROC_STRIPMARK) != 0 ? plain_spelling(parts[index]) : NULL;
        const char *spelling = plain != NULL ? plain : encoded;
        buffer_append_text(folded, spelling);
    }
}

/* NULL if the text is not all ASCII. Most is, and every item of a list comes this way. */
static char *fold_ascii(const char *text)
{
    char *folded = text_duplicate(text);
    for (char *letter = folded; *letter != '\0'; letter++) {
        if ((uint8_t)*letter >= 0x80) {
            free(folded);
            return NULL;
        }
        if (*letter >= 'A' && *letter <= 'Z')
            *letter += 'a' - 'A';
    }
    return folded;
}

static char *fold(const char *text, utf8proc_option_t options)
{
    char *result = fold_ascii(text);
    if (result != NULL)
        return result;
    struct buffer folded = {0};
    while (*text != '\0')
        append_folded(&folded, unicode_next(&text), options | UTF8PROC_CASEFOLD | UTF8PROC_DECOMPOSE);
    buffer_append(&folded, "", 1);
    return memory_resize(folded.data, folded.size, 1);
}

char *unicode_fold(const char *text)
{
    return fold(text, UTF8PROC_COMPAT | UTF8PROC_STRIPMARK);
}

char *unicode_fold_case(const char *text)
{
    return fold(text, 0);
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
