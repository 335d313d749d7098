#include "playlist/preview_task.h"

#include "base/memory.h"

static bool take_found_song(void *context, const struct found_song *found)
{
    struct preview_task *preview_task = context;
    if (found->song != NULL && preview_task->song == NULL)
        preview_task->song = song_retain(found->song);
    return preview_task->song == NULL;
}

static void run(struct task *task)
{
    struct preview_task *preview_task = (struct preview_task *)task;
    reader_visit(tasks_reader(task->tasks), preview_task->item->path, !preview_task->item->searched, take_found_song,
                 preview_task, &task->cancel);
}

static void clear(struct task *task)
{
    struct preview_task *preview_task = (struct preview_task *)task;
    song_release(preview_task->song);
    item_release(preview_task->item);
}

struct preview_task *preview_task_start(struct tasks *tasks, struct item *item)
{
    struct preview_task *preview_task = memory_allocate(1, sizeof *preview_task);
    *preview_task =
        (struct preview_task){.task = {.run = run, .clear = clear, .in_background = true}, .item = item_retain(item)};
    tasks_start(tasks, &preview_task->task);
    return preview_task;
}
