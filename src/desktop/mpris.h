/* The MPRIS 2.2 service on the session bus. It has a thread of its own, since any libdbus call can hang. */
#ifndef DESKTOP_MPRIS_H
#define DESKTOP_MPRIS_H

#include "desktop/mailbox.h"

/* Closing the mailbox ends the thread, which is never joined. NULL if the environment names no session bus. */
struct mailbox *mpris_start(const struct waker *interface_waker, const struct desktop_state *state);

#endif
