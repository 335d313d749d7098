/* Reading, measuring and printing characters. */
#include "base/unicode.h"

#include <limits.h>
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
