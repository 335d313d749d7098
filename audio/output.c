#include "audio/output.h"

#include "audio/device.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/thread.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>

#define SHORTEST_PERIOD (15 * MILLISECOND)
#define LONGEST_PERIOD (60 * MILLISECOND)
#define CHECK_INTERVAL (250 * MILLISECOND)
#define IDLE_TIMEOUT (1500 * MILLISECOND)
#define RETRY_INTERVAL (500 * MILLISECOND)
#define SEARCH_INTERVAL (3 * SECOND)
#define WARM_UP (150 * MILLISECOND)
#define LOADING_TIME (150 * MILLISECOND)
#define CLOSE_TIMEOUT (500 * MILLISECOND)

enum { CHECKS_UNTIL_LOST = 3, CHECKS_UNTIL_REOPENING = 20, UNDERFLOWS_UNTIL_LONGER_PERIOD = 3, SILENT_BLOCK = 4096 };

struct output {
    struct queues *queues;
    pthread_t thread;
    struct waker finished;
    atomic_int state;
    _Atomic nanoseconds state_since;

    /* Shared with the callback. */
    atomic_int pulls;
    atomic_int underflows;
    atomic_bool is_warming_up;
    _Atomic nanoseconds first_pull_at;

    /* The thread's own. */
    struct device device;
    int wanted_rate;
    nanoseconds period;
    nanoseconds last_busy;
    int64_t frames_taken;
    bool has_sounded;
};

static void set_state(struct output *output, enum output_state state)
{
    if (atomic_load(&output->state) == (int)state)
        return;
    atomic_store(&output->state_since, clock_now());
    atomic_store(&output->state, state);
    waker_ring(&output->queues->interface_waker);
}

static void on_pull(void *context, struct frame *frames, int count, nanoseconds delay, bool underflowed)
{
    struct output *output = context;
    const nanoseconds now = clock_now();
    if (atomic_load(&output->first_pull_at) == 0)
        atomic_store(&output->first_pull_at, now);
    /* A dead device still takes its first buffers. It gets no music until it has shown that it plays them. */
    if (atomic_load(&output->is_warming_up) && now - atomic_load(&output->first_pull_at) < WARM_UP) {
        memset(frames, 0, (size_t)count * sizeof *frames);
        return;
    }
    atomic_fetch_add(&output->pulls, 1);
    atomic_fetch_add(&output->underflows, underflowed);
    queues_pull(output->queues, frames, count, now + delay);
}

static bool is_closing(const struct output *output)
{
    return atomic_load(&output->queues->closing);
}

/* A short sound can come and go between two calls, so the frames taken meanwhile count as well. */
static bool is_needed(struct output *output)
{
    int64_t taken = 0;
    for (int source = 0; source < SOURCE_COUNT; source++)
        taken += ring_consumed(&output->queues->frames[source].ring);
    if (queues_are_busy(output->queues) || taken != output->frames_taken)
        output->last_busy = clock_now();
    output->frames_taken = taken;
    return !is_closing(output) && clock_now() - output->last_busy < IDLE_TIMEOUT;
}

static void sleep_until(struct output *output, nanoseconds deadline)
{
    while (!is_closing(output) && clock_now() < deadline)
        waker_wait(&output->queues->output_waker, deadline);
}

/* Takes frames at the pace of a sound card. */
static void play_silently(struct output *output, enum output_state state, nanoseconds deadline)
{
    const int rate = atomic_load(&output->queues->rate);
    const int count = min_int((int)clock_to_frames(SHORTEST_PERIOD, rate), SILENT_BLOCK);
    struct frame frames[SILENT_BLOCK];
    set_state(output, state);
    for (nanoseconds due = clock_now(); is_needed(output) && due < deadline; due += clock_from_frames(count, rate)) {
        sleep_until(output, due);
        /* After the process was stopped, there is nothing to catch up on. */
        if (clock_now() - due > CHECK_INTERVAL)
            due = clock_now();
        queues_pull(output->queues, frames, count, due);
    }
}

static bool needs_longer_period(struct output *output)
{
    if (atomic_load(&output->underflows) < UNDERFLOWS_UNTIL_LONGER_PERIOD || output->period >= LONGEST_PERIOD)
        return false;
    output->period *= 2;
    return true;
}

/* Watches a running stream. Returns false if it has failed. */
static bool watch_stream(struct output *output)
{
    int quiet_checks = 0;
    while (is_needed(output) && !needs_longer_period(output)) {
        sleep_until(output, clock_now() + CHECK_INTERVAL);
        quiet_checks = atomic_exchange(&output->pulls, 0) > 0 ? 0 : quiet_checks + 1;
        if (!device_is_active(&output->device) || quiet_checks >= CHECKS_UNTIL_REOPENING)
            return false;
        if (quiet_checks == 0 || quiet_checks >= CHECKS_UNTIL_LOST)
            set_state(output, quiet_checks == 0 ? OUTPUT_SOUNDING : OUTPUT_LOST);
    }
    /* Stopping drops what the device has buffered, which includes the closing fade. */
    if (is_closing(output) && quiet_checks < CHECKS_UNTIL_LOST)
        poll(NULL, 0, (int)((output->device.latency + 2 * output->period) / MILLISECOND));
    return true;
}

/* A stream that starts before its song is filled with silence, which the first note then has to wait behind. */
static void await_first_frames(struct output *output)
{
    const nanoseconds deadline = clock_now() + LOADING_TIME;
    while (!is_closing(output) && !queues_are_busy(output->queues) && clock_now() < deadline)
        waker_wait(&output->queues->output_waker, deadline);
}

static bool play_on_device(struct output *output)
{
    const bool was_lost = atomic_load(&output->state) == OUTPUT_LOST;
    atomic_store(&output->queues->rate, output->device.rate);
    waker_ring(&output->queues->replayer_waker);
    atomic_store(&output->underflows, 0);
    atomic_store(&output->first_pull_at, 0);
    atomic_store(&output->is_warming_up, was_lost);
    await_first_frames(output);
    if (!device_start(&output->device))
        return false;
    output->has_sounded = true;
    if (!was_lost)
        set_state(output, OUTPUT_SOUNDING);
    return watch_stream(output);
}

static void serve(struct output *output)
{
    if (output->device.name != NULL && strcmp(output->device.name, SILENT_DEVICE) == 0) {
        play_silently(output, OUTPUT_SILENT, NEVER);
        return;
    }
    if (atomic_load(&output->state) == OUTPUT_RESTING)
        set_state(output, OUTPUT_OPENING);
    const enum device_result result = device_open(&output->device, output->wanted_rate, output->period);
    if (result == DEVICE_OPENED && play_on_device(output)) {
        device_stop(&output->device);
        if (atomic_load(&output->state) == OUTPUT_SOUNDING)
            set_state(output, OUTPUT_RESTING);
        return;
    }
    if (output->has_sounded)
        set_state(output, OUTPUT_LOST);
    /* PortAudio lists the devices only when it starts up. */
    device_close(&output->device);
    if (output->has_sounded)
        sleep_until(output, clock_now() + RETRY_INTERVAL);
    else
        play_silently(output, result == DEVICE_UNKNOWN ? OUTPUT_UNKNOWN_DEVICE : OUTPUT_NO_DEVICE,
                      clock_now() + SEARCH_INTERVAL);
}

static void *run(void *argument)
{
    struct output *output = argument;
    while (!is_closing(output)) {
        if (is_needed(output))
            serve(output);
        else if (!is_closing(output))
            waker_wait(&output->queues->output_waker, NEVER);
    }
    device_close(&output->device);
    waker_ring(&output->finished);
    return NULL;
}

struct output *output_open(struct queues *queues, const char *device_name)
{
    struct output *output = memory_allocate(1, sizeof *output);
    output->queues = queues;
    output->finished = waker_open();
    output->device = (struct device){.name = device_name, .callback = on_pull, .context = output};
    output->wanted_rate = atomic_load(&queues->rate);
    output->period = SHORTEST_PERIOD;
    /* The device opens while the first song loads. */
    output->last_busy = clock_now();
    atomic_init(&output->state_since, clock_now());
    output->thread = thread_start(run, output);
    return output;
}

enum output_state output_state(const struct output *output)
{
    const enum output_state state = (enum output_state)atomic_load(&output->state);
    /* A thread that hangs while opening cannot say so itself. */
    return state == OUTPUT_OPENING && clock_now() - atomic_load(&output->state_since) > SECOND ? OUTPUT_LOST : state;
}

bool output_close(struct output *output)
{
    const nanoseconds deadline = clock_now() + CLOSE_TIMEOUT;
    waker_ring(&output->queues->output_waker);
    while (!waker_wait(&output->finished, deadline)) {
        if (clock_now() >= deadline) {
            pthread_detach(output->thread);
            return false;
        }
    }
    pthread_join(output->thread, NULL);
    waker_close(&output->finished);
    free(output);
    return true;
}
