/* Lets media keys and desktop widgets see and control the player, through MPRIS. For the interface thread. */
#ifndef DESKTOP_DESKTOP_H
#define DESKTOP_DESKTOP_H

#include "desktop/mailbox.h"
#include "player/player.h"

/* The owner sets `length_limit`, and leaves the rest zero. */
struct desktop {
    nanoseconds length_limit; /* from --duration; 0: none */
    bool has_started;
    struct mailbox *mailbox; /* NULL: there is no MPRIS thread */
    bool asks_to_quit;
    struct desktop_state state;
    microseconds cutoff; /* the position at which --duration will end the track */
    bool is_stopped;     /* the player knows only a pause; a stop is a pause at the song's start */

    /* As they were when `state` was last refreshed. */
    nanoseconds time;
    bool was_playing;
    uint32_t jump;
    uint32_t list_version;
};

/* Call after each player_update(). Runs a waiting command and publishes the state. Returns whether one ran. */
bool desktop_update(struct desktop *desktop, struct player *player, nanoseconds now);
/* Call before player_close(). It does not wait for the bus. */
void desktop_close(struct desktop *desktop);

#endif
