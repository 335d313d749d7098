/* Which entries of a playlist its filter leaves out. */
#include "playlist/playlist.h"

#include "base/text.h"
#include "playlist/query.h"

#include <string.h>

static bool ends_folder(char character)
{
    return character == '/' || character == '\0';
}

/* The folders that all entries lie in, such as the home folder, would match them all. Only the one that is shown
 * counts. */
static size_t length_of_common_folders(const struct playlist *playlist)
{
    const char *first = NULL;
    size_t length = 0;
    for (int index = 0; index < playlist->count; index++) {
        const struct item *item = playlist->entries[index].item;
        if (item_has_members(item))
            continue;
        const char *folders = item->folded_folders;
        if (first == NULL) {
            first = folders;
            length = strlen(first);
        }
        while (length > 0 &&
               (!ends_folder(first[length]) || strncmp(first, folders, length) != 0 || !ends_folder(folders[length])))
            length--;
        /* A member shows the folder of its archive too. */
        const char *archive = item->in_archive ? strrchr(folders, '/') : NULL;
        if (archive != NULL && (size_t)(archive - folders) < length)
            length = (size_t)(archive - folders);
    }
    while (length > 0 && first[length - 1] != '/')
        length--;
    return length;
}

static bool passes(const struct query *query, const struct entry *entry, size_t common)
{
    if (entry->exempt || query_is_empty(query))
        return true;
    return !item_has_members(entry->item) && query_matches(query, entry->item, entry->item->folded_folders + common);
}

void playlist_sift(struct playlist *playlist)
{
    struct query query = query_parse(playlist->filter);
    const size_t common = query.word_count > 0 ? length_of_common_folders(playlist) : 0;
    bool has_changed = false;
    for (int index = 0; index < playlist->count; index++) {
        struct entry *entry = &playlist->entries[index];
        const bool left_out = !passes(&query, entry, common);
        has_changed |= left_out != entry->left_out;
        entry->left_out = left_out;
    }
    playlist->version += has_changed;
    query_free(&query);
}

void playlist_set_filter(struct playlist *playlist, const char *filter)
{
    text_copy(playlist->filter, sizeof playlist->filter, filter);
    for (int index = 0; index < playlist->count; index++)
        playlist->entries[index].exempt = playlist->entries[index].queued;
    playlist_sift(playlist);
    playlist->version++;
}
