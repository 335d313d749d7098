/* Turning bytes of any origin into characters that are safe to show. */
#ifndef BASE_UNICODE_H
#define BASE_UNICODE_H

#include "base/bytes.h"

#include <stdio.h>

enum { UNICODE_ENCODED_SIZE = 5 };

/* Reads one character and advances; 0 at the end. A byte that is not UTF-8 is taken as Latin-1. */
uint32_t unicode_next(const char **text);
/* The same, joined with the accents that follow it where Unicode has one character for them. */
uint32_t unicode_next_composed(const char **text);
/* Writes a NUL-terminated character and returns its length. */
size_t unicode_encode(uint32_t character, char encoded[UNICODE_ENCODED_SIZE]);
/* Control codes, and the marks that break lines or reorder text. */
bool unicode_is_control(uint32_t character);

/* No control code, and known to the locale if that is UTF-8. */
bool unicode_is_printable(uint32_t character);

/* Columns on a terminal in the current locale; what cannot be shown counts as one. */
int unicode_character_width(uint32_t character);
int unicode_width(const char *text);
/* The length in bytes of the first line, when text is broken at spaces to fit so many columns. */
size_t unicode_first_line(const char *text, int width);

/* The text in one letter case and normal form, without accents, so that strstr() can look in it. The caller frees it.
 */
char *unicode_fold(const char *text) __attribute__((returns_nonnull));
/* The same with its accents, for telling whether two names mean one file. */
char *unicode_fold_case(const char *text) __attribute__((returns_nonnull));
/* Ignores what unicode_fold() does. */
bool unicode_contains(const char *text, const char *part);

enum charset { CHARSET_LATIN_1, CHARSET_DOS /* code page 437 */, CHARSET_WINDOWS /* 1252 */ };

uint32_t unicode_from_byte(uint8_t byte, enum charset charset);
/* Converts a fixed-width field. Control codes become spaces, so that the layout holds. */
void unicode_from_field(struct bytes field, enum charset charset, char *text, size_t size);
/* Whether iconv has a character set of this name. */
bool unicode_knows_charset(const char *name);
/* unicode_from_field(), for such a character set. */
void unicode_from_named_charset(struct bytes field, const char *name, char *text, size_t size);
/* Appends the bytes that stand for the text. False if the character set lacks one of its characters. */
bool unicode_to_bytes(const char *text, enum charset charset, struct buffer *bytes);
/* Decodes a text file (UTF-8, UTF-16, UTF-32 or Windows-1252; any line ends) to UTF-8 with '\n'. Caller frees. */
char *unicode_from_document(struct bytes document);
/* The same, but bytes that are not UTF-8 stay as they are, as a file's name may need them. */
char *unicode_from_document_keeping_bytes(struct bytes document);

/* Writes text with its control codes shown as '?'. A terminal gets it in the locale's encoding. */
void unicode_print(FILE *stream, const char *text);
/* Appends what unicode_print() would write to the stream. */
void unicode_append_printable(struct buffer *output, const char *text, FILE *stream);

#endif
