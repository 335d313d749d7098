#include "audio/queues.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { REQUEST_CAPACITY = 1024, EVENT_CAPACITY = 128 };

struct queues *queues_open(int rate, int volume)
{
    struct queues *queues = memory_allocate(1, sizeof *queues);
    ring_open(&queues->requests, REQUEST_CAPACITY, sizeof(struct request));
    for (int source = 0; source < SOURCE_COUNT; source++) {
        ring_open(&queues->events[source], EVENT_CAPACITY, sizeof(struct event));
        frame_queue_open(&queues->frames[source]);
    }
    atomic_init(&queues->volume, volume);
    atomic_init(&queues->rate, rate);
    atomic_init(&queues->mixed_rate, rate);
    queues->replayer_waker = waker_open();
    queues->output_waker = waker_open();
    queues->interface_waker = waker_open();
    return queues;
}

void queues_close(struct queues *queues)
{
    ring_close(&queues->requests);
    for (int source = 0; source < SOURCE_COUNT; source++) {
        ring_close(&queues->events[source]);
        frame_queue_close(&queues->frames[source]);
    }
    waker_close(&queues->replayer_waker);
    waker_close(&queues->output_waker);
    waker_close(&queues->interface_waker);
    free(queues);
}

static bool is_running_low(const struct frame_queue *queue)
{
    return frame_queue_is_busy(queue) && frame_queue_queued(queue) < atomic_load(&queue->refill_below);
}

void queues_pull(struct queues *queues, struct frame *frames, int count, nanoseconds heard_at)
{
    const struct pull pull = {count, atomic_load(&queues->rate), (float)atomic_load(&queues->volume) / 100, heard_at};
    memset(frames, 0, (size_t)count * sizeof *frames);
    if (count > atomic_load(&queues->largest_pull))
        atomic_store(&queues->largest_pull, count);
    /* Frames mixed for another rate would sound out of tune; the replayer is about to replace them. */
    if (atomic_load(&queues->mixed_rate) == pull.rate)
        for (int source = 0; source < SOURCE_COUNT; source++)
            frame_queue_pull(&queues->frames[source], &pull, frames);
    if (is_running_low(&queues->frames[SOURCE_SONG]) || is_running_low(&queues->frames[SOURCE_AUDITION]))
        waker_ring(&queues->replayer_waker);
}

bool queues_are_busy(const struct queues *queues)
{
    if (atomic_load(&queues->stays_awake))
        return true;
    return frame_queue_is_busy(&queues->frames[SOURCE_SONG]) || frame_queue_is_busy(&queues->frames[SOURCE_AUDITION]);
}
