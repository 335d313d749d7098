/* Lets media keys and desktop widgets see and control the player, through MPRIS. For the interface thread. */
#ifndef DESKTOP_DESKTOP_H
#define DESKTOP_DESKTOP_H

#include "desktop/observer.h"

/* All zero is ready for use. */
struct desktop {
    bool has_started;
    struct mailbox *mailbox; /* NULL: there is no bus thread */
    struct observer observer;
    bool asks_to_quit;
};

/* Call after each player_update(). Obeys the desktop and tells it the news. Returns whether there was a command. */
bool desktop_update(struct desktop *desktop, struct player *player, nanoseconds now);
/* Call before player_close(). It does not wait for the bus. */
void desktop_close(struct desktop *desktop);

#endif
