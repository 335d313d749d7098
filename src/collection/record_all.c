/* Reads files on all cores, while the calling thread writes their records in order. */
#include "collection/record.h"

#if HAVE_SQLITE3

#include "base/memory.h"
#include "base/numbers.h"
#include "base/thread.h"

#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#define COMMIT_INTERVAL SECOND

/* Either side naps when it is ahead, which costs less than waking the other for every file. */
enum { THREAD_LIMIT = 64, MOST_AHEAD = 2048, NAP_IN_MILLISECONDS = 5 };

struct readers {
    const struct listed_file *files;
    int count;
    const struct reader *reader;
    struct cancel_token cancel;
    atomic_int taken;
    atomic_int written;
    _Atomic(struct record *) ring[MOST_AHEAD];
};

static void nap(void)
{
    poll(NULL, 0, NAP_IN_MILLISECONDS);
}

static void *read_files(void *argument)
{
    struct readers *readers = argument;
    for (int next = 0; (next = atomic_fetch_add(&readers->taken, 1)) < readers->count;) {
        while (next >= atomic_load(&readers->written) + MOST_AHEAD && !cancel_requested(&readers->cancel))
            nap();
        if (cancel_requested(&readers->cancel))
            break;
        atomic_store(&readers->ring[next % MOST_AHEAD],
                     record_read(&readers->files[next], readers->reader, &readers->cancel));
    }
    return NULL;
}

static void write_next(struct readers *readers, struct index *index, struct index_update *update)
{
    struct record *record = atomic_exchange(&readers->ring[atomic_load(&readers->written) % MOST_AHEAD], NULL);
    if (record == NULL) {
        nap();
        return;
    }
    record_write(record, index, update);
    record_free(record);
    update->progress.files_read = atomic_fetch_add(&readers->written, 1) + 1;
}

static bool goes_on(struct readers *readers, const struct index *index, const struct index_update *update)
{
    return atomic_load(&readers->written) < readers->count && !cancel_requested(update->cancel) &&
           database_state(index->database) == DATABASE_SOUND;
}

void record_all(const struct listed_file *files, int count, struct index *index, struct index_update *update)
{
    struct readers *readers = memory_allocate(1, sizeof *readers);
    readers->files = files;
    readers->count = count;
    readers->reader = update->reader;
    pthread_t threads[THREAD_LIMIT];
    const int thread_count = min_int(count, clamp_int((int)sysconf(_SC_NPROCESSORS_ONLN), 1, THREAD_LIMIT));
    for (int thread = 0; thread < thread_count; thread++)
        threads[thread] = thread_start(read_files, readers);

    while (goes_on(readers, index, update)) {
        database_run_script(index->database, "BEGIN IMMEDIATE");
        for (const nanoseconds end = clock_now() + COMMIT_INTERVAL;
             goes_on(readers, index, update) && clock_now() < end;) {
            write_next(readers, index, update);
            update_report(update);
        }
        database_commit(index->database);
    }

    atomic_store(&readers->cancel.cancelled, true);
    for (int thread = 0; thread < thread_count; thread++)
        pthread_join(threads[thread], NULL);
    for (int slot = 0; slot < MOST_AHEAD; slot++)
        record_free(atomic_load(&readers->ring[slot]));
    free(readers);
}

#endif
