/* Recognises and reads playlists in M3U, PLS and XSPF. */
#ifndef FILES_LIST_LIST_FILE_H
#define FILES_LIST_LIST_FILE_H

#include "base/bytes.h"
#include "base/failure.h"

enum list_format { LIST_NONE, LIST_M3U, LIST_PLS, LIST_XSPF };

enum list_format list_format_by_name(const char *path);
/* By how the file begins, or else by its name. */
enum list_format list_format_of(const char *path, struct bytes document);
bool list_file_is_playlist(const char *path);

/* Calls `take` with each entry, as a path that works from the current folder, for as long as it returns true. */
bool list_file_read(const char *path, bool (*take)(void *context, const char *entry), void *context,
                    struct failure *failure);

struct entry_visitor {
    /* One song: its name as written, and any others that the list gives for it. Returns whether to go on. */
    bool (*visit)(void *context, char *const *names, int count);
    void *context;
};

/* The parser of each format. They touch no disk, and give the entries that they can read even if they then fail. */
void m3u_parse(struct bytes document, struct entry_visitor visitor);
bool pls_parse(struct bytes document, struct entry_visitor visitor, struct failure *failure);
bool xspf_parse(struct bytes document, struct entry_visitor visitor, struct failure *failure);

#endif
