/*
 * A lock-free queue of fixed-size elements between exactly one producer and one consumer.
 * Both counts only ever grow, so each also numbers the elements since the start.
 */
#ifndef AUDIO_RING_H
#define AUDIO_RING_H

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

struct ring {
    char *elements;
    size_t element_size;
    int64_t capacity;
    _Atomic int64_t written;
    _Atomic int64_t consumed;
};

/* `capacity` is a power of two. */
void ring_open(struct ring *ring, int capacity, size_t element_size);
void ring_close(struct ring *ring);

/* Either thread. */
int64_t ring_written(const struct ring *ring);
int64_t ring_consumed(const struct ring *ring);

/* The producer. ring_reserve() returns the next free element, or NULL, and how many follow it in one piece. */
void *ring_reserve(struct ring *ring, int *count);
void ring_publish(struct ring *ring, int count);

/* The consumer. An element that it peeks at stays put until consumed. */
int ring_available(const struct ring *ring);
const void *ring_peek(const struct ring *ring, int index);
void ring_consume(struct ring *ring, int count);

#endif
