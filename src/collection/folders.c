#include "collection/folders.h"

#if HAVE_SQLITE3

#include "base/i18n.h"
#include "base/memory.h"
#include "base/text.h"
#include "files/atomic_file.h"
#include "files/file.h"
#include "files/path.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

void folders_add(struct folders *folders, const char *path)
{
    folders->at = memory_grow(folders->at, folders->count, sizeof *folders->at);
    folders->at[folders->count++] = text_duplicate(path);
}

bool folders_add_named(struct folders *folders, const char *path, struct failure *failure)
{
    char *real = path_real(path);
    if (real == NULL)
        return fail(failure, "%s: %s", path, strerror(errno));
    const bool is_folder = path_is_folder(real);
    if (is_folder)
        folders_add(folders, real);
    free(real);
    return is_folder || fail(failure, "%s: %s", path, strerror(ENOTDIR));
}

void folders_add_rows(struct folders *folders, struct statement *rows)
{
    while (statement_next(rows))
        if (statement_text(rows, 0)[0] == '/')
            folders_add(folders, statement_text(rows, 0));
}

void folders_add_stored(struct folders *folders, struct index *index)
{
    folders_add_rows(folders, database_query(index->database, "SELECT path FROM folders ORDER BY path", NULL));
}

/* The copy is the paths, each ended by a NUL, the one byte that no path holds. */
static struct buffer read_saved(const char *path)
{
    struct buffer saved = {0};
    struct failure ignored;
    file_read_optional(path, &saved, &ignored);
    return saved;
}

bool folders_add_saved(struct folders *folders, const struct index *index)
{
    const size_t count = folders->count;
    char *path = text_allocate("%s" FOLDERS_SUFFIX, index->path);
    struct buffer saved = read_saved(path);
    for (size_t start = 0, end = 0; end < saved.size; end++) {
        if (saved.data[end] != '\0')
            continue;
        if (saved.data[start] == '/')
            folders_add(folders, (const char *)saved.data + start);
        start = end + 1;
    }
    buffer_free(&saved);
    free(path);
    return folders->count > count;
}

bool folders_save(struct index *index, struct failure *failure)
{
    struct folders folders = {0};
    struct buffer list = {0};
    folders_add_stored(&folders, index);
    for (size_t place = 0; place < folders.count; place++)
        buffer_append(&list, folders.at[place], strlen(folders.at[place]) + 1);
    char *path = text_allocate("%s" FOLDERS_SUFFIX, index->path);
    struct buffer saved = read_saved(path);
    const bool is_same = saved.size == list.size && (list.size == 0 || memcmp(saved.data, list.data, list.size) == 0);
    const bool done = index_file_check(index, failure) &&
                      (is_same || atomic_file_save(path, buffer_bytes(&list), ATOMIC_FILE_REPLACE_AND_SYNC, failure));
    buffer_free(&saved);
    buffer_free(&list);
    folders_free(&folders);
    free(path);
    return done;
}

bool folders_hold(const struct folders *folders, const char *path)
{
    for (size_t index = 0; index < folders->count; index++)
        if (strcmp(path, folders->at[index]) == 0 || path_within(path, folders->at[index]) != NULL)
            return true;
    return false;
}

void folders_free(struct folders *folders)
{
    for (size_t index = 0; index < folders->count; index++)
        free(folders->at[index]);
    free(folders->at);
    *folders = (struct folders){0};
}

/* Returns whether the collection knew of any of them, or of one inside. */
static bool drop_folders(struct index *index, const struct folders *unwanted)
{
    struct folders known = {0};
    bool has_dropped = false;
    folders_add_rows(&known,
                     database_query(index->database, "SELECT path FROM folders UNION SELECT path FROM mounts", NULL));
    for (size_t place = 0; place < known.count; place++) {
        if (!folders_hold(unwanted, known.at[place]))
            continue;
        database_run(index->database, "DELETE FROM folders WHERE path = ?", VALUES({known.at[place]}));
        database_run(index->database, "DELETE FROM mounts WHERE path = ?", VALUES({known.at[place]}));
        has_dropped = true;
    }
    folders_free(&known);
    return has_dropped;
}

static void drop_files_outside_folders(struct index *index)
{
    struct folders kept = {0};
    folders_add_stored(&kept, index);
    struct statement *files = database_query(index->database, "SELECT id, path FROM files", NULL);
    while (statement_next(files))
        if (!folders_hold(&kept, statement_text(files, 1)))
            index_file_drop_file(index, statement_number(files, 0));
    folders_free(&kept);
}

/* The folder may be gone, and then has no real path. */
static bool forget(struct index *index, const char *folder, struct failure *failure)
{
    struct folders spellings = {0};
    char *absolute = folders_add_named(&spellings, folder, failure) ? path_absolute(folder) : path_normalize(folder);
    folders_add(&spellings, absolute);
    database_run_script(index->database, "BEGIN IMMEDIATE");
    const bool was_known = folder[0] != '\0' && drop_folders(index, &spellings);
    drop_files_outside_folders(index);
    const bool is_saved = folders_save(index, failure);
    if (is_saved)
        database_commit(index->database);
    folders_free(&spellings);
    free(absolute);
    return is_saved && index_file_check(index, failure) &&
           (was_known || fail(failure, _("%s is not one of the collection's folders"), folder));
}

bool index_forget(const char *folder, struct failure *failure)
{
    struct index *index = index_open(failure);
    const bool done = index != NULL && index_file_lock(index, failure) && index_file_open_to_write(index, failure) &&
                      forget(index, folder, failure);
    index_close(index);
    return done;
}

#endif
