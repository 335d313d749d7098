/* Spaces out the passes over a list that news keeps changing, so that a long list costs no more than a short one. */
#ifndef BASE_THROTTLE_H
#define BASE_THROTTLE_H

#include "base/clock.h"

#define THROTTLE_PER_ENTRY (MILLISECOND / 100)

/* All zero is up to date with no news at all. */
struct throttle {
    uint32_t news; /* the count of news that the last pass took in */
    nanoseconds time;
};

/* Whether to make a pass now, which it then counts as made. */
static inline bool throttle_allows(struct throttle *throttle, uint32_t news, int length, nanoseconds now)
{
    if (throttle->news == news || now < throttle->time + length * THROTTLE_PER_ENTRY)
        return false;
    *throttle = (struct throttle){news, now};
    return true;
}

#endif
