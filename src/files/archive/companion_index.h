/* The small files that belong to modules and are named after them, as "x.mod.nt" is. For one thread at a time. */
#ifndef FILES_ARCHIVE_COMPANION_INDEX_H
#define FILES_ARCHIVE_COMPANION_INDEX_H

#include "base/hash_set.h"

enum { COMPANION_SIZE_LIMIT = 65536 };

/* All zero is empty. */
struct companion_index {
    struct companion *entries;
    size_t count;
    bool is_sorted;
    struct buffer data;       /* of them all */
    struct hash_set suffixes; /* for its owner to note which it has gathered */
};

/* These ignore letter case, and an ending such as ".gz" on either name. */
bool companion_has_suffix(const char *name, const char *suffix);
bool companion_belongs_to(const char *name, const char *module, const char *suffix);

/* The name must have the suffix. A full index takes no more. */
void companion_index_add(struct companion_index *index, const char *name, const char *suffix, struct bytes data);
/* Prefers a name in the module's own letter case. Empty if there is none; lasts until the next is added. */
struct bytes companion_index_find(struct companion_index *index, const char *module, const char *suffix);
void companion_index_free(struct companion_index *index);

#endif
