/* The title and the samples' names: Latin-1 from the Amiga and Windows, code page 437 from DOS. */
#include "module/load_steps.h"

#include <string.h>

enum { STRONG_SIGN = 2 };

static bool is_letter(uint8_t byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

static bool is_dos_graphic(uint8_t byte)
{
    return byte >= 0xB0 && byte <= 0xDF;
}

/* Above 0 for DOS, below for Latin-1: each has its letters where the other has none. */
static int weigh_byte(uint8_t before, uint8_t byte, uint8_t after)
{
    enum { WINDOWS_APOSTROPHE = 0x92, DOS_SHARP_S = 0xE1, DOS_SQUARE = 0xFE };
    static const char lines_and_blocks[] = "\xB1\xB2\xB3\xBA\xC4\xCD\xDB\xDC\xDF";
    const bool in_word = is_letter(before) || is_letter(after);
    if (byte < 0x80 || byte == WINDOWS_APOSTROPHE || byte == DOS_SHARP_S)
        return 0;
    if (byte < 0xA0)
        return in_word ? STRONG_SIGN : 0;
    if (in_word && byte >= 0xC0 && !(is_dos_graphic(byte) && (before == byte || after == byte)))
        return -STRONG_SIGN;
    return byte == DOS_SQUARE || strchr(lines_and_blocks, byte) != NULL;
}

static int weigh_field(struct bytes field)
{
    int weight = 0;
    for (size_t index = 0; bytes_u8(field, index) != 0; index++) {
        /* Binary data says nothing. */
        if (field.data[index] < ' ')
            return 0;
        weight += weigh_byte(index > 0 ? field.data[index - 1] : 0, field.data[index], bytes_u8(field, index + 1));
    }
    return weight;
}

enum charset module_guess_charset(const struct layout *layout, struct bytes file)
{
    enum { AMIGA_DOUBT = 8 };
    int weight = weigh_field(bytes_slice(file, 0, TITLE_SIZE));
    for (int index = 0; index < layout->sample_count; index++)
        weight += weigh_field(layout_sample_header(file, index).name);
    /* PC trackers wrote the Amiga's tags too, but there it takes more than a stray byte. */
    return weight > (layout->tracker == TRACKER_PC ? 0 : AMIGA_DOUBT) ? CHARSET_DOS : CHARSET_LATIN_1;
}

void module_read_name(struct module *module, struct bytes field, char name[MODULE_NAME_SIZE])
{
    /* Trackers showed the whole field, so text after a NUL is kept, unless it is leftover binary data. */
    size_t first_end = 0;
    while (first_end < field.size && field.data[first_end] != 0)
        first_end++;
    bool has_controls = false;
    for (size_t index = 0; index < field.size; index++) {
        const uint8_t byte = field.data[index];
        if (index < first_end)
            has_controls |= unicode_is_control(unicode_from_byte(byte, module->charset));
        else if (byte != 0 && (byte < ' ' || byte > '~'))
            field.size = first_end;
    }
    warnings_add(&module->warnings, WARNING_CONTROL_CODES, has_controls);
    unicode_from_field(field, module->charset, name, MODULE_NAME_SIZE);
}
