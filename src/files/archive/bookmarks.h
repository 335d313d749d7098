/*
 * Keeps a few archives open where their last song was found. To reach a member of a solid archive is to unpack all
 * that comes before it, so the search for the next one goes on from there. Any thread.
 */
#ifndef FILES_ARCHIVE_BOOKMARKS_H
#define FILES_ARCHIVE_BOOKMARKS_H

#include "base/hash_set.h"
#include "files/archive/companion_index.h"
#include "files/archive/unarchiver.h"

#include <sys/stat.h>

struct bookmark {
    uint64_t file; /* changes when the file does */
    int descriptor;
    struct unarchiver *unarchiver; /* NULL until the caller has opened it */
    int64_t allowance;
    struct hash_set passed; /* the members' names */
    struct companion_index companions;

    /* The member read last, which may be an archive with more songs in it. */
    bool holds_member;
    char *name;     /* NULL for a lone compressed file */
    char *own_name; /* as the unarchiver spells it, where `name` is as a path did */
    struct buffer data;
};

/* At the start of the file, with a descriptor of its own. */
struct bookmark *bookmark_open(int descriptor, const struct stat *status);
void bookmark_close(struct bookmark *bookmark);
void bookmark_pass(struct bookmark *bookmark, const char *name);
/* Takes over the data. */
void bookmark_hold(struct bookmark *bookmark, const char *name, const char *own_name, struct buffer *data);

struct bookmarks;

/* A place in the queue for one file. */
struct turn {
    uint64_t file;
    struct turn *next;
};

struct bookmarks *bookmarks_open(void);
void bookmarks_close(struct bookmarks *bookmarks);
/*
 * Waits for earlier searches of the same file, which would otherwise each unpack it from the start. Returns the
 * bookmark that is nearest before the member, or NULL. The turn lasts until bookmarks_put(), whose bookmark may be
 * NULL.
 */
struct bookmark *bookmarks_take(struct bookmarks *bookmarks, struct turn *turn, const struct stat *status,
                                const char *member);
void bookmarks_put(struct bookmarks *bookmarks, struct turn *turn, struct bookmark *bookmark);

#endif
