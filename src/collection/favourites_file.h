/*
 * The playlist of favourites, in which a comment above each entry has the song's contents. A change keeps every other
 * line. All but its path reads the disk, and so is for any thread but the interface's.
 */
#ifndef COLLECTION_FAVOURITES_FILE_H
#define COLLECTION_FAVOURITES_FILE_H

#include "files/walk.h"
#include "playlist/item.h"
#include "playlist/user_data.h"

struct favourites_change {
    const struct user_data *learned; /* see favourites_file_learn(); may be NULL */
    const struct item *item;         /* to add or drop; NULL: none */
    uint64_t contents;               /* of that item */
    bool adds;
};

/* NULL without a home folder. The caller frees it. */
char *favourites_file_path(void);
/*
 * Makes the change, and gives what the playlist then holds. Without an item, a playlist that cannot be written is no
 * failure. Clear `songs` even after one.
 */
bool favourites_file_update(struct favourites_change change, struct used_songs *songs, struct failure *failure);
/* The contents of the entries that have none, from their files or else the collection. NULL if none is found. */
struct user_data *favourites_file_learn(const struct reader *reader, struct cancel_token *cancel);
/* Learns and stores those, while the collection still knows the paths that are gone. */
void favourites_file_complete(const struct reader *reader, struct cancel_token *cancel);
/* Calls `take` with each song once, where it can be opened now if anywhere, for as long as that returns true. */
bool favourites_file_visit(bool (*take)(void *context, const char *path), void *context, struct failure *failure);
/* As walk() of the playlist's path, but with the songs where they are now. */
void favourites_file_walk(const char *path, const struct walker *walker);

#endif
