#include "base/waker.h"

#include "base/fatal.h"
#include "base/i18n.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

struct waker waker_open(void)
{
    int ends[2];
    if (pipe(ends) != 0)
        fatal_error(_("cannot open a pipe: %s"), strerror(errno));
    for (int index = 0; index < 2; index++) {
        fcntl(ends[index], F_SETFL, O_NONBLOCK);
        fcntl(ends[index], F_SETFD, FD_CLOEXEC);
    }
    return (struct waker){ends[0], ends[1]};
}

void waker_close(const struct waker *waker)
{
    close(waker->listening);
    close(waker->ringing);
}

void waker_ring(const struct waker *waker)
{
    const int saved = errno;
    /* Only a full pipe fails, and that has been rung already. */
    if (write(waker->ringing, "", 1) < 0)
        errno = saved;
}

void waker_clear(const struct waker *waker)
{
    char rings[256];
    while (read(waker->listening, rings, sizeof rings) == (ssize_t)sizeof rings)
        continue;
}

bool waker_wait(const struct waker *waker, nanoseconds deadline)
{
    struct pollfd watched = {.fd = waker->listening, .events = POLLIN};
    if (poll(&watched, 1, clock_timeout(deadline)) <= 0)
        return false;
    waker_clear(waker);
    return true;
}
