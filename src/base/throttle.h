/* Limits how often a changing list is processed: the longer the list, the longer the wait between passes. */
#ifndef BASE_THROTTLE_H
#define BASE_THROTTLE_H

#include "base/clock.h"

#define THROTTLE_PER_ENTRY (MILLISECOND / 100)

/* All zero is up to date with a change count of 0. */
struct throttle {
    uint32_t changes; /* the caller's count of changes, as of the last pass */
    nanoseconds time;
};

/* Whether a pass is due. If so, it is recorded as made. */
static inline bool throttle_allows(struct throttle *throttle, uint32_t changes, int length, nanoseconds now)
{
    if (throttle->changes == changes || now < throttle->time + length * THROTTLE_PER_ENTRY)
        return false;
    *throttle = (struct throttle){changes, now};
    return true;
}

#endif
