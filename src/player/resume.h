/* Stores where play stands as it goes on, and brings back the play before this one. For the interface thread. */
#ifndef PLAYER_RESUME_H
#define PLAYER_RESUME_H

#include "player/player.h"
#include "player/stored_state.h"

enum resume_stage { RESUME_UNREAD, RESUME_READING, RESUME_READ, RESUME_LISTING, RESUME_SPENT };
enum resume_result { RESUME_WAITING, RESUME_FAILED, RESUME_HAS_NOTHING, RESUME_PLAYS };

/* All zero has read nothing. */
struct resume {
    enum resume_stage stage;
    struct state_task *task; /* whose state or failure the result is about */
    bool is_wanted;          /* set this to resume */
    bool keeps_volume;
    bool keeps_repeat;
};

/* Reads the state at the first call, and keeps it for when it is wanted, whatever is stored meanwhile. */
enum resume_result resume_update(struct resume *resume, struct tasks *tasks, struct player *player);
/* What could be resumed now, or NULL. */
const struct state *resume_offer(const struct resume *resume);
void resume_close(struct resume *resume);

/* All zero has stored nothing. */
struct autosave {
    struct state_task *task; /* NULL: none is storing */
    struct failure failure;  /* the first; its message is empty if there was none */

    /* Of what was last stored. */
    uint64_t hash;
    uint32_t track;
    nanoseconds time;
    char *list_name; /* NULL: the list has yet to be stored */
    uint64_t list_version;
    nanoseconds list_time;
};

/*
 * Stores the state if it has changed, and was not stored just now; `now` is NEVER to store at once. `folder` is the
 * browser's, or NULL. Returns whether something has yet to reach the disk.
 */
bool autosave_update(struct autosave *autosave, struct tasks *tasks, const struct player *player, const char *folder,
                     nanoseconds now);
void autosave_close(struct autosave *autosave);

#endif
