#include "collection/index.h"

#include "base/folders.h"
#include "base/i18n.h"

#include <stdlib.h>

char *index_path(void)
{
    return xdg_path("XDG_DATA_HOME", ".local/share", COLLECTION_FILE);
}

/* With SQLite, the rest of index.h is in index_file.c, index_read.c, update.c and folders.c. Without it, each call
 * fails. */
#if !HAVE_SQLITE3

static bool refuse(struct failure *failure)
{
    return fail(failure, _("the collection needs SQLite"));
}

struct index *index_open(struct failure *failure)
{
    refuse(failure);
    return NULL;
}

void index_close(struct index *index)
{
    (void)index;
}

int index_count(struct index *index)
{
    (void)index;
    return 0;
}

bool index_update(struct index_update *update, struct failure *failure)
{
    (void)update;
    return refuse(failure);
}

bool index_forget(const char *folder, struct failure *failure)
{
    (void)folder;
    return refuse(failure);
}

#endif
