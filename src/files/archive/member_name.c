#include "files/archive/member_name.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"

#include <iconv.h>
#include <langinfo.h>
#include <stdlib.h>
#include <string.h>

static struct bytes bytes_of(const char *text)
{
    return (struct bytes){(const uint8_t *)text, strlen(text)};
}

static char *recode(struct bytes text, const char *from, const char *to)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1)
        return NULL;
    size_t room = 4 * text.size;
    char *result = memory_allocate(room + 1, 1);
    char *input = (char *)text.data;
    char *output = result;
    const bool converted = iconv(converter, &input, &text.size, &output, &room) == 0;
    iconv_close(converter);
    if (converted)
        return result;
    free(result);
    return NULL;
}

char *member_name_convert(struct bytes name, const char *charset)
{
    return recode(name, charset, "UTF-8");
}

static bool is_ascii(const char *text)
{
    while (*text != '\0' && (*text & 0x80) == 0)
        text++;
    return *text == '\0';
}

/* Past slashes and "./", which say nothing at the start of a part of a path. */
static const char *skip_filler(const char *path)
{
    while (path[0] == '/' || (path[0] == '.' && path[1] == '/'))
        path++;
    return path;
}

/* Bytes that are not UTF-8 are taken as Latin-1. */
static char *tidy(const char *name)
{
    char *result = memory_allocate(2 * strlen(name) + UNICODE_ENCODED_SIZE, 1);
    char *end = result;
    for (name = skip_filler(name); *name != '\0';) {
        const uint32_t character = unicode_next(&name);
        end += unicode_encode(character, end);
        if (character == '/')
            name = skip_filler(name);
    }
    return result;
}

static char *decode(const struct archive_member *member)
{
    if (member->charset == NULL || is_ascii(member->name))
        return tidy(member->name);
    char *converted = member_name_convert(bytes_of(member->name), "UTF-8");
    if (converted == NULL)
        converted = member_name_convert(bytes_of(member->name), member->charset);
    char *text = tidy(converted != NULL ? converted : member->name);
    free(converted);
    for (char *backslash = strchr(text, '\\'); backslash != NULL; backslash = strchr(backslash, '\\'))
        *backslash = '/';
    return text;
}

/* Saved playlists hold these names, so the first member of a name keeps it, and the numbering must not change. */
struct member_name member_name_choose(const struct archive_member *member, struct hash_set *taken)
{
    char *text = decode(member);
    if (text[0] != '\0' && hash_set_add(taken, hash_text(text)))
        return (struct member_name){text, false};
    char *numbered = text_allocate("%s#%d", text, member->number);
    free(text);
    return (struct member_name){numbered, true};
}

static size_t match_spelling(const char *spelling, const char *path)
{
    const char *rest = skip_filler(path);
    for (spelling = skip_filler(spelling); *spelling != '\0';) {
        const uint32_t character = unicode_next(&spelling);
        if (unicode_next(&rest) != character)
            return 0;
        if (character == '/') {
            spelling = skip_filler(spelling);
            rest = skip_filler(rest);
        }
    }
    return *rest == '\0' || *rest == '/' ? (size_t)(rest - path) : 0;
}

/*
 * Playlists from release 1.0 hold a name as it was stored (which the list's reader may have taken for Windows-1252),
 * as the locale spelt it, or as a bare number where the locale could not.
 */
static size_t match_former_spellings(const struct member_name *name, const struct archive_member *member,
                                     const char *path)
{
    char *stored =
        name->is_numbered ? text_allocate("%s#%d", member->name, member->number) : text_duplicate(member->name);
    char *spellings[] = {stored, unicode_from_document(bytes_of(stored)),
                         recode(bytes_of(name->text), "UTF-8", nl_langinfo(CODESET)),
                         text_allocate("#%d", member->number)};
    size_t length = 0;
    for (int index = 0; index < COUNT_OF(spellings); index++) {
        if (length == 0 && spellings[index] != NULL)
            length = match_spelling(spellings[index], path);
        free(spellings[index]);
    }
    return length;
}

size_t member_name_match(const struct member_name *name, const struct archive_member *member, const char *path)
{
    const size_t length = match_spelling(name->text, path);
    return length > 0 || is_ascii(member->name) ? length : match_former_spellings(name, member, path);
}
