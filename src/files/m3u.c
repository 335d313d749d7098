#include "files/m3u.h"

#include "base/text.h"
#include "base/unicode.h"
#include "files/file.h"
#include "files/new_file.h"
#include "files/path.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define HEADER "#EXTM3U"

bool m3u_is_named(const char *path)
{
    return text_ends_with(path, ".m3u") || text_ends_with(path, ".m3u8");
}

bool m3u_is_playlist(const char *path)
{
    enum { ROOM_FOR_HEADER = 32 };
    struct stat status;
    struct failure ignored;
    if (m3u_is_named(path))
        return true;
    /* Looking into a pipe would eat its first bytes. */
    const int descriptor =
        stat(path, &status) == 0 && S_ISREG(status.st_mode) ? file_open(path, &status, &ignored) : -1;
    if (descriptor < 0)
        return false;
    struct buffer head = {0};
    file_read_up_to(descriptor, ROOM_FOR_HEADER, &head, &ignored);
    close(descriptor);
    char *text = unicode_from_document(buffer_bytes(&head));
    const bool has_header = text_starts_with(text, HEADER "\n");
    free(text);
    buffer_free(&head);
    return has_header;
}

static void decode_percents(char *text)
{
    char *end = text;
    for (const char *rest = text; *rest != '\0'; rest++) {
        const bool escaped = rest[0] == '%' && isxdigit((unsigned char)rest[1]) && isxdigit((unsigned char)rest[2]);
        *end++ = (char)(escaped ? strtol((const char[]){rest[1], rest[2], '\0'}, NULL, 16) : *rest);
        rest += escaped ? 2 : 0;
    }
    *end = '\0';
}

static char *path_of_url(char *url)
{
    char *path = url + strlen("file:");
    if (text_starts_with(path, "//localhost/"))
        path += strlen("//localhost");
    else if (text_starts_with(path, "//"))
        path += strlen("//");
    decode_percents(path);
    return path;
}

static void turn_backslashes(char *path)
{
    for (char *slash = strchr(path, '\\'); slash != NULL; slash = strchr(slash, '\\'))
        *slash = '/';
}

static void encode_as_latin_1(char *path)
{
    char *end = path;
    for (const char *rest = path; *rest != '\0';)
        *end++ = (char)unicode_next(&rest);
    *end = '\0';
}

static char *locate(const char *folder, const char *entry)
{
    const bool stands_alone = entry[0] == '/' || strstr(entry, "://") != NULL ||
                              (strcmp(folder, ".") == 0 && !path_is_standard_stream(entry));
    return stands_alone ? text_duplicate(entry) : path_join(folder, entry);
}

static bool exists(const char *folder, const char *entry)
{
    const char *member = NULL;
    char *path = locate(folder, entry);
    char *file = path_split_member(path, &member);
    const bool found = access(file, F_OK) == 0;
    free(file);
    free(path);
    return found;
}

/* Takes the entry at its word if such a file exists, then as Windows meant it, then in an older system's bytes. */
static char *resolve(const char *folder, char *entry)
{
    const size_t length = strlen(entry);
    if (length > 2 && entry[0] == '"' && entry[length - 1] == '"') {
        entry[length - 1] = '\0';
        entry++;
    }
    if (text_starts_with(entry, "file:"))
        entry = path_of_url(entry);
    if (exists(folder, entry))
        return locate(folder, entry);
    turn_backslashes(entry);
    char *in_latin_1 = text_duplicate(entry);
    encode_as_latin_1(in_latin_1);
    char *path = locate(folder, !exists(folder, entry) && exists(folder, in_latin_1) ? in_latin_1 : entry);
    free(in_latin_1);
    return path;
}

bool m3u_read(const char *path, void (*take)(void *context, const char *entry), void *context, struct failure *failure)
{
    struct buffer file = {0};
    const bool complete = file_read(path, &file, failure);
    char *text = unicode_from_document(complete ? buffer_bytes(&file) : (struct bytes){0});
    char *folder = path_folder(path);
    buffer_free(&file);

    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line != NULL; line = strtok_r(NULL, "\n", &rest)) {
        line = text_trim(line);
        if (line[0] == '\0' || line[0] == '#')
            continue;
        char *entry = resolve(folder, line);
        take(context, entry);
        free(entry);
    }
    free(folder);
    free(text);
    return complete;
}

/* Whether a reader would take the line for the very same path. */
static bool survives_as_line(const char *path)
{
    char *read_back = unicode_from_document((struct bytes){(const uint8_t *)path, strlen(path)});
    const bool same = strcmp(text_trim(read_back), path) == 0;
    free(read_back);
    return same && strpbrk(path, "\n\\") == NULL && strchr("#\"", path[0]) == NULL && !text_starts_with(path, "file:");
}

static void append_text(struct buffer *file, const char *text)
{
    buffer_append(file, text, strlen(text));
}

static void append_url(struct buffer *file, const char *path)
{
    append_text(file, "file://");
    for (const unsigned char *byte = (const unsigned char *)path; *byte != '\0'; byte++) {
        char piece[4];
        const bool plain = *byte < 0x80 && (isalnum(*byte) || strchr("/.-_~", *byte) != NULL);
        append_text(file, text_format(piece, sizeof piece, plain ? "%c" : "%%%02X", *byte));
    }
}

static void append_entry(struct buffer *file, const struct m3u_entry *entry, const char *folder)
{
    char line[256];
    if (entry->title != NULL && entry->title[0] != '\0')
        append_text(file, text_format(line, sizeof line, "#EXTINF:%ld,%.200s\n",
                                      (long)((entry->duration + SECOND / 2) / SECOND), entry->title));
    char *absolute = strstr(entry->path, "://") != NULL ? text_duplicate(entry->path) : path_absolute(entry->path);
    const char *relative = path_within(absolute, folder);
    if (survives_as_line(relative != NULL ? relative : absolute))
        append_text(file, relative != NULL ? relative : absolute);
    else
        append_url(file, absolute);
    append_text(file, "\n");
    free(absolute);
}

bool m3u_write(const char *path, const struct m3u_entry *entries, int count, bool replace, struct failure *failure)
{
    struct new_file file;
    char *target = path_follow_link(path);
    const bool opened = new_file_open(&file, target, replace, failure);
    free(target);
    if (!opened)
        return false;
    char *absolute = path_absolute(path);
    char *folder = path_folder(absolute);
    struct buffer text = {0};
    append_text(&text, HEADER "\n");
    for (int index = 0; index < count; index++)
        append_entry(&text, &entries[index], folder);
    const bool written = new_file_write(file.descriptor, buffer_bytes(&text), failure);
    buffer_free(&text);
    free(folder);
    free(absolute);
    return new_file_finish(&file, written, failure);
}
