/* The thread that makes every call to libdbus, since any of them can hang with the bus. Nobody waits for it. */
#ifndef DESKTOP_BUS_H
#define DESKTOP_BUS_H

#include "desktop/mailbox.h"

/* The caller closes the mailbox, which ends the thread. NULL if the environment names no session bus. */
struct mailbox *bus_start(const struct waker *interface_waker, const struct desktop_state *state);

#endif
