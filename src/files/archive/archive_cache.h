/*
 * Keeps a few archives open where their last song was found. To reach a member of a solid archive is to unpack all
 * that comes before it, so the next one is read on from there. Any thread.
 */
#ifndef FILES_ARCHIVE_ARCHIVE_CACHE_H
#define FILES_ARCHIVE_ARCHIVE_CACHE_H

#include "base/hash_set.h"
#include "files/archive/companion_index.h"
#include "files/archive/unarchiver.h"

#include <sys/stat.h>

struct cached_archive {
    uint64_t file; /* changes when the file does */
    int descriptor;
    struct unarchiver *unarchiver; /* NULL until the caller has opened it */
    int64_t budget;
    struct hash_set passed; /* the members' names */
    struct companion_index companions;

    /* The member read last, which may be an archive with more songs in it. */
    bool holds_member;
    char *name;     /* NULL for a lone compressed file */
    char *own_name; /* as the unarchiver spells it, where `name` is as a path did */
    struct buffer data;
};

/* At the start of the file, with a descriptor of its own. */
struct cached_archive *cached_archive_open(int descriptor, const struct stat *status);
void cached_archive_close(struct cached_archive *archive);
void cached_archive_pass(struct cached_archive *archive, const char *name);
/* Takes over the data. */
void cached_archive_hold(struct cached_archive *archive, const char *name, const char *own_name, struct buffer *data);

struct archive_cache;

/* A place in the queue for one file. */
struct archive_waiter {
    uint64_t file;
    struct archive_waiter *next;
};

struct archive_cache *archive_cache_open(void);
void archive_cache_close(struct archive_cache *cache);
/*
 * Waits for earlier readers of the same file, which would otherwise each unpack it from the start. Returns the open
 * archive that is nearest before the member, or NULL. Later readers wait until archive_cache_put(), which takes NULL
 * for the archive too.
 */
struct cached_archive *archive_cache_take(struct archive_cache *cache, struct archive_waiter *waiter,
                                          const struct stat *status, const char *member);
void archive_cache_put(struct archive_cache *cache, struct archive_waiter *waiter, struct cached_archive *archive);

#endif
