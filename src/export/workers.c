#include "export/workers.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/signals.h"
#include "base/text.h"
#include "base/thread.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <unistd.h>

#define QUIET_START (300 * MILLISECOND)
#define PROGRESS_INTERVAL (100 * MILLISECOND)

enum { WORKER_LIMIT = 64, BAR_WIDTH = 24 };

struct worker {
    struct workers *workers;
    pthread_t thread;
    bool started;
    atomic_bool finished;
    struct job job;
    const char *culprit; /* NULL: all went well */
    struct failure failure;
};

struct workers {
    struct export_options options;
    struct error_log *errors;
    struct waker waker;
    int count;
    struct worker at[WORKER_LIMIT];

    _Atomic int64_t progress;
    int submitted;
    int written;
    double share;
    nanoseconds next_display;
    int percent;
    int shown_width;
};

static void *work(void *argument)
{
    struct worker *worker = argument;
    struct workers *workers = worker->workers;
    worker->culprit = job_run(&worker->job, &workers->options, &workers->progress, &worker->failure);
    atomic_store(&worker->finished, true);
    waker_ring(&workers->waker);
    return NULL;
}

/* Leaves the cursor at the start of the line, where any error will overwrite it. */
static void show(struct workers *workers, const char *text)
{
    unicode_print(stderr, text);
    fprintf(stderr, "%*s\r", max_int(0, workers->shown_width - unicode_width(text)), "");
    fflush(stderr);
    workers->shown_width = unicode_width(text);
}

static void show_progress(struct workers *workers)
{
    if (clock_now() < workers->next_display)
        return;
    workers->next_display = clock_now() + PROGRESS_INTERVAL;
    const double done = (double)atomic_load(&workers->progress) / JOB_PROGRESS_STEPS / workers->submitted;
    workers->percent = clamp_int((int)(100 * done * workers->share), workers->percent, 99);
    const int filled = workers->percent * BAR_WIDTH / 100;
    char text[160];
    text_format(text, sizeof text, "[%.*s%*s] %2d%%  ", filled, "########################", BAR_WIDTH - filled, "",
                workers->percent);
    if (workers->written > 0)
        text_append(text, sizeof text, PLURAL("%d file written", "%d files written", workers->written),
                    workers->written);
    show(workers, text);
}

static void clear_progress(struct workers *workers)
{
    if (workers->shown_width > 0)
        show(workers, "");
}

static void collect(struct workers *workers, struct worker *worker)
{
    pthread_join(worker->thread, NULL);
    workers->written += worker->culprit == NULL;
    if (worker->culprit != NULL) {
        clear_progress(workers);
        error_log_add(workers->errors, worker->culprit, worker->failure.message);
    }
    job_free(&worker->job);
    worker->started = false;
}

static void wait_until_at_most(struct workers *workers, int most_busy)
{
    for (;;) {
        int busy = 0;
        for (struct worker *worker = workers->at; worker < workers->at + workers->count; worker++) {
            if (worker->started && atomic_load(&worker->finished))
                collect(workers, worker);
            busy += worker->started;
        }
        if (busy <= most_busy)
            return;
        show_progress(workers);
        waker_wait(&workers->waker, workers->next_display);
    }
}

struct workers *workers_open(const struct export_options *options, struct error_log *errors)
{
    struct workers *workers = memory_allocate(1, sizeof *workers);
    workers->options = *options;
    workers->errors = errors;
    workers->waker = waker_open();
    workers->count = clamp_int((int)sysconf(_SC_NPROCESSORS_ONLN), 1, WORKER_LIMIT);
    workers->next_display = isatty(STDERR_FILENO) ? clock_now() + QUIET_START : NEVER;
    return workers;
}

void workers_submit(struct workers *workers, struct job job, double share)
{
    wait_until_at_most(workers, workers->count - 1);
    clear_progress(workers);
    if (signals_ask_to_end()) {
        job_free(&job);
        return;
    }
    struct worker *worker = workers->at;
    while (worker->started)
        worker++;
    *worker = (struct worker){.workers = workers, .started = true, .job = job};
    worker->thread = thread_start(work, worker);
    workers->submitted++;
    workers->share = share;
}

void workers_close(struct workers *workers)
{
    workers->share = 1;
    wait_until_at_most(workers, 0);
    clear_progress(workers);
    waker_close(&workers->waker);
    free(workers);
}
