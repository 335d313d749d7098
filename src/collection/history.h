/*
 * The songs that have been heard, in a file of the user's own. Each change adds a line, and a song's last line counts,
 * so a long history is seldom written whole. It reads the disk, so it is for any thread but the interface's.
 */
#ifndef COLLECTION_HISTORY_H
#define COLLECTION_HISTORY_H

#include "base/failure.h"
#include "playlist/user_data.h"

/* NULL without a home folder. The caller frees it. */
char *history_path(void);
/*
 * Stores each of `heard`, whose `plays` are added to those that the song has, and then gives all the songs, the newest
 * first. With none heard it only reads. Clear `songs` even after a failure.
 */
bool history_update(const struct used_songs *heard, struct used_songs *songs, struct failure *failure);

#endif
