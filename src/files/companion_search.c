#include "files/companion_search.h"

#include "base/text.h"
#include "files/archive/archive_signature.h"
#include "files/archive/unarchiver.h"
#include "files/file.h"
#include "files/path.h"

#include <dirent.h>
#include <stdlib.h>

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

static void gather_member(struct companion_index *index, struct unarchiver *unarchiver, const char *name,
                          const char *suffix)
{
    struct failure ignored;
    struct buffer data = {0};
    if (unarchiver_read(unarchiver, COMPANION_SIZE_LIMIT, &data, &ignored) == MEMBER_READ)
        companion_index_add(index, name, suffix, buffer_bytes(&data));
    buffer_free(&data);
}

/* One pass serves all modules of the archive. It opens that afresh, and so needs no cached_archive and no turn. */
static void gather(const struct companion_search *search, const struct enclosure *archive, const char *suffix)
{
    struct failure ignored;
    const struct archive_source source = {archive->source.data, archive->source.descriptor, search->allowance};
    struct unarchiver *unarchiver = unarchiver_open(source, archive->format, &ignored);
    if (unarchiver == NULL)
        return;
    enum unarchiver_step step = UNARCHIVER_MEMBER;
    while (step != UNARCHIVER_END && step != UNARCHIVER_FAILED && !cancel_requested(search->cancel)) {
        const char *name = NULL;
        step = unarchiver_next(unarchiver, &name, &ignored);
        if (name != NULL && companion_has_suffix(name, suffix))
            gather_member(archive->companions, unarchiver, name, suffix);
    }
    unarchiver_close(unarchiver);
}

static void read_enclosed(const struct companion_search *search, const struct enclosure *archive, const char *suffix,
                          struct buffer *data)
{
    if (hash_set_add(&archive->companions->suffixes, text_hash_without_case(suffix)))
        gather(search, archive, suffix);
    /* A cached_archive would pass half an index on to the next search. */
    if (cancel_requested(search->cancel))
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

bool companion_search_find(const void *context, const char *suffix, struct buffer *file)
{
    const struct companion_search *search = context;
    const struct enclosure *archive = search->innermost;
    while (archive != NULL && archive->member == NULL)
        archive = archive->outer;
    struct buffer stored = {0};
    if (archive != NULL)
        read_enclosed(search, archive, suffix, &stored);
    else if (search->file != NULL)
        read_beside(search->file, suffix, &stored);

    const struct archive_source source = {buffer_bytes(&stored), -1, search->allowance};
    const struct archive_format format = stored.size > 0 ? archive_identify(&source) : (struct archive_format){0};
    bool found = stored.size > 0;
    if (format.reader != NULL)
        found = unpack(source, format, file);
    else if (found)
        buffer_append(file, stored.data, stored.size);
    buffer_free(&stored);
    return found;
}
