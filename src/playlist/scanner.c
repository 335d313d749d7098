#include "playlist/scanner.h"

#define PATIENCE (500 * MILLISECOND)

enum {
    BATCH_SIZE = 8192,
    MOST_TASKS = 12, /* a disk that hangs would otherwise cost a thread for each of its files */
};

bool scanner_consider(struct items *batch, struct item *item)
{
    if (batch->count < BATCH_SIZE && !atomic_load(&item->claimed) && item_kind(item) == ITEM_UNEXAMINED)
        items_add(batch, item_retain(item));
    return batch->count < BATCH_SIZE;
}

void scanner_request(struct scanner *scanner, struct tasks *tasks, struct items *batch, nanoseconds now)
{
    /* The task at work is then the one to wait for. */
    if (scanner->task == NULL || task_is_done(scanner->task) || tasks_count(tasks) < MOST_TASKS) {
        scanner_stop(scanner);
        scanner->task = batch->count > 0 ? examine_task_start(tasks, batch, EXAMINE_IN_BACKGROUND) : NULL;
    }
    scanner->progress_time = now;
    items_clear(batch);
}

void scanner_stop(struct scanner *scanner)
{
    task_cancel(scanner->task);
    *scanner = (struct scanner){0};
}

bool scanner_is_busy(const struct scanner *scanner)
{
    return scanner->task != NULL;
}

bool scanner_needs_batch(struct scanner *scanner, nanoseconds now)
{
    if (scanner->task == NULL)
        return false;
    const int progress = examine_task_progress(scanner->task);
    if (progress != scanner->progress)
        scanner->progress_time = now;
    scanner->progress = progress;
    return task_is_done(scanner->task) || now - scanner->progress_time > PATIENCE;
}
