#include "files/list/m3u.h"

#include "base/i18n.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/atomic_file.h"
#include "files/list/list_file.h"
#include "files/path.h"
#include "files/uri.h"

#include <stdlib.h>
#include <string.h>

#define HEADER "#EXTM3U"

void m3u_parse(struct bytes document, struct entry_visitor visitor)
{
    char *text = unicode_from_document_keeping_bytes(document);
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line != NULL; line = strtok_r(NULL, "\n", &rest)) {
        line = text_trim(line);
        if (line[0] != '\0' && line[0] != '#' && !visitor.visit(visitor.context, &line, 1))
            break;
    }
    free(text);
}

/* Whether a reader would take the line for the very same path. */
static bool survives_as_line(const char *path)
{
    char *read_back = unicode_from_document((struct bytes){(const uint8_t *)path, strlen(path)});
    const bool same = strcmp(text_trim(read_back), path) == 0;
    free(read_back);
    return same && strpbrk(path, "\n\\") == NULL && strchr("#\"", path[0]) == NULL &&
           !text_has_prefix_nocase(path, "file:");
}

static void append_entry(struct buffer *file, const struct m3u_entry *entry, const char *folder)
{
    char line[256];
    if (entry->title != NULL && entry->title[0] != '\0')
        buffer_append_text(file, text_format(line, sizeof line, "#EXTINF:%ld,%.200s\n",
                                             (long)((entry->duration + SECOND / 2) / SECOND), entry->title));
    char *absolute = strstr(entry->path, "://") != NULL ? text_duplicate(entry->path) : path_absolute(entry->path);
    const char *relative = folder != NULL ? path_within(absolute, folder) : NULL;
    const char *plain = relative != NULL ? relative : absolute;
    char *name = survives_as_line(plain) ? text_duplicate(plain) : uri_from_path(absolute);
    buffer_append_text(file, name);
    free(name);
    buffer_append_text(file, "\n");
    free(absolute);
}

void m3u_append(struct buffer *text, const struct m3u_entry *entry)
{
    if (text->size == 0)
        buffer_append_text(text, HEADER "\n");
    else if (text->data[text->size - 1] != '\n')
        buffer_append_text(text, "\n");
    append_entry(text, entry, NULL);
}

/*
 * What entries may be relative to. NULL for a link into another folder: the playlist can be opened in either place,
 * and only absolute paths are right in both.
 */
static char *base_folder(const char *path, const char *target)
{
    char *absolute = path_absolute(path);
    char *folder = path_folder(absolute);
    char *target_folder = path_folder(target);
    char *here = path_real(folder);
    char *there = path_real(target_folder);
    if (here == NULL || there == NULL || strcmp(here, there) != 0) {
        free(folder);
        folder = NULL;
    }
    free(there);
    free(here);
    free(target_folder);
    free(absolute);
    return folder;
}

bool m3u_write(const char *path, const struct m3u_entry *entries, int count, bool replace, struct failure *failure)
{
    char *target = path_follow_link(path);
    char *folder = base_folder(path, target);
    const enum list_format format = list_format_by_name(target);
    struct buffer text = {0};
    buffer_append_text(&text, HEADER "\n");
    for (int index = 0; index < count; index++)
        append_entry(&text, &entries[index], folder);
    const bool saved = format == LIST_PLS || format == LIST_XSPF
                           ? fail(failure, _("leads to a playlist in another format than M3U"))
                           : atomic_file_save(path, buffer_bytes(&text),
                                              replace ? ATOMIC_FILE_REPLACE_AND_SYNC : ATOMIC_FILE_CREATE, failure);
    buffer_free(&text);
    free(folder);
    free(target);
    return saved;
}
