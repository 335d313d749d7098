#include "cli/print.h"

#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"

#include <string.h>

enum { LINE_SIZE = 8192 };

static void print_list(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

static void print_list(const char *format, va_list arguments)
{
    char text[LINE_SIZE];
    unicode_print(stdout, text_format_list(text, sizeof text, format, arguments));
}

void print_text(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_list(format, arguments);
    va_end(arguments);
}

void print_line(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_list(format, arguments);
    va_end(arguments);
    putchar('\n');
}

void print_column(const char *text, int width)
{
    print_text("%s%*s", text, max_int(1, width - unicode_width(text)), "");
}

void print_fact(const char *label, const char *value)
{
    enum { LABEL_WIDTH = 14 };
    print_text("  ");
    print_column(label, LABEL_WIDTH);
    print_line("%s", value);
}

void print_paragraph(const char *text, int width, const char *prefix)
{
    for (const char *start = ""; *text != '\0'; start = prefix) {
        const size_t length = unicode_first_line(text, width);
        print_line("%s%.*s", start, (int)length, text);
        text += length + (text[length] != '\0' && strchr(" \n", text[length]) != NULL);
    }
}

void print_json_string(const char *text)
{
    if (text == NULL) {
        fputs("null", stdout);
        return;
    }
    putchar('"');
    while (*text != '\0') {
        const uint32_t character = unicode_next(&text);
        char encoded[UNICODE_ENCODED_SIZE] = "";
        if (character == '"' || character == '\\')
            printf("\\%c", (int)character);
        else if (unicode_is_control(character))
            printf("\\u%04x", character);
        else
            fwrite(encoded, 1, unicode_encode(character, encoded), stdout);
    }
    putchar('"');
}
