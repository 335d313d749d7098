/* How one thread follows, and stops, the reading that another does. All zero is at rest. */
#ifndef BASE_CANCEL_TOKEN_H
#define BASE_CANCEL_TOKEN_H

#include "base/clock.h"

#include <stdatomic.h>
#include <stddef.h>

struct cancel_token {
    atomic_bool cancelled;
    _Atomic nanoseconds asked_at; /* since when the disk owes an answer; 0: it owes none */
};

/* The reading thread's end. Each takes NULL for a reading that nobody watches. */
static inline bool cancel_requested(const struct cancel_token *cancel)
{
    return cancel != NULL && atomic_load(&cancel->cancelled);
}

static inline void cancel_token_begin_io(struct cancel_token *cancel)
{
    if (cancel != NULL)
        atomic_store(&cancel->asked_at, clock_now());
}

static inline void cancel_token_end_io(struct cancel_token *cancel)
{
    if (cancel != NULL)
        atomic_store(&cancel->asked_at, 0);
}

/* For how long the disk has not answered. Unpacking does not count, however long it takes. */
static inline nanoseconds cancel_token_io_time(const struct cancel_token *cancel, nanoseconds now)
{
    const nanoseconds asked_at = atomic_load(&cancel->asked_at);
    return asked_at != 0 ? now - asked_at : 0;
}

#endif
