/* Spaces out the passes over a list that news keeps changing, so that a long list costs no more than a short one. */
#ifndef COLLECTION_PACE_H
#define COLLECTION_PACE_H

#include "base/clock.h"

#define PACE_FOR_AN_ENTRY (MILLISECOND / 100)

/* All zero is up to date with no news at all. */
struct pace {
    uint32_t news; /* the count of news that the last pass took in */
    nanoseconds time;
};

/* Whether to make a pass now, which it then counts as made. */
static inline bool pace_take_turn(struct pace *pace, uint32_t news, int length, nanoseconds now)
{
    if (pace->news == news || now < pace->time + length * PACE_FOR_AN_ENTRY)
        return false;
    *pace = (struct pace){news, now};
    return true;
}

#endif
