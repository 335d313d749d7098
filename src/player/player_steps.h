/* The steps of a change of song, which player_songs.c has for the player's other files. */
#ifndef PLAYER_PLAYER_STEPS_H
#define PLAYER_PLAYER_STEPS_H

#include "player/player.h"

void player_prefetch_songs(struct player *player, nanoseconds now);
void player_notice_track(struct player *player, uint32_t track);
void player_unload_songs(struct player *player);
void player_close_pending(struct player *player, bool granted);
/* Tells the listener of the files that have failed on the way. */
void player_report_skipped(struct player *player);
/* The way through the list under the present repeat mode. */
struct heading player_heading_from(const struct player *player, struct mark mark, int direction);

#endif
