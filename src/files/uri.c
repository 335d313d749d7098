#include "files/uri.h"

#include "base/bytes.h"
#include "base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define LETTERS_AND_DIGITS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"

bool uri_has_scheme(const char *text)
{
    /* One letter is a drive. */
    const size_t length = strspn(text, LETTERS_AND_DIGITS "+-.");
    return length > 1 && text_has_prefix_nocase(text + length, "://");
}

char *uri_unescape(const char *text)
{
    char *plain = text_duplicate(text);
    char *end = plain;
    for (const char *rest = text; *rest != '\0'; rest++) {
        const bool escaped = rest[0] == '%' && isxdigit((unsigned char)rest[1]) && isxdigit((unsigned char)rest[2]);
        const long byte = escaped ? strtol((const char[]){rest[1], rest[2], '\0'}, NULL, 16) : 0;
        *end++ = (char)(byte != 0 ? byte : *rest);
        rest += byte != 0 ? 2 : 0;
    }
    *end = '\0';
    return plain;
}

static bool is_this_machine(const char *host, size_t length)
{
    char name[256] = "";
    if (length == 0 || text_has_prefix_nocase(host, "localhost/"))
        return true;
    return gethostname(name, sizeof name - 1) == 0 && strlen(name) == length && text_has_prefix_nocase(host, name);
}

const char *uri_path(const char *text)
{
    if (!text_has_prefix_nocase(text, "file:"))
        return NULL;
    const char *path = text + strlen("file:");
    if (!text_has_prefix_nocase(path, "//"))
        return path;
    const char *host = path + strlen("//");
    const size_t length = strcspn(host, "/");
    return is_this_machine(host, length) ? host + length : path;
}

char *uri_to_local_path(const char *argument)
{
    const char *path = uri_path(argument);
    if (path == NULL || path[0] != '/' || path[1] == '/' || access(argument, F_OK) == 0)
        return NULL;
    /* Scripts put "file://" before a path without escaping it. */
    char *plain = uri_unescape(path);
    if (access(plain, F_OK) == 0 || access(path, F_OK) != 0)
        return plain;
    free(plain);
    return text_duplicate(path);
}

char *uri_from_path(const char *absolute)
{
    struct buffer uri = {0};
    buffer_append_text(&uri, "file://");
    for (const char *rest = absolute; *rest != '\0'; rest++) {
        char piece[4];
        text_format(piece, sizeof piece, strchr(LETTERS_AND_DIGITS "/.-_~", *rest) != NULL ? "%c" : "%%%02X",
                    (unsigned char)*rest);
        buffer_append_text(&uri, piece);
    }
    buffer_append(&uri, "", 1);
    return (char *)uri.data;
}

void uri_append_field(struct buffer *buffer, const char *text)
{
    char escape[4];
    while (*text != '\0') {
        size_t plain = 0;
        while ((uint8_t)text[plain] >= ' ' && text[plain] != '%')
            plain++;
        if (plain > 0)
            buffer_append(buffer, text, plain);
        else
            buffer_append_text(buffer, text_format(escape, sizeof escape, "%%%02X", (uint8_t)*text));
        text += plain > 0 ? plain : 1;
    }
}
