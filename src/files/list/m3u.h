/* Playlists in the M3U format, the one that is also written. */
#ifndef FILES_LIST_M3U_H
#define FILES_LIST_M3U_H

#include "base/bytes.h"
#include "base/clock.h"
#include "base/failure.h"

struct m3u_entry {
    const char *path;
    const char *title; /* NULL: not known */
    nanoseconds duration;
};

/* Writes UTF-8, with paths relative to the playlist where they lie below it, unless it is a link to another folder. */
bool m3u_write(const char *path, const struct m3u_entry *entries, int count, bool replace, struct failure *failure);
/* Adds an entry, with its absolute path, to the text of a playlist, which may be empty. */
void m3u_append(struct buffer *text, const struct m3u_entry *entry);

#endif
