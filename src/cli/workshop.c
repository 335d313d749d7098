#include "cli/workshop.h"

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
    struct workshop *workshop;
    pthread_t thread;
    bool started;
    atomic_bool finished;
    struct job job;
    const char *culprit; /* NULL: all went well */
    struct failure failure;
};

struct workshop {
    const struct request *request;
    struct waker waker;
    int worker_count;
    struct worker workers[WORKER_LIMIT];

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
    struct workshop *workshop = worker->workshop;
    worker->culprit = job_run(&worker->job, workshop->request->options, &workshop->progress, &worker->failure);
    atomic_store(&worker->finished, true);
    waker_ring(&workshop->waker);
    return NULL;
}

/* Leaves the cursor at the start of the line, where any complaint will overwrite it. */
static void show(struct workshop *workshop, const char *text)
{
    unicode_print(stderr, text);
    fprintf(stderr, "%*s\r", max_int(0, workshop->shown_width - unicode_width(text)), "");
    fflush(stderr);
    workshop->shown_width = unicode_width(text);
}

static void show_progress(struct workshop *workshop)
{
    if (clock_now() < workshop->next_display)
        return;
    workshop->next_display = clock_now() + PROGRESS_INTERVAL;
    const double done = (double)atomic_load(&workshop->progress) / JOB_PROGRESS_STEPS / workshop->submitted;
    workshop->percent = clamp_int((int)(100 * done * workshop->share), workshop->percent, 99);
    const int filled = workshop->percent * BAR_WIDTH / 100;
    char text[160];
    text_format(text, sizeof text, "[%.*s%*s] %2d%%  ", filled, "########################", BAR_WIDTH - filled, "",
                workshop->percent);
    if (workshop->written > 0)
        text_append(text, sizeof text, PLURAL("%d file written", "%d files written", workshop->written),
                    workshop->written);
    show(workshop, text);
}

static void clear_progress(struct workshop *workshop)
{
    if (workshop->shown_width > 0)
        show(workshop, "");
}

static void collect(struct workshop *workshop, struct worker *worker)
{
    pthread_join(worker->thread, NULL);
    workshop->written += worker->culprit == NULL;
    if (worker->culprit != NULL) {
        clear_progress(workshop);
        complaints_add(workshop->request->complaints, worker->culprit, worker->failure.message);
    }
    job_free(&worker->job);
    worker->started = false;
}

static void wait_until_at_most(struct workshop *workshop, int most_busy)
{
    for (;;) {
        int busy = 0;
        for (struct worker *worker = workshop->workers; worker < workshop->workers + workshop->worker_count; worker++) {
            if (worker->started && atomic_load(&worker->finished))
                collect(workshop, worker);
            busy += worker->started;
        }
        if (busy <= most_busy)
            return;
        show_progress(workshop);
        waker_wait(&workshop->waker, workshop->next_display);
    }
}

struct workshop *workshop_open(const struct request *request)
{
    struct workshop *workshop = memory_allocate(1, sizeof *workshop);
    workshop->request = request;
    workshop->waker = waker_open();
    workshop->worker_count = clamp_int((int)sysconf(_SC_NPROCESSORS_ONLN), 1, WORKER_LIMIT);
    workshop->next_display = isatty(STDERR_FILENO) ? clock_now() + QUIET_START : NEVER;
    return workshop;
}

void workshop_submit(struct workshop *workshop, struct job job, double share)
{
    wait_until_at_most(workshop, workshop->worker_count - 1);
    clear_progress(workshop);
    if (signals_ask_to_end()) {
        job_free(&job);
        return;
    }
    struct worker *worker = workshop->workers;
    while (worker->started)
        worker++;
    *worker = (struct worker){.workshop = workshop, .started = true, .job = job};
    worker->thread = thread_start(work, worker);
    workshop->submitted++;
    workshop->share = share;
}

void workshop_close(struct workshop *workshop)
{
    workshop->share = 1;
    wait_until_at_most(workshop, 0);
    clear_progress(workshop);
    waker_close(&workshop->waker);
    free(workshop);
}
