#include "files/list/list_file.h"

#include "base/text.h"
#include "base/unicode.h"
#include "files/file.h"
#include "files/list/entry_resolver.h"
#include "module/load.h"

#include <stdlib.h>
#include <string.h>

enum { HEAD_SIZE = 2048 };

enum list_format list_format_by_name(const char *path)
{
    if (text_has_suffix_nocase(path, ".m3u") || text_has_suffix_nocase(path, ".m3u8"))
        return LIST_M3U;
    if (text_has_suffix_nocase(path, ".pls"))
        return LIST_PLS;
    return text_has_suffix_nocase(path, ".xspf") ? LIST_XSPF : LIST_NONE;
}

static enum list_format format_of_text(char *text)
{
    text = text_trim(text);
    if (text[0] == '<' && strstr(text, "playlist") != NULL &&
        (strstr(text, "xspf.org/ns/") != NULL || strstr(text, "trackList") != NULL))
        return LIST_XSPF;
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line != NULL; line = strtok_r(NULL, "\n", &rest)) {
        line = text_trim(line);
        if (text_equal_nocase(line, "#EXTM3U") || text_has_prefix_nocase(line, "#EXTM3U ") ||
            text_has_prefix_nocase(line, "#EXTINF:"))
            return LIST_M3U;
        if (text_equal_nocase(line, "[playlist]"))
            return LIST_PLS;
        if (strchr("#;", line[0]) == NULL)
            break;
    }
    return LIST_NONE;
}

enum list_format list_format_of(const char *path, struct bytes document)
{
    /* A module may be titled "#EXTM3U", or named "mod.pls". Its zeros tell it from text that happens to hold a tag. */
    const struct bytes head = bytes_slice(document, 0, HEAD_SIZE);
    if (module_is_tagged(head) && memchr(head.data, 0, head.size) != NULL)
        return LIST_NONE;
    char *text = unicode_from_document(head);
    const enum list_format format = format_of_text(text);
    free(text);
    return format != LIST_NONE ? format : list_format_by_name(path);
}

bool list_file_is_playlist(const char *path)
{
    struct stat status;
    struct buffer head = {0};
    file_peek(path, HEAD_SIZE, &head, &status);
    const enum list_format format =
        head.size > 0 ? list_format_of(path, buffer_bytes(&head)) : list_format_by_name(path);
    buffer_free(&head);
    return format != LIST_NONE;
}

struct list_reader {
    struct entry_resolver resolver;
    bool (*take)(void *context, const char *entry);
    void *context;
};

static bool take_names(void *context, char *const *names, int count)
{
    const struct list_reader *reader = context;
    bool found = false;
    char *path = entry_resolver_find(&reader->resolver, names[0], &found);
    for (int index = 1; index < count && !found; index++) {
        char *other = entry_resolver_find(&reader->resolver, names[index], &found);
        free(found ? path : other);
        path = found ? other : path;
    }
    const bool goes_on = reader->take(reader->context, path);
    free(path);
    return goes_on;
}

static bool parse(const char *path, struct bytes document, struct entry_visitor visitor, struct failure *failure)
{
    const enum list_format format = list_format_of(path, document);
    if (format == LIST_XSPF)
        return xspf_parse(document, visitor, failure);
    if (format == LIST_PLS)
        return pls_parse(document, visitor, failure);
    m3u_parse(document, visitor);
    return true;
}

bool list_file_read(const char *path, bool (*take)(void *context, const char *entry), void *context,
                    struct failure *failure)
{
    struct buffer file = {0};
    struct list_reader reader = {entry_resolver_open(path), take, context};
    const bool complete = file_read(path, &file, failure) &&
                          parse(path, buffer_bytes(&file), (struct entry_visitor){take_names, &reader}, failure);
    entry_resolver_close(&reader.resolver);
    buffer_free(&file);
    return complete;
}
