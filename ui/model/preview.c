#include "ui/model/preview.h"

/* A key that is held down over a disk that hangs would otherwise cost a thread for each row. */
enum { MOST_TASKS = 12 };

void preview_ask(struct preview *preview, struct loader *loader, struct item *item)
{
    if (preview->previewer != NULL && preview->previewer->item == item)
        return;
    task_cancel(TASK_OF(preview->previewer));
    const bool can_be_read = item != NULL && item_kind(item) == ITEM_SONG && !item->is_final;
    preview->previewer = can_be_read && loader_task_count(loader) < MOST_TASKS ? previewer_start(loader, item) : NULL;
}

const struct song *preview_song(const struct preview *preview, const struct item *item)
{
    const struct previewer *previewer = preview->previewer;
    return previewer != NULL && previewer->item == item && task_is_done(&previewer->task) ? previewer->song : NULL;
}
