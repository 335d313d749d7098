#include "files/sample_search.h"

#include "base/text.h"
#include "base/unicode.h"
#include "files/file.h"
#include "files/folder.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

static bool same_name(const char *first, const char *second)
{
    char *folded_first = unicode_fold_case(first);
    char *folded_second = unicode_fold_case(second);
    const bool same = strcmp(folded_first, folded_second) == 0;
    free(folded_second);
    free(folded_first);
    return same;
}

/* A name is only ever compared with what a folder lists, so ".." and "/" lead nowhere. */
static char *find_entry(const char *path, const char *name, bool is_folder)
{
    struct folder folder;
    struct failure ignored;
    char *found = NULL;
    if (path == NULL || !folder_read(path, &folder, &ignored))
        return NULL;
    for (int index = 0; index < folder.count && found == NULL; index++)
        if (folder.entries[index].is_folder == is_folder && same_name(folder.entries[index].name, name))
            found = path_join(path, folder.entries[index].name);
    folder_free(&folder);
    return found;
}

static char *find_file(const char *root, const char *name)
{
    const char *file_name = name + strlen(name);
    while (file_name > name && strchr(":/", file_name[-1]) == NULL)
        file_name--;
    char *disk_name = text_allocate("%.*s", (int)strcspn(name, ":/"), name);
    char *disk = find_entry(root, text_trim(disk_name), true);
    char *found = find_entry(disk, file_name, false);
    free(disk);
    free(disk_name);
    return found != NULL ? found : find_entry(root, file_name, false);
}

static bool read_from(const char *folder, const char *name, struct buffer *file)
{
    char *root = folder != NULL ? path_real(folder) : NULL;
    char *found = find_file(root, name);
    /* A link could still lead out of the folder. */
    char *target = found != NULL ? path_real(found) : NULL;
    struct failure ignored;
    const bool complete =
        target != NULL && root != NULL && path_within(target, root) != NULL && file_read(target, file, &ignored);
    if (!complete)
        buffer_free(file);
    free(target);
    free(found);
    free(root);
    return complete;
}

bool sample_search_find(const void *context, const char *name, struct buffer *file)
{
    const struct sample_search *search = context;
    char *own_folder = search->song_path != NULL ? path_folder(search->song_path) : NULL;
    name += strspn(name, " ");
    const bool found = read_from(own_folder, name, file) || read_from(search->sample_folder, name, file);
    free(own_folder);
    return found;
}
