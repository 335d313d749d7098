#include "audio/ring.h"

#include "base/memory.h"

#include <stdlib.h>

void ring_open(struct ring *ring, int capacity, size_t element_size)
{
    ring->elements = memory_allocate((size_t)capacity, element_size);
    ring->element_size = element_size;
    ring->capacity = capacity;
    atomic_init(&ring->written, 0);
    atomic_init(&ring->consumed, 0);
}

void ring_close(struct ring *ring)
{
    free(ring->elements);
}

int64_t ring_written(const struct ring *ring)
{
    return atomic_load_explicit(&ring->written, memory_order_acquire);
}

int64_t ring_consumed(const struct ring *ring)
{
    return atomic_load_explicit(&ring->consumed, memory_order_acquire);
}

static void *element(const struct ring *ring, int64_t number)
{
    return ring->elements + (size_t)(number & (ring->capacity - 1)) * ring->element_size;
}

void *ring_reserve(struct ring *ring, int *count)
{
    const int64_t written = ring_written(ring);
    const int64_t vacant = ring->capacity - (written - ring_consumed(ring));
    const int64_t before_wrap = ring->capacity - (written & (ring->capacity - 1));
    *count = (int)(vacant < before_wrap ? vacant : before_wrap);
    return *count > 0 ? element(ring, written) : NULL;
}

void ring_publish(struct ring *ring, int count)
{
    atomic_store_explicit(&ring->written, ring_written(ring) + count, memory_order_release);
}

int ring_available(const struct ring *ring)
{
    return (int)(ring_written(ring) - ring_consumed(ring));
}

const void *ring_peek(const struct ring *ring, int index)
{
    return element(ring, ring_consumed(ring) + index);
}

void ring_consume(struct ring *ring, int count)
{
    atomic_store_explicit(&ring->consumed, ring_consumed(ring) + count, memory_order_release);
}
