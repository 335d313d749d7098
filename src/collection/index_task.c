#include "collection/index_task.h"

#include "base/memory.h"
#include "base/text.h"
#include "collection/favourites_file.h"
#include "files/path.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static void on_progress(void *context, const struct index_progress *progress)
{
    struct index_task *index_task = context;
    atomic_store(&index_task->stage, progress->stage);
    atomic_store(&index_task->files_seen, progress->files_seen);
    atomic_store(&index_task->files_to_read, progress->files_to_read);
    atomic_store(&index_task->files_read, progress->files_read);
}

static void on_remark(void *context, const char *path, const char *message)
{
    struct index_task *index_task = context;
    if (index_task->failure.message[0] == '\0')
        fail(&index_task->failure, "%s: %s", path, message);
}

static bool update_index(struct index_task *index_task)
{
    struct failure failure = {0};
    const char *const folders[] = {index_task->folder};
    struct index_update update = {
        .reader = tasks_reader(index_task->task.tasks),
        .folders = folders,
        .folder_count = index_task->folder != NULL,
        .cancel = &index_task->task.cancel,
        .report = on_progress,
        .remark = on_remark,
        .context = index_task,
    };
    favourites_file_complete(update.reader, update.cancel);
    if (!index_update(&update, &failure))
        return fail(&index_task->failure, "%s", failure.message);
    index_task->song_count = update.progress.song_count;
    return true;
}

/* A mistyped folder must not leave an empty collection behind. */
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
    struct index_task *index_task = (struct index_task *)task;
    index_task->lacks_folder = !check_folder(index_task->folder, &index_task->failure);
    index_task->succeeded = !index_task->lacks_folder && update_index(index_task);
}

static void clear(struct task *task)
{
    free(((struct index_task *)task)->folder);
}

struct index_task *index_task_start(struct tasks *tasks, const char *folder)
{
    struct index_task *index_task = memory_allocate(1, sizeof *index_task);
    *index_task = (struct index_task){.task = {.run = run, .clear = clear, .in_background = true},
                                      .folder = folder != NULL ? text_duplicate(folder) : NULL,
                                      .stage = INDEX_LOOKING};
    tasks_start(tasks, &index_task->task);
    return index_task;
}
