#include "export/workers.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/progress_line.h"
#include "base/signals.h"
#include "base/text.h"
#include "base/thread.h"

#include <stdlib.h>
#include <unistd.h>

enum { WORKER_LIMIT = 64 };

struct export_worker {
    struct workers *workers;
    pthread_t thread;
    bool started;
    atomic_bool finished;
    struct export_job job;
    const char *failed_path; /* NULL: all went well */
    struct failure failure;
};

struct workers {
    struct export_options options;
    struct error_log *errors;
    struct waker waker;
    int count;
    struct export_worker at[WORKER_LIMIT];

    _Atomic int64_t progress;
    int submitted;
    int written;
    double share;
    struct progress_line line;
    int percent;
};

static void *work(void *argument)
{
    struct export_worker *worker = argument;
    struct workers *workers = worker->workers;
    worker->failed_path = job_run(&worker->job, &workers->options, &workers->progress, &worker->failure);
    atomic_store(&worker->finished, true);
    waker_ring(&workers->waker);
    return NULL;
}

static void show_progress(struct workers *workers)
{
    if (!progress_line_take_turn(&workers->line))
        return;
    const double done = (double)atomic_load(&workers->progress) / JOB_PROGRESS_STEPS / workers->submitted;
    workers->percent = clamp_int((int)(100 * done * workers->share), workers->percent, 99);
    char text[160] = "";
    if (workers->written > 0)
        text_append(text, sizeof text, PLURAL("%d file written", "%d files written", workers->written),
                    workers->written);
    progress_line_show(&workers->line, workers->percent, text);
}

static void collect(struct workers *workers, struct export_worker *worker)
{
    pthread_join(worker->thread, NULL);
    workers->written += worker->failed_path == NULL;
    if (worker->failed_path != NULL) {
        progress_line_clear(&workers->line);
        error_log_add(workers->errors, worker->failed_path, worker->failure.message);
    }
    job_free(&worker->job);
    worker->started = false;
}

static void wait_until_at_most(struct workers *workers, int most_busy)
{
    for (;;) {
        int busy = 0;
        for (struct export_worker *worker = workers->at; worker < workers->at + workers->count; worker++) {
            if (worker->started && atomic_load(&worker->finished))
                collect(workers, worker);
            busy += worker->started;
        }
        if (busy <= most_busy)
            return;
        show_progress(workers);
        waker_wait(&workers->waker, workers->line.next_update);
    }
}

struct workers *workers_open(const struct export_options *options, struct error_log *errors)
{
    struct workers *workers = memory_allocate(1, sizeof *workers);
    workers->options = *options;
    workers->errors = errors;
    workers->waker = waker_open();
    workers->count = clamp_int((int)sysconf(_SC_NPROCESSORS_ONLN), 1, WORKER_LIMIT);
    workers->line = progress_line_start();
    return workers;
}

void workers_submit(struct workers *workers, struct export_job job, double share)
{
    wait_until_at_most(workers, workers->count - 1);
    progress_line_clear(&workers->line);
    if (signals_ask_to_end()) {
        job_free(&job);
        return;
    }
    struct export_worker *worker = workers->at;
    while (worker->started)
        worker++;
    *worker = (struct export_worker){.workers = workers, .started = true, .job = job};
    worker->thread = thread_start(work, worker);
    workers->submitted++;
    workers->share = share;
}

void workers_close(struct workers *workers)
{
    workers->share = 1;
    wait_until_at_most(workers, 0);
    progress_line_clear(&workers->line);
    waker_close(&workers->waker);
    free(workers);
}
