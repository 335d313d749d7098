/* How one thread follows, and stops, the reading that another does. All zero is at rest. */
#ifndef FILES_WATCH_H
#define FILES_WATCH_H

#include "base/clock.h"

#include <stdatomic.h>
#include <stddef.h>

struct watch {
    atomic_bool cancelled;
    _Atomic nanoseconds asked_at; /* since when the disk owes an answer; 0: it owes none */
};

/* The reading thread's end. Each takes NULL for a reading that nobody watches. */
static inline bool watch_is_cancelled(const struct watch *watch)
{
    return watch != NULL && atomic_load(&watch->cancelled);
}

static inline void watch_ask_disk(struct watch *watch)
{
    if (watch != NULL)
        atomic_store(&watch->asked_at, clock_now());
}

static inline void watch_got_answer(struct watch *watch)
{
    if (watch != NULL)
        atomic_store(&watch->asked_at, 0);
}

/* For how long the disk has not answered. Unpacking does not count, however long it takes. */
static inline nanoseconds watch_silence(const struct watch *watch, nanoseconds now)
{
    const nanoseconds asked_at = atomic_load(&watch->asked_at);
    return asked_at != 0 ? now - asked_at : 0;
}

#endif
