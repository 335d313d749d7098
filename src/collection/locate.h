/* Where a song can be opened now. It may wait for a dead disk, so it is for any thread but the interface's. */
#ifndef COLLECTION_LOCATE_H
#define COLLECTION_LOCATE_H

#include "files/reader.h"
#include "playlist/user_data.h"

struct index;

/* Whether the file is there, or the archive that the path runs into. Opens nothing. */
bool locate_is_present(const char *path);
/* That path if it is present, else a present copy that the index knows, else NULL. `index` may be NULL. Free it. */
char *locate_song(struct index *index, uint64_t contents, const char *path);
/* The same, but never that path: for one that is present and fails to open. */
char *locate_other_copy(struct index *index, uint64_t contents, const char *path);

/* Of the one song that the path holds; 0 if it has none, or several. */
uint64_t locate_read_contents(const struct reader *reader, const char *path, struct cancel_token *cancel);
/* Gives the songs that lack their contents those that the collection last saw at their paths. */
void locate_recall_contents(struct used_songs *songs);

#endif
