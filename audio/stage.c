#include "audio/stage.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { ORDER_CAPACITY = 1024, EVENT_CAPACITY = 128 };

struct stage *stage_open(int rate, int volume)
{
    struct stage *stage = memory_allocate(1, sizeof *stage);
    ring_open(&stage->orders, ORDER_CAPACITY, sizeof(struct order));
    for (int deck = 0; deck < DECK_COUNT; deck++) {
        ring_open(&stage->events[deck], EVENT_CAPACITY, sizeof(struct event));
        feed_open(&stage->feeds[deck]);
    }
    atomic_init(&stage->volume, volume);
    atomic_init(&stage->rate, rate);
    atomic_init(&stage->mixed_rate, rate);
    stage->replayer_waker = waker_open();
    stage->output_waker = waker_open();
    stage->interface_waker = waker_open();
    return stage;
}

void stage_close(struct stage *stage)
{
    ring_close(&stage->orders);
    for (int deck = 0; deck < DECK_COUNT; deck++) {
        ring_close(&stage->events[deck]);
        feed_close(&stage->feeds[deck]);
    }
    waker_close(&stage->replayer_waker);
    waker_close(&stage->output_waker);
    waker_close(&stage->interface_waker);
    free(stage);
}

void stage_pull(struct stage *stage, struct frame *frames, int count, nanoseconds heard_at)
{
    const struct pull pull = {count, atomic_load(&stage->rate), (float)atomic_load(&stage->volume) / 100, heard_at};
    memset(frames, 0, (size_t)count * sizeof *frames);
    if (count > atomic_load(&stage->largest_request))
        atomic_store(&stage->largest_request, count);
    /* Frames mixed for another rate would sound out of tune; the replayer is about to replace them. */
    if (atomic_load(&stage->mixed_rate) == pull.rate)
        for (int deck = 0; deck < DECK_COUNT; deck++)
            feed_pull(&stage->feeds[deck], &pull, frames);
    if (stage_is_busy(stage))
        waker_ring(&stage->replayer_waker);
}

bool stage_is_busy(const struct stage *stage)
{
    return feed_is_busy(&stage->feeds[DECK_SONG]) || feed_is_busy(&stage->feeds[DECK_AUDITION]);
}
