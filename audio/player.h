/* The interface thread's end of the audio threads. Nothing here ever waits for them, until player_close(). */
#ifndef AUDIO_PLAYER_H
#define AUDIO_PLAYER_H

#include "audio/output.h"

struct player {
    struct stage *stage;
    struct replayer *replayer;
    struct output *output;
    uint32_t jump;
    bool wants_signal;
};

void player_open(struct player *player, const char *device_name, int rate, int volume);
void player_close(struct player *player);

/* Fills in the order's `jump` and `wants_signal`. Returns false, and closes any engine, if too many are waiting. */
bool player_send(struct player *player, struct order order);
void player_set_paused(const struct player *player, bool paused);
void player_set_volume(const struct player *player, int percent);
int player_rate(const struct player *player);

/* The oldest event that has been heard by now, or NULL. It stays valid until player_drop_event(). */
const struct event *player_heard_event(const struct player *player, enum deck deck, nanoseconds now);
void player_drop_event(const struct player *player, enum deck deck);
/* When play will be heard to leave this row, if that has been mixed yet; otherwise NEVER. */
nanoseconds player_row_change_time(const struct player *player, struct spot spot);

#endif
