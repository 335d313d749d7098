/* Describes the player as the desktop sees it. For the interface thread. */
#ifndef DESKTOP_OBSERVER_H
#define DESKTOP_OBSERVER_H

#include "desktop/state.h"
#include "player/player.h"

#define MICROSECOND INT64_C(1000)

/* All zero has seen nothing yet. */
struct observer {
    struct desktop_state state;
    bool is_stopped; /* the player knows only a pause; a stop is one at the song's start */

    /* As they were at the last look. */
    nanoseconds time;
    bool was_playing;
    uint32_t jump;
    uint32_t list_version;
};

/* Brings `state` up to date. Returns whether more has changed than play moving on. */
bool observer_look(struct observer *observer, const struct player *player, nanoseconds now);

#endif
