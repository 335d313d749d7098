#include "collection/scanner.h"

#include "base/memory.h"
#include "base/thread.h"

#include <stdlib.h>
#include <sys/resource.h>

struct scanner {
    const struct reader *reader;
    const struct waker *progress;
    pthread_t thread;
    atomic_bool closing;
    atomic_bool made_progress;

    pthread_mutex_t lock; /* over the rest; never held while reading a file */
    pthread_cond_t requested;
    struct items batch;
    int taken;
};

/* NULL once closing. */
static struct item *take_item(struct scanner *scanner)
{
    struct item *item = NULL;
    pthread_mutex_lock(&scanner->lock);
    if (scanner->taken == scanner->batch.count)
        waker_ring(scanner->progress);
    while (scanner->taken == scanner->batch.count && !atomic_load(&scanner->closing))
        pthread_cond_wait(&scanner->requested, &scanner->lock);
    if (!atomic_load(&scanner->closing))
        item = item_retain(scanner->batch.at[scanner->taken++]);
    pthread_mutex_unlock(&scanner->lock);
    return item;
}

static void *run(void *argument)
{
    struct scanner *scanner = argument;
#ifdef __linux__
    /* On Linux this lowers only the calling thread, which must never compete with the sound. */
    setpriority(PRIO_PROCESS, 0, 15);
#endif
    nanoseconds last_ring = clock_now();
    for (struct item *item = take_item(scanner); item != NULL; item = take_item(scanner)) {
        song_release(item_examine(item, scanner->reader, &scanner->closing));
        item_release(item);
        atomic_store(&scanner->made_progress, true);
        if (clock_now() - last_ring > 40 * MILLISECOND) {
            waker_ring(scanner->progress);
            last_ring = clock_now();
        }
    }
    return NULL;
}

struct scanner *scanner_open(const struct reader *reader, const struct waker *progress)
{
    struct scanner *scanner = memory_allocate(1, sizeof *scanner);
    scanner->reader = reader;
    scanner->progress = progress;
    pthread_mutex_init(&scanner->lock, NULL);
    pthread_cond_init(&scanner->requested, NULL);
    scanner->thread = thread_start(run, scanner);
    return scanner;
}

void scanner_close(struct scanner *scanner)
{
    atomic_store(&scanner->closing, true);
    scanner_request(scanner, &(struct items){0});
    pthread_join(scanner->thread, NULL);
    pthread_cond_destroy(&scanner->requested);
    pthread_mutex_destroy(&scanner->lock);
    free(scanner);
}

bool scanner_consider(struct items *batch, struct item *item)
{
    if (batch->count < SCANNER_BATCH_SIZE && !atomic_load(&item->claimed))
        items_add(batch, item_retain(item));
    return batch->count < SCANNER_BATCH_SIZE;
}

void scanner_request(struct scanner *scanner, struct items *batch)
{
    pthread_mutex_lock(&scanner->lock);
    struct items old = scanner->batch;
    scanner->batch = *batch;
    scanner->taken = 0;
    if (batch->count > 0 || atomic_load(&scanner->closing))
        pthread_cond_signal(&scanner->requested);
    pthread_mutex_unlock(&scanner->lock);
    *batch = (struct items){0};
    items_clear(&old);
}

bool scanner_made_progress(struct scanner *scanner)
{
    return atomic_exchange(&scanner->made_progress, false);
}
