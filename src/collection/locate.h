/* Where a song can be opened now. It may wait for a dead disk, so it is for any thread but the interface's. */
#ifndef COLLECTION_LOCATE_H
#define COLLECTION_LOCATE_H

#include <stdbool.h>
#include <stdint.h>

struct index;

/* Whether the file is there, or the archive that the path runs into. Opens nothing. */
bool locate_is_present(const char *path);
/* That path if it is present, else a present copy that the index knows, else NULL. `index` may be NULL. Free it. */
char *locate_song(struct index *index, uint64_t contents, const char *path);

#endif
