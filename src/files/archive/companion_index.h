/*
 * The files that belong to modules and are named after them by an affix: a suffix, as in "x.mod.nt", or a prefix that
 * takes the place of the module's own, as in "SMP.x" for "P61.x". For one thread at a time.
 */
#ifndef FILES_ARCHIVE_COMPANION_INDEX_H
#define FILES_ARCHIVE_COMPANION_INDEX_H

#include "base/hash_set.h"

enum { COMPANION_SIZE_LIMIT = 4 << 20 }; /* what 31 samples can fill */

/* All zero is empty. */
struct companion_index {
    struct companion *entries;
    size_t count;
    bool is_sorted;
    struct buffer data;      /* of them all */
    struct hash_set affixes; /* for its owner to note which it has gathered */
};

/* The path of a module's companion, in the module's own spelling. The caller frees it. */
char *companion_name(const char *module, const char *affix) __attribute__((returns_nonnull));
/* These ignore letter case, and an ending such as ".gz" on either name. */
bool companion_has_affix(const char *name, const char *affix);
bool companion_belongs_to(const char *name, const char *module, const char *affix);

/* The name must have the affix. A full index takes no more. */
void companion_index_add(struct companion_index *index, const char *name, const char *affix, struct bytes data);
/* Prefers a name in the module's own letter case. Empty if there is none; lasts until the next is added. */
struct bytes companion_index_find(struct companion_index *index, const char *module, const char *affix);
void companion_index_free(struct companion_index *index);

#endif
