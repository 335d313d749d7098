#include "files/external_samples.h"

#include "base/text.h"
#include "base/unicode.h"
#include "files/archive/archive_signature.h"
#include "files/archive/unarchiver.h"
#include "files/file.h"
#include "files/folder.h"
#include "files/path.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

static void read_file(const char *path, struct buffer *data)
{
    struct stat status;
    file_peek(path, COMPANION_SIZE_LIMIT + 1, data, &status);
    if (data->size > COMPANION_SIZE_LIMIT)
        data->size = 0;
}

static void read_other_spelling(const char *module, const char *suffix, struct buffer *data)
{
    char *folder = path_folder(module);
    DIR *stream = opendir(folder);
    for (const struct dirent *entry; stream != NULL && data->size == 0 && (entry = readdir(stream)) != NULL;) {
        if (!companion_belongs_to(entry->d_name, path_name(module), suffix))
            continue;
        char *path = path_join(folder, entry->d_name);
        read_file(path, data);
        free(path);
    }
    if (stream != NULL)
        closedir(stream);
    free(folder);
}

static void read_beside(const char *module, const char *suffix, struct buffer *data)
{
    char *path = text_allocate("%s%s", module, suffix);
    read_file(path, data);
    free(path);
    if (data->size == 0)
        read_other_spelling(module, suffix, data);
}

static void index_member(struct companion_index *index, struct unarchiver *unarchiver, const char *name,
                         const char *suffix)
{
    struct failure ignored;
    struct buffer data = {0};
    if (unarchiver_read(unarchiver, COMPANION_SIZE_LIMIT, &data, &ignored) == MEMBER_READ)
        companion_index_add(index, name, suffix, buffer_bytes(&data));
    buffer_free(&data);
}

/* One pass serves all modules of the archive. It opens the archive again, apart from the cache and its queue. */
static void index_companions(const struct companion_lookup *lookup, const struct container *archive, const char *suffix)
{
    struct failure ignored;
    const struct archive_source source = {archive->source.data, archive->source.descriptor, lookup->budget};
    struct unarchiver *unarchiver = unarchiver_open(source, archive->format, &ignored);
    if (unarchiver == NULL)
        return;
    enum unarchiver_step step = UNARCHIVER_MEMBER;
    while (step != UNARCHIVER_END && step != UNARCHIVER_FAILED && !cancel_requested(lookup->cancel)) {
        const char *name = NULL;
        step = unarchiver_next(unarchiver, &name, &ignored);
        if (name != NULL && companion_has_suffix(name, suffix))
            index_member(archive->companions, unarchiver, name, suffix);
    }
    unarchiver_close(unarchiver);
}

static void read_from_archive(const struct companion_lookup *lookup, const struct container *archive,
                              const char *suffix, struct buffer *data)
{
    if (hash_set_add(&archive->companions->suffixes, text_hash_without_case(suffix)))
        index_companions(lookup, archive, suffix);
    /* An index that was cut short must not stay in the cache, where it would pass for a whole one. */
    if (cancel_requested(lookup->cancel))
        companion_index_free(archive->companions);
    const struct bytes found = companion_index_find(archive->companions, archive->member, suffix);
    if (found.size > 0)
        buffer_append(data, found.data, found.size);
}

static bool unpack(struct archive_source source, struct archive_format format, struct buffer *file)
{
    struct failure ignored;
    const char *name = NULL;
    struct unarchiver *unarchiver = unarchiver_open(source, format, &ignored);
    if (unarchiver == NULL)
        return false;
    const bool complete = unarchiver_next(unarchiver, &name, &ignored) == UNARCHIVER_MEMBER &&
                          unarchiver_read(unarchiver, COMPANION_SIZE_LIMIT, file, &ignored) == MEMBER_READ;
    unarchiver_close(unarchiver);
    if (!complete)
        buffer_free(file);
    return complete;
}

bool external_samples_find_companion(const void *context, const char *suffix, struct buffer *file)
{
    const struct companion_lookup *lookup = context;
    const struct container *archive = lookup->innermost;
    while (archive != NULL && archive->member == NULL)
        archive = archive->outer;
    struct buffer stored = {0};
    if (archive != NULL)
        read_from_archive(lookup, archive, suffix, &stored);
    else if (lookup->file != NULL)
        read_beside(lookup->file, suffix, &stored);

    const struct archive_source source = {buffer_bytes(&stored), -1, lookup->budget};
    const struct archive_format format = stored.size > 0 ? archive_identify(&source) : (struct archive_format){0};
    bool found = stored.size > 0;
    if (format.reader != NULL)
        found = unpack(source, format, file);
    else if (found)
        buffer_append(file, stored.data, stored.size);
    buffer_free(&stored);
    return found;
}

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

bool external_samples_find_sample(const void *context, const char *name, struct buffer *file)
{
    const struct sample_lookup *lookup = context;
    char *own_folder = lookup->song_path != NULL ? path_folder(lookup->song_path) : NULL;
    name += strspn(name, " ");
    const bool found = read_from(own_folder, name, file) || read_from(lookup->sample_folder, name, file);
    free(own_folder);
    return found;
}
