/* Comparing text without regard to how it is spelt. */
#include "base/unicode.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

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
