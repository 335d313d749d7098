/* Wakes a thread that sleeps in poll(). Ringing never blocks: the audio callback and signal handlers may do it. */
#ifndef BASE_WAKER_H
#define BASE_WAKER_H

#include "base/clock.h"

struct waker {
    int listening; /* readable once rung */
    int ringing;
};

/* Ends the program if the system has no descriptors left. */
struct waker waker_open(void);
void waker_close(const struct waker *waker);
void waker_ring(const struct waker *waker);
void waker_clear(const struct waker *waker);
/* Sleeps until rung, or until the deadline. Returns whether it was rung. */
bool waker_wait(const struct waker *waker, nanoseconds deadline);

#endif
