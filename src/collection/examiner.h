/*
 * The loader's task that finds out what items are, and lists their members. Cancelling it spares the items that it
 * has not begun. One that it has begun is finished, unless nothing refers to it any more.
 */
#ifndef COLLECTION_EXAMINER_H
#define COLLECTION_EXAMINER_H

#include "collection/item.h"
#include "collection/loader.h"

enum examination {
    EXAMINE_UNTIL_PLAYABLE, /* somebody waits for the first of them that is not a failure */
    EXAMINE_ALL,
    EXAMINE_IN_BACKGROUND, /* all, at low priority */
};

/* Takes over the items. */
struct task *examiner_start(struct loader *loader, struct items *items, enum examination how);
/* How many of them it has left behind. */
int examiner_progress(const struct task *task);
/* The song of this item, if EXAMINE_UNTIL_PLAYABLE has just read it; otherwise NULL. The caller releases it. */
struct song *examiner_take_song(struct task *task, const struct item *item);

#endif
