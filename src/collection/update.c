/* Brings the collection up to date, and builds it anew if it must. */
#include "collection/changes.h"

#if HAVE_SQLITE3

#include "base/i18n.h"
#include "collection/folders.h"

#include <poll.h>
#include <unistd.h>

enum { LOCK_INTERVAL_IN_MILLISECONDS = 50 };

static bool wait_for_lock(struct index *index, struct index_update *update, struct failure *failure)
{
    while (!store_lock(index, failure)) {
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

/* The folders of one that is built anew are kept, as far as they can be read. */
static bool open_sound(struct index *index, const struct index_update *update, struct folders *folders,
                       struct failure *failure)
{
    if (!store_open_to_write(index, failure))
        return false;
    folders_add_stored(folders, index);
    const char *fault = store_find_fault(index);
    if (fault == NULL)
        return true;
    update_remark(update, index->path, fault);
    store_remove(index);
    return store_open_to_write(index, failure);
}

static bool update_once(struct index *index, struct index_update *update, struct folders *folders,
                        struct failure *failure)
{
    update->progress = (struct index_progress){.stage = INDEX_LOOKING};
    if (!open_sound(index, update, folders, failure) || !store_check(index, failure))
        return false;
    if (folders->count == 0)
        return fail_without_folders(failure);
    for (size_t place = 0; place < folders->count; place++)
        database_run(index->database, "INSERT OR IGNORE INTO folders VALUES (?)", VALUES({folders->at[place]}));
    struct listed_files unread = changes_find(index, update);
    update->progress.stage = INDEX_READING;
    update->progress.files_to_read = unread.count;
    record_all(unread.at, unread.count, index, update);
    listed_files_free(&unread);
    update->progress.song_count = index_count(index);
    return store_check(index, failure);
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
    struct index *index = store_locate(failure);
    bool is_well = index != NULL;
    update->progress = (struct index_progress){.stage = INDEX_WAITING};
    for (int place = 0; place < update->folder_count && is_well; place++)
        is_well = folders_add_named(&folders, update->folders[place], failure);
    is_well = is_well && update_store(index, update, &folders, failure);
    index_close(index);
    folders_free(&folders);
    return is_well;
}

#endif
