/* Finds the files that a playlist's entries mean, whatever program and machine wrote them. For one thread. */
#ifndef FILES_LIST_ENTRY_RESOLVER_H
#define FILES_LIST_ENTRY_RESOLVER_H

#include <stdbool.h>

struct entry_resolver {
    char *folder;
    struct name_index *index;
};

struct entry_resolver entry_resolver_open(const char *playlist_path);
void entry_resolver_close(struct entry_resolver *resolver);
/* A path that works from the current folder: if none is `found`, the one to complain of. The caller frees it. */
char *entry_resolver_find(const struct entry_resolver *resolver, const char *entry, bool *found)
    __attribute__((returns_nonnull));

#endif
