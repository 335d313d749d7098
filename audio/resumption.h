/* Brings the stored state back into a player, by way of the loader. For the interface thread. */
#ifndef AUDIO_RESUMPTION_H
#define AUDIO_RESUMPTION_H

#include "audio/player.h"
#include "collection/state_store.h"

enum resumption_stage { RESUMPTION_UNREAD, RESUMPTION_READING, RESUMPTION_READ, RESUMPTION_LISTING, RESUMPTION_SPENT };
enum resumption_news { RESUMPTION_NO_NEWS, RESUMPTION_FAILED, RESUMPTION_HAS_NOTHING, RESUMPTION_PLAYS };

/* All zero has read nothing. */
struct resumption {
    enum resumption_stage stage;
    struct state_task *task; /* whose state or failure the news is about */
    bool is_wanted;          /* set this to resume */
    bool keeps_volume;
};

/* Reads the state at the first call, and keeps it for when it is wanted, whatever is stored meanwhile. */
enum resumption_news resumption_update(struct resumption *resumption, struct player *player);
/* What could be resumed now, or NULL. */
const struct state *resumption_offer(const struct resumption *resumption);
void resumption_close(struct resumption *resumption);

#endif
