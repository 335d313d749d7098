#include "playlist/save_task.h"

#include "base/memory.h"
#include "base/text.h"
#include "files/list/m3u.h"
#include "files/path.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

static bool write_list(struct save_task *save_task)
{
    struct m3u_entry *entries = memory_allocate((size_t)save_task->items.count, sizeof *entries);
    int count = 0;
    for (int index = 0; index < save_task->items.count; index++) {
        const struct item *item = save_task->items.at[index];
        /* No later run could find it again. */
        if (path_is_standard_stream(item->path) || path_within(item->path, PATH_OF_STANDARD_INPUT) != NULL)
            continue;
        entries[count++] = item_kind(item) == ITEM_SONG ? (struct m3u_entry){item->path, item->title, item->duration}
                                                        : (struct m3u_entry){.path = item->path};
    }
    const bool saved = m3u_write(save_task->path, entries, count, save_task->replace, &save_task->failure);
    free(entries);
    return saved;
}

static void run(struct task *task)
{
    struct save_task *save_task = (struct save_task *)task;
    struct stat status;
    if (!save_task->replace && lstat(save_task->path, &status) == 0) {
        save_task->result = SAVE_WOULD_REPLACE;
        fail_with_errno(&save_task->failure, EEXIST);
    } else {
        save_task->result = write_list(save_task) ? SAVE_DONE : SAVE_FAILED;
    }
    items_clear(&save_task->items);
}

static void clear(struct task *task)
{
    free(((struct save_task *)task)->path);
}

struct save_task *save_task_start(struct tasks *tasks, const struct playlist *playlist, const char *path, bool replace)
{
    struct save_task *save_task = memory_allocate(1, sizeof *save_task);
    *save_task =
        (struct save_task){.task = {.run = run, .clear = clear}, .path = text_duplicate(path), .replace = replace};
    int *order = playlist_order(playlist);
    for (int turn = 0; turn < playlist->count; turn++)
        if (!playlist->entries[order[turn]].left_out)
            items_add(&save_task->items, item_retain(playlist->entries[order[turn]].item));
    free(order);
    tasks_start(tasks, &save_task->task);
    return save_task;
}
