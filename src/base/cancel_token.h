/* Lets one thread cancel another's file reading, and see whether the disk has stalled. All zero is idle. */
#ifndef BASE_CANCEL_TOKEN_H
#define BASE_CANCEL_TOKEN_H

#include "base/clock.h"

#include <stdatomic.h>
#include <stddef.h>

struct cancel_token {
    atomic_bool cancelled;
    _Atomic nanoseconds io_started_at; /* when the pending I/O call began; 0: there is none */
};

/* For the reading thread. Each accepts NULL, for work that cannot be cancelled. */
static inline bool cancel_requested(const struct cancel_token *cancel)
{
    return cancel != NULL && atomic_load(&cancel->cancelled);
}

static inline void cancel_token_begin_io(struct cancel_token *cancel)
{
    if (cancel != NULL)
        atomic_store(&cancel->io_started_at, clock_now());
}

static inline void cancel_token_end_io(struct cancel_token *cancel)
{
    if (cancel != NULL)
        atomic_store(&cancel->io_started_at, 0);
}

/* How long the pending I/O call has taken. Unpacking does not count, however long it takes. */
static inline nanoseconds cancel_token_io_time(const struct cancel_token *cancel, nanoseconds now)
{
    const nanoseconds io_started_at = atomic_load(&cancel->io_started_at);
    return io_started_at != 0 ? now - io_started_at : 0;
}

#endif
