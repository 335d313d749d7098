/* Building and comparing strings. Text inside the program is UTF-8, except paths, which keep their bytes. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Like snprintf, but never cuts a character in two. Returns `text`. */
char *text_format(char *text, size_t size, const char *format, ...) __attribute__((format(printf, 3, 4)));
char *text_format_list(char *text, size_t size, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));
void text_append(char *text, size_t size, const char *format, ...) __attribute__((format(printf, 3, 4)));
void text_copy(char *text, size_t size, const char *source);

/* The caller frees the result. */
char *text_duplicate(const char *text) __attribute__((returns_nonnull));
char *text_allocate(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

/* Cuts white space from the end, and returns the first character that is none. */
char *text_trim(char *text);
bool text_is_blank(const char *text);

/* These ignore the case of ASCII letters alone, so that no locale changes what an option or a file means. */
bool text_equal_nocase(const char *first, const char *second);
bool text_has_prefix_nocase(const char *text, const char *start);
bool text_has_suffix_nocase(const char *text, const char *end);
uint64_t text_hash_without_case(const char *text);
/* Orders as people do: "song 9" before "Song 10". */
int text_compare_naturally(const char *first, const char *second);
/* The index of `word` in a NULL-terminated list, or -1. */
int text_find_word(const char *const *words, const char *word);

/* Takes a whole decimal number within the range, and nothing else. */
bool text_to_int(const char *text, int lowest, int highest, int *value);

#endif
