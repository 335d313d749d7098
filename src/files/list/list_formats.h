/* The readers of playlist formats. They only parse, and touch no disk. */
#ifndef FILES_LIST_LIST_FORMATS_H
#define FILES_LIST_LIST_FORMATS_H

#include "base/bytes.h"
#include "base/failure.h"

struct entry_taker {
    /* One song: its name as written, and any others that the list gives for it. Returns whether to go on. */
    bool (*take)(void *context, char *const *names, int count);
    void *context;
};

/* Each gives the entries that it can read, even if it then fails. */
void m3u_parse(struct bytes document, struct entry_taker taker);
bool pls_parse(struct bytes document, struct entry_taker taker, struct failure *failure);
bool xspf_parse(struct bytes document, struct entry_taker taker, struct failure *failure);

#endif
