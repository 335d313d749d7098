/* Converting other encodings to UTF-8. */
#include "base/unicode.h"

#include "base/text.h"

#include <string.h>
#include <utf8proc.h>

enum { BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD, NO_BREAK_SPACE = 0xA0 };

uint32_t unicode_from_byte(uint8_t byte, enum charset charset)
{
    static const uint_least16_t code_page_437[] = u"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ"
                                                  u"áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
                                                  u"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
                                                  u"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■ ";
    return charset == CHARSET_DOS && byte >= 0x80 ? code_page_437[byte - 0x80] : byte;
}

void unicode_from_field(struct bytes field, enum charset charset, char *text, size_t size)
{
    size_t length = 0;
    for (size_t index = 0; index < field.size; index++) {
        const uint32_t character = unicode_from_byte(field.data[index], charset);
        char encoded[UNICODE_ENCODED_SIZE] = "";
        const size_t count =
            unicode_encode(unicode_is_control(character) || character == NO_BREAK_SPACE ? ' ' : character, encoded);
        if (length + count >= size)
            break;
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
    const uint8_t byte = bytes_u8(decoder->rest, 0);
    utf8proc_int32_t character = 0;
    const utf8proc_ssize_t length =
        utf8proc_iterate(decoder->rest.data, (utf8proc_ssize_t)decoder->rest.size, &character);
    decoder->rest = bytes_from(decoder->rest, length > 0 ? (size_t)length : 1);
    if (length > 0)
        return (uint32_t)character;
    return byte < 0xA0 ? windows_1252[byte & 0x1F] : byte;
}

static uint32_t take_character(struct decoder *decoder)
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
    struct decoder decoder = choose_decoder(document);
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
