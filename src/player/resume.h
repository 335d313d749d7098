/* Brings the stored state back into a player, by way of the tasks. For the interface thread. */
#ifndef PLAYER_RESUME_H
#define PLAYER_RESUME_H

#include "player/player.h"
#include "player/state_task.h"

enum resume_stage { RESUME_UNREAD, RESUME_READING, RESUME_READ, RESUME_LISTING, RESUME_SPENT };
enum resume_news { RESUME_NO_NEWS, RESUME_FAILED, RESUME_HAS_NOTHING, RESUME_PLAYS };

/* All zero has read nothing. */
struct resume {
    enum resume_stage stage;
    struct state_task *task; /* whose state or failure the news is about */
    bool is_wanted;          /* set this to resume */
    bool keeps_volume;
};

/* Reads the state at the first call, and keeps it for when it is wanted, whatever is stored meanwhile. */
enum resume_news resume_update(struct resume *resume, struct player *player);
/* What could be resumed now, or NULL. */
const struct state *resume_offer(const struct resume *resume);
void resume_close(struct resume *resume);

#endif
