#include "base/text.h"
#include "base/hash_set.h"

#include "base/memory.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define WHITE_SPACE " \t\r\n\f\v"
#define DIGITS "0123456789"

static void drop_last_character(char *text, size_t length)
{
    while (length > 0 && (text[length - 1] & 0xC0) == 0x80)
        length--;
    if (length > 0 && (text[length - 1] & 0xC0) == 0xC0)
        text[length - 1] = '\0';
}

char *text_format_list(char *text, size_t size, const char *format, va_list arguments)
{
    const int length = vsnprintf(text, size, format, arguments);
    if (length < 0)
        text[0] = '\0';
    else if ((size_t)length >= size)
        drop_last_character(text, size - 1);
    return text;
}

char *text_format(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format_list(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void text_append(char *text, size_t size, const char *format, ...)
{
    const size_t length = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    text_format_list(text + length, size - length, format, arguments);
    va_end(arguments);
}

void text_copy(char *text, size_t size, const char *source)
{
    const size_t length = strnlen(source, size - 1);
    memmove(text, source, length);
    text[length] = '\0';
    if (source[length] != '\0')
        drop_last_character(text, length);
}

char *text_duplicate(const char *text)
{
    return memory_copy(text, strlen(text) + 1);
}

char *text_allocate(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    const size_t size = length > 0 ? (size_t)length + 1 : 1;
    char *text = memory_allocate(size, 1);
    va_start(arguments, format);
    text_format_list(text, size, format, arguments);
    va_end(arguments);
    return text;
}

char *text_trim(char *text)
{
    size_t length = strlen(text);
    while (length > 0 && strchr(WHITE_SPACE, text[length - 1]) != NULL)
        text[--length] = '\0';
    return text + strspn(text, WHITE_SPACE);
}

bool text_is_blank(const char *text)
{
    return text[strspn(text, WHITE_SPACE)] == '\0';
}

static int lower(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : (unsigned char)letter;
}

bool text_has_prefix_nocase(const char *text, const char *start)
{
    for (; *start != '\0'; text++, start++)
        if (lower(*text) != lower(*start))
            return false;
    return true;
}

bool text_equal_nocase(const char *first, const char *second)
{
    return text_has_prefix_nocase(first, second) && first[strlen(second)] == '\0';
}

bool text_has_suffix_nocase(const char *text, const char *end)
{
    const size_t length = strlen(text);
    return length >= strlen(end) && text_equal_nocase(text + length - strlen(end), end);
}

uint64_t text_hash_without_case(const char *text)
{
    uint64_t hash = 0;
    for (; *text != '\0'; text++)
        hash = hash_extend(hash, (uint64_t)lower(*text));
    return hash;
}

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

/* Compares the numbers that both strings open with, and steps over them. */
static int compare_numbers(const char **first, const char **second)
{
    *first += strspn(*first, "0");
    *second += strspn(*second, "0");
    const size_t first_digits = strspn(*first, DIGITS);
    const size_t second_digits = strspn(*second, DIGITS);
    if (first_digits != second_digits)
        return first_digits < second_digits ? -1 : 1;
    const int order = memcmp(*first, *second, first_digits);
    *first += first_digits;
    *second += second_digits;
    return order;
}

int text_compare_naturally(const char *first, const char *second)
{
    const char *left = first;
    const char *right = second;
    while (*left != '\0' && *right != '\0') {
        const int order =
            is_digit(*left) && is_digit(*right) ? compare_numbers(&left, &right) : lower(*left++) - lower(*right++);
        if (order != 0)
            return order;
    }
    return *left == *right ? strcmp(first, second) : lower(*left) - lower(*right);
}

int text_find_word(const char *const *words, const char *word)
{
    for (int index = 0; words[index] != NULL; index++)
        if (text_equal_nocase(words[index], word))
            return index;
    return -1;
}

bool text_to_int(const char *text, int lowest, int highest, int *value)
{
    char *end = NULL;
    errno = 0;
    const long number = strtol(text, &end, 10);
    if (end == text || !text_is_blank(end) || errno != 0 || number < lowest || number > highest)
        return false;
    *value = (int)number;
    return true;
}
