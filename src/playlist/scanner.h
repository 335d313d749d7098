/* Has the files of the lists examined in the background, a batch at a time. For the interface thread. */
#ifndef PLAYLIST_SCANNER_H
#define PLAYLIST_SCANNER_H

#include "playlist/examine_task.h"

/* All zero is idle. */
struct scanner {
    struct task *task;
    int progress;
    nanoseconds progress_time;
};

/* Adds an item to a batch if it needs examining. Returns whether there is room for more. */
bool scanner_consider(struct items *batch, struct item *item);
/* Takes over the batch, most urgent first, in place of what is left of the last one. */
void scanner_request(struct scanner *scanner, struct tasks *tasks, struct items *batch, nanoseconds now);
void scanner_stop(struct scanner *scanner);
bool scanner_is_busy(const struct scanner *scanner);
/* Whether it has just finished its batch, or is stuck on one file. A new batch passes over that file. */
bool scanner_needs_batch(struct scanner *scanner, nanoseconds now);

#endif
