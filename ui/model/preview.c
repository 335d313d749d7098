#include "ui/model/preview.h"

/* A key that is held down over a disk that hangs would otherwise cost a thread for each row. */
enum { MOST_TASKS = 12 };

void preview_ask(struct preview *preview, struct tasks *tasks, struct item *item)
{
    if (preview->preview_task != NULL && preview->preview_task->item == item)
        return;
    task_cancel(TASK_OF(preview->preview_task));
    const bool can_be_read = item != NULL && item_kind(item) == ITEM_SONG && !item->is_final;
    preview->preview_task = can_be_read && tasks_count(tasks) < MOST_TASKS ? preview_task_start(tasks, item) : NULL;
}

const struct song *preview_song(const struct preview *preview, const struct item *item)
{
    const struct preview_task *preview_task = preview->preview_task;
    return preview_task != NULL && preview_task->item == item && task_is_done(&preview_task->task) ? preview_task->song
                                                                                                   : NULL;
}
