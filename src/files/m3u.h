/* Playlists in the M3U format. */
#ifndef FILES_M3U_H
#define FILES_M3U_H

#include "base/bytes.h"
#include "base/clock.h"
#include "base/failure.h"

bool m3u_is_named(const char *path);
/* By its name, or by an #EXTM3U header. */
bool m3u_is_playlist(const char *path);

/* Calls `take` with each entry, as a path that works from the current folder. */
bool m3u_read(const char *path, void (*take)(void *context, const char *entry), void *context, struct failure *failure);

struct m3u_entry {
    const char *path;
    const char *title; /* NULL: not known */
    nanoseconds duration;
};

/* Writes UTF-8, with paths relative to the playlist where they lie below it. */
bool m3u_write(const char *path, const struct m3u_entry *entries, int count, bool replace, struct failure *failure);

#endif
