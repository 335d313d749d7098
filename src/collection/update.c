/* Brings the collection up to date: compares its folders with what it knows, and has the new files recorded. */
#include "collection/record.h"

#if HAVE_SQLITE3

#include "base/hash_set.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "base/text.h"
#include "collection/folders.h"
#include "files/folder.h"
#include "files/path.h"
#include "files/walk.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct listed_files {
    struct listed_file *at;
    int count;
};

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

struct folder_comparison {
    struct index *index;
    struct index_update *update;
    struct hash_set known; /* of the stamp_of() each file that need not be read again */
    struct hash_set seen;  /* of the same */
    struct file_set own_files;
    struct folders away; /* unreadable or unmounted, so their files are kept */
    struct listed_files unread;
    const char *folder;
    dev_t device;      /* of the last file */
    char *last_folder; /* likewise */
    char *real_folder; /* the same without links; may be NULL */
};

static uint64_t stamp_of(const char *path, const char *target, int64_t size, nanoseconds modified)
{
    return hash_extend(hash_extend(hash_extend(hash_text(path), hash_text(target)), (uint64_t)size),
                       (uint64_t)modified);
}

static struct statement *query_files(const struct folder_comparison *comparison)
{
    return database_query(comparison->index->database, "SELECT path, size, modified, id, target, conditions FROM files",
                          NULL);
}

static uint64_t stamp_of_row(const struct statement *file)
{
    return stamp_of(statement_text(file, 0), statement_text(file, 4), statement_number(file, 1),
                    statement_number(file, 2));
}

static bool lies_on(const char *path, dev_t device)
{
    struct stat status;
    return stat(path, &status) == 0 && status.st_dev == device;
}

/* If the file is on another disk than the user's folder, this stores where that disk begins. */
static void note_mount(const struct folder_comparison *comparison, const char *file)
{
    char *mount = path_folder(file);
    char *above = path_folder(mount);
    while (strlen(mount) > strlen(comparison->folder) && lies_on(above, comparison->device)) {
        free(mount);
        mount = above;
        above = path_folder(mount);
    }
    if (strlen(mount) > strlen(comparison->folder) && lies_on(mount, comparison->device))
        database_run(comparison->index->database, "INSERT OR IGNORE INTO mounts VALUES (?)", VALUES({mount}));
    free(above);
    free(mount);
}

/* Resolves each folder once, since every file of the collection comes this way at every update. */
static char *find_target(struct folder_comparison *comparison, const char *path, bool is_link)
{
    char *folder = path_folder(path);
    if (comparison->last_folder == NULL || strcmp(folder, comparison->last_folder) != 0) {
        free(comparison->real_folder);
        comparison->real_folder = path_real(folder);
    }
    free(comparison->last_folder);
    comparison->last_folder = folder;
    char *target = is_link ? path_real(path) : NULL;
    if (target != NULL)
        return target;
    const bool is_linked = comparison->real_folder != NULL && strcmp(comparison->real_folder, folder) != 0;
    return is_linked ? path_join(comparison->real_folder, path_name(path)) : text_duplicate("");
}

static void take_file(void *context, const char *path, bool searched)
{
    struct folder_comparison *comparison = context;
    struct stat status;
    if (!searched || lstat(path, &status) != 0)
        return;
    const bool is_link = S_ISLNK(status.st_mode);
    if ((is_link && stat(path, &status) != 0) || file_set_holds(&comparison->own_files, &status))
        return;
    if (status.st_dev != comparison->device) {
        comparison->device = status.st_dev;
        note_mount(comparison, path);
    }
    /* A date that is centuries off wraps round, and still tells one version from another. */
    const nanoseconds modified =
        (nanoseconds)((uint64_t)status.st_mtim.tv_sec * SECOND + (uint64_t)status.st_mtim.tv_nsec);
    char *target = find_target(comparison, path, is_link);
    const uint64_t stamp = stamp_of(path, target, status.st_size, modified);
    const bool is_first_sight = hash_set_add(&comparison->seen, stamp);
    if (is_first_sight && !hash_set_holds(&comparison->known, stamp)) {
        struct listed_files *unread = &comparison->unread;
        unread->at = memory_grow(unread->at, (size_t)unread->count, sizeof *unread->at);
        unread->at[unread->count++] =
            (struct listed_file){text_duplicate(path), status.st_size, modified, text_duplicate(target)};
    }
    free(target);
    comparison->update->progress.files_seen += is_first_sight;
    update_report(comparison->update);
}

static void take_failure(void *context, const char *path, const struct failure *failure)
{
    struct folder_comparison *comparison = context;
    if (!folders_hold(&comparison->away, path))
        update_remark(comparison->update, path, failure->message);
    folders_add(&comparison->away, path);
}

/* A disk that is not mounted leaves an empty folder, or none. */
static void note_if_away(struct folder_comparison *comparison, const char *path)
{
    struct folder folder;
    struct failure ignored;
    if ((!folder_read(path, &folder, &ignored) || folder.count == 0) && !folders_hold(&comparison->away, path)) {
        update_remark(comparison->update, path, _("empty or not mounted; its songs are kept until --forget"));
        folders_add(&comparison->away, path);
    }
    folder_free(&folder);
}

static void scan_folders(struct folder_comparison *comparison)
{
    struct folders folders = {0};
    folders_add_stored(&folders, comparison->index);
    const size_t own_count = folders.count;
    folders_add_rows(&folders, database_query(comparison->index->database, "SELECT path FROM mounts", NULL));
    for (size_t index = 0; index < own_count; index++) {
        comparison->folder = folders.at[index];
        comparison->device = 0;
        if (path_is_folder(comparison->folder))
            walk(comparison->folder, &(struct walker){take_file, take_failure, comparison, comparison->update->cancel,
                                                      .takes_every_name = true});
    }
    /* Afterwards, so that a disk that is pulled out meanwhile counts too. */
    for (size_t index = 0; index < folders.count; index++)
        note_if_away(comparison, folders.at[index]);
    folders_free(&folders);
}

static void drop_unseen(struct folder_comparison *comparison)
{
    for (struct statement *file = query_files(comparison); statement_next(file);) {
        if (hash_set_holds(&comparison->seen, stamp_of_row(file)) ||
            folders_hold(&comparison->away, statement_text(file, 0)))
            continue;
        index_file_drop_file(comparison->index, statement_number(file, 3));
        comparison->update->progress.files_dropped++;
    }
}

/* Drops what is gone or has changed, and returns what is to be read. Once cancelled, it drops nothing. */
static struct listed_files find_changes(struct index *index, struct index_update *update, struct conditions conditions)
{
    struct folder_comparison comparison = {.index = index, .update = update};
    database_run_script(index->database, "BEGIN IMMEDIATE");
    for (struct statement *file = query_files(&comparison); statement_next(file);)
        if (statement_number(file, 5) == conditions.of_song || statement_number(file, 5) == conditions.of_rest)
            hash_set_add(&comparison.known, stamp_of_row(file));
    index_file_list_own(index, &comparison.own_files);
    scan_folders(&comparison);
    if (!cancel_requested(update->cancel))
        drop_unseen(&comparison);
    database_commit(index->database);
    hash_set_free(&comparison.known);
    hash_set_free(&comparison.seen);
    file_set_free(&comparison.own_files);
    folders_free(&comparison.away);
    free(comparison.last_folder);
    free(comparison.real_folder);
    return comparison.unread;
}

static void listed_files_free(struct listed_files *files)
{
    for (int index = 0; index < files->count; index++) {
        free(files->at[index].path);
        free(files->at[index].target);
    }
    free(files->at);
    *files = (struct listed_files){0};
}

enum { LOCK_INTERVAL_IN_MILLISECONDS = 50 };

static bool wait_for_lock(struct index *index, struct index_update *update, struct failure *failure)
{
    while (!index_file_lock(index, failure)) {
        if (!failure->unrecognised || cancel_requested(update->cancel))
            return false;
        update_report(update);
        poll(NULL, 0, LOCK_INTERVAL_IN_MILLISECONDS);
    }
    return true;
}

static bool fail_without_folders(struct failure *failure)
{
    return fail(failure, _("the collection has no folders; name one, as in --index FOLDER"));
}

/* Starts a new database if this one is damaged or too new, and adds its folders to the list. */
static bool open_or_rebuild(struct index *index, const struct index_update *update, struct folders *folders,
                            struct failure *failure)
{
    /* Whoever deletes the database starts afresh, but one that is cut to nothing is damaged. */
    const bool existed = access(index->path, F_OK) == 0;
    if (!index_file_open_to_write(index, failure))
        return false;
    struct folders stored = {0};
    folders_add_stored(&stored, index);
    const char *fault = index_file_find_fault(index);
    const bool is_in_doubt = existed && (fault != NULL || stored.count == 0);
    if (!is_in_doubt || !folders_add_saved(folders, index))
        for (size_t place = 0; place < stored.count; place++)
            folders_add(folders, stored.at[place]);
    folders_free(&stored);
    if (fault == NULL)
        return true;
    update_remark(update, index->path, fault);
    index_file_remove(index);
    return index_file_open_to_write(index, failure);
}

static bool update_once(struct index *index, struct index_update *update, struct folders *folders,
                        struct failure *failure)
{
    update->progress = (struct index_progress){.stage = INDEX_LOOKING};
    if (!open_or_rebuild(index, update, folders, failure) || !index_file_check(index, failure))
        return false;
    if (folders->count == 0)
        return fail_without_folders(failure);
    database_run_script(index->database, "BEGIN IMMEDIATE");
    for (size_t place = 0; place < folders->count; place++)
        database_run(index->database, "INSERT OR IGNORE INTO folders VALUES (?)", VALUES({folders->at[place]}));
    database_commit(index->database);
    if (!folders_save(index, failure))
        return false;
    const struct conditions conditions = record_conditions(update);
    struct listed_files unread = find_changes(index, update, conditions);
    update->progress.stage = INDEX_READING;
    update->progress.files_to_read = unread.count;
    record_files(unread.at, unread.count, conditions, index, update);
    listed_files_free(&unread);
    update->progress.song_count = index_count(index);
    return index_file_check(index, failure);
}

static bool update_store(struct index *index, struct index_update *update, struct folders *folders,
                         struct failure *failure)
{
    if (folders->count == 0 && access(index->path, F_OK) != 0)
        return fail_without_folders(failure);
    if (!wait_for_lock(index, update, failure))
        return cancel_requested(update->cancel);
    if (update_once(index, update, folders, failure))
        return true;
    /* Some damage shows only on writing. It has been marked now. */
    return index->database != NULL && database_state(index->database) == DATABASE_DAMAGED &&
           update_once(index, update, folders, failure);
}

bool index_update(struct index_update *update, struct failure *failure)
{
    struct folders folders = {0};
    struct index *index = index_file_locate(failure);
    bool succeeded = index != NULL;
    update->progress = (struct index_progress){.stage = INDEX_WAITING};
    for (int place = 0; place < update->folder_count && succeeded; place++)
        succeeded = folders_add_named(&folders, update->folders[place], failure);
    succeeded = succeeded && update_store(index, update, &folders, failure);
    index_close(index);
    folders_free(&folders);
    return succeeded;
}

#endif
