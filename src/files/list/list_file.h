/* Recognises and reads playlists in M3U, PLS and XSPF. */
#ifndef FILES_LIST_LIST_FILE_H
#define FILES_LIST_LIST_FILE_H

#include "files/list/list_formats.h"

enum list_format { LIST_NONE, LIST_M3U, LIST_PLS, LIST_XSPF };

enum list_format list_format_by_name(const char *path);
/* By how the file begins, or else by its name. */
enum list_format list_format_of(const char *path, struct bytes document);
bool list_file_is_playlist(const char *path);

/* Calls `take` with each entry, as a path that works from the current folder, for as long as it returns true. */
bool list_file_read(const char *path, bool (*take)(void *context, const char *entry), void *context,
                    struct failure *failure);

#endif
