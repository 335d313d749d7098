/* Watches what a player is heard to play, and has it stored in the history. For the interface thread. */
#ifndef PLAYER_HISTORY_RECORDER_H
#define PLAYER_HISTORY_RECORDER_H

#include "player/player.h"
#include "playlist/user_data.h"

/* All zero has seen nothing. */
struct history_recorder {
    struct history_task *task; /* NULL: none */
    struct used_songs waiting; /* for that task to end */
    bool has_asked;            /* for the history to be read */
    struct failure failure;    /* the first; its message is empty if there was none */

    /* Of the playing song. */
    uint32_t track;
    nanoseconds position; /* in the song, when it was last seen to move */
    nanoseconds seen;     /* when that was; 0: it has stood still since */
    nanoseconds heard;    /* in all, whatever was skipped or paused */
    int64_t began;        /* as song_use.played; 0: it has not sounded yet */
    bool is_counted;
};

/* Call after each update of the player, unless nothing is to be stored. */
void history_recorder_watch(struct history_recorder *recorder, const struct player *player);
/* Reads the history at the first call, and stores what waits. Returns it whenever it is new, to be released. */
struct user_data *history_recorder_update(struct history_recorder *recorder, struct tasks *tasks);
/* Whether something has yet to reach the disk. */
bool history_recorder_is_storing(const struct history_recorder *recorder);
void history_recorder_close(struct history_recorder *recorder);

#endif
