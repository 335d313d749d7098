#include "collection/previewer.h"

#include "base/memory.h"

static bool take_finding(void *context, const struct finding *finding)
{
    struct previewer *previewer = context;
    if (finding->song != NULL && previewer->song == NULL)
        previewer->song = song_retain(finding->song);
    return previewer->song == NULL;
}

static void run(struct task *task)
{
    struct previewer *previewer = (struct previewer *)task;
    reader_visit_watched(loader_reader(task->loader), previewer->item->path, take_finding, previewer, &task->watch);
}

static void clear(struct task *task)
{
    struct previewer *previewer = (struct previewer *)task;
    song_release(previewer->song);
    item_release(previewer->item);
}

struct previewer *previewer_start(struct loader *loader, struct item *item)
{
    struct previewer *previewer = memory_allocate(1, sizeof *previewer);
    *previewer =
        (struct previewer){.task = {.run = run, .clear = clear, .in_background = true}, .item = item_retain(item)};
    loader_start(loader, &previewer->task);
    return previewer;
}
