#include "collection/indexer.h"

#include "base/memory.h"
#include "base/text.h"
#include "files/path.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static void on_progress(void *context, const struct index_progress *progress)
{
    struct indexer *indexer = context;
    atomic_store(&indexer->stage, progress->stage);
    atomic_store(&indexer->files_seen, progress->files_seen);
    atomic_store(&indexer->files_to_read, progress->files_to_read);
    atomic_store(&indexer->files_read, progress->files_read);
}

static void on_remark(void *context, const char *path, const char *message)
{
    struct indexer *indexer = context;
    if (indexer->failure.message[0] == '\0')
        fail(&indexer->failure, "%s: %s", path, message);
}

static bool update_index(struct indexer *indexer)
{
    struct failure failure = {0};
    const char *const folders[] = {indexer->folder};
    struct index_update update = {
        .reader = loader_reader(indexer->task.loader),
        .folders = folders,
        .folder_count = indexer->folder != NULL,
        .watch = &indexer->task.watch,
        .report = on_progress,
        .remark = on_remark,
        .context = indexer,
    };
    if (!index_update(&update, &failure))
        return fail(&indexer->failure, "%s", failure.message);
    indexer->song_count = update.progress.song_count;
    return true;
}

/* A slip of the keys must not leave an empty collection behind. */
static bool check_folder(const char *folder, struct failure *failure)
{
    struct failure cause;
    if (folder == NULL || path_is_folder(folder))
        return true;
    fail_with_errno(&cause, access(folder, F_OK) == 0 ? ENOTDIR : errno);
    return fail(failure, "%s: %s", folder, cause.message);
}

static void run(struct task *task)
{
    struct indexer *indexer = (struct indexer *)task;
    indexer->lacks_folder = !check_folder(indexer->folder, &indexer->failure);
    indexer->succeeded = !indexer->lacks_folder && update_index(indexer);
}

static void clear(struct task *task)
{
    free(((struct indexer *)task)->folder);
}

struct indexer *indexer_start(struct loader *loader, const char *folder)
{
    struct indexer *indexer = memory_allocate(1, sizeof *indexer);
    *indexer = (struct indexer){.task = {.run = run, .clear = clear, .in_background = true},
                                .folder = folder != NULL ? text_duplicate(folder) : NULL,
                                .stage = INDEX_LOOKING};
    loader_start(loader, &indexer->task);
    return indexer;
}
