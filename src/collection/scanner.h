/* Examines items on a thread of its own. Its functions are for the one thread that opened it. */
#ifndef COLLECTION_SCANNER_H
#define COLLECTION_SCANNER_H

#include "base/waker.h"
#include "collection/item.h"

enum { SCANNER_BATCH_SIZE = 512 };

struct scanner;

/* Rings `progress` now and then while it works, and when it runs out. Both arguments must outlive it. */
struct scanner *scanner_open(const struct reader *reader, const struct waker *progress);
void scanner_close(struct scanner *scanner);

/* Adds an item to a batch if it needs examining. Returns whether there is room for more. */
bool scanner_consider(struct items *batch, struct item *item);
/* Takes over the batch, most urgent first, in place of what is left of the last one. */
void scanner_request(struct scanner *scanner, struct items *batch);
/* Whether any item was finished since the last call. */
bool scanner_made_progress(struct scanner *scanner);

#endif
