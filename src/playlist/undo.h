/*
 * The playlist as it was before each edit. The newest copy is whole, and each older one holds only the entries in which
 * it differs from the next. None refers to the live list, so that may fill or play on meanwhile. One thread.
 */
#ifndef PLAYLIST_UNDO_H
#define PLAYLIST_UNDO_H

#include "playlist/playlist.h"

enum edit_kind { EDIT_ADD, EDIT_QUEUE, EDIT_REMOVE, EDIT_MOVE, EDIT_SHUFFLE, EDIT_SORT, EDIT_REPLACE };

struct edit {
    enum edit_kind kind;
    char subject[128]; /* the name of what was added, queued, removed or moved */

    /* Where play stood. */
    uint64_t entry_id; /* 0: on no entry */
    int subsong;
    nanoseconds time;
    bool was_paused;
};

/* All zero has no steps. */
struct undo_stack {
    struct undo_step *steps; /* the oldest first */
    int count;
};

/* Call before the edit. Forgets the oldest steps when there are too many, or they take too much memory. */
void undo_push(struct undo_stack *stack, const struct playlist *playlist, const struct edit *edit);
/* Gives the last edit, and the list before it, which the caller clears. Returns false if there is none. */
bool undo_pop(struct undo_stack *stack, struct playlist *before, struct edit *edit);
void undo_clear(struct undo_stack *stack);

#endif
