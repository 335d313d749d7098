#include "files/external_samples.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/archive/archive_signature.h"
#include "files/archive/unarchiver.h"
#include "files/file.h"
#include "files/folder.h"
#include "files/path.h"
#include "helper/crunchers.h"
#include "module/unpack.h"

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

static void read_other_spelling(const char *module, const char *affix, struct buffer *data)
{
    char *folder = path_folder(module);
    DIR *stream = opendir(folder);
    for (const struct dirent *entry; stream != NULL && data->size == 0 && (entry = readdir(stream)) != NULL;) {
        if (!companion_belongs_to(entry->d_name, path_name(module), affix))
            continue;
        char *path = path_join(folder, entry->d_name);
        read_file(path, data);
        free(path);
    }
    if (stream != NULL)
        closedir(stream);
    free(folder);
}

static void read_beside(const char *module, const char *affix, struct buffer *data)
{
    char *path = companion_name(module, affix);
    read_file(path, data);
    free(path);
    if (data->size == 0)
        read_other_spelling(module, affix, data);
}

static void index_member(struct companion_index *index, struct unarchiver *unarchiver, const char *name,
                         const char *affix)
{
    struct failure ignored;
    struct buffer data = {0};
    if (unarchiver_read(unarchiver, COMPANION_SIZE_LIMIT, &data, &ignored) == MEMBER_READ)
        companion_index_add(index, name, affix, buffer_bytes(&data));
    buffer_free(&data);
}

/* One pass serves all modules of the archive. It opens the archive again, apart from the cache and its queue. */
static void index_companions(const struct companion_lookup *lookup, const struct container *archive, const char *affix)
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
        if (name != NULL && companion_has_affix(name, affix))
            index_member(archive->companions, unarchiver, name, affix);
    }
    unarchiver_close(unarchiver);
}

static void read_from_archive(const struct companion_lookup *lookup, const struct container *archive, const char *affix,
                              struct buffer *data)
{
    if (hash_set_add(&archive->companions->affixes, text_hash_without_case(affix)))
        index_companions(lookup, archive, affix);
    /* An index that was cut short must not stay in the cache, where it would pass for a whole one. */
    if (cancel_requested(lookup->cancel))
        companion_index_free(archive->companions);
    const struct bytes found = companion_index_find(archive->companions, archive->member, affix);
    if (found.size > 0)
        buffer_append(data, found.data, found.size);
}

static bool decompress(struct archive_source source, struct archive_format format, struct buffer *file,
                       struct failure *failure)
{
    const char *name = NULL;
    struct unarchiver *unarchiver = unarchiver_open(source, format, failure);
    if (unarchiver == NULL)
        return false;
    const bool complete = unarchiver_next(unarchiver, &name, failure) == UNARCHIVER_MEMBER &&
                          unarchiver_read(unarchiver, COMPANION_SIZE_LIMIT, file, failure) == MEMBER_READ;
    unarchiver_close(unarchiver);
    return complete;
}

/*
 * Takes off one layer of packing, and returns whether there was one. Samples can begin with anything, so a file that
 * fails to unpack stays as it is, unless its signature leaves no doubt: then it is emptied, rather than played as
 * noise.
 */
static bool take_off_layer(const struct companion_lookup *lookup, struct buffer *file)
{
    const struct archive_source source = {buffer_bytes(file), -1, lookup->budget};
    const struct archive_format format = archive_identify(&source);
    struct buffer inner = {0};
    struct failure failure = {.unrecognised = true};
    bool undone = false;
    if (format.reader != NULL)
        undone = decompress(source, format, &inner, &failure);
    else if (unpack_is_powerpacker(source.data))
        undone = unpack(source.data, &inner, &failure);
    else if (cruncher_identify(source.data) != NULL)
        undone = cruncher_undo(source.data, &inner, &failure);
    if (undone || !failure.unrecognised)
        buffer_free(file);
    if (undone && inner.size <= COMPANION_SIZE_LIMIT)
        *file = inner;
    else
        buffer_free(&inner);
    return undone;
}

bool external_samples_find_companion(const void *context, const char *affix, struct buffer *file)
{
    enum { LAYER_LIMIT = 4 };
    const struct companion_lookup *lookup = context;
    const struct container *archive = lookup->innermost;
    while (archive != NULL && archive->member == NULL)
        archive = archive->outer;
    if (archive == NULL && lookup->file == NULL)
        return false;
    struct buffer contents = {0};
    if (archive != NULL)
        read_from_archive(lookup, archive, affix, &contents);
    else
        read_beside(lookup->file, affix, &contents);
    for (int layer = 0; layer < LAYER_LIMIT && contents.size > 0; layer++)
        if (!take_off_layer(lookup, &contents))
            break;

    struct companion_files *asked = lookup->asked;
    const char *module = path_name(archive != NULL ? archive->member : lookup->file);
    /* Each loader that tries the song may ask again, and only the last answer counts. */
    for (size_t index = 0; index < asked->count; index++)
        if (strcmp(asked->at[index].affix, affix) == 0)
            asked->at[index].contents.size = 0;
    asked->at = memory_grow(asked->at, asked->count, sizeof *asked->at);
    asked->at[asked->count++] = (struct companion_file){companion_name(module, affix), contents, affix};
    if (contents.size > 0)
        buffer_append(file, contents.data, contents.size);
    return contents.size > 0;
}

void companion_files_free(struct companion_files *files)
{
    for (size_t index = 0; index < files->count; index++) {
        free(files->at[index].name);
        buffer_free(&files->at[index].contents);
    }
    free(files->at);
    *files = (struct companion_files){0};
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
