#include "collection/index.h"

#include "base/folders.h"
#include "base/i18n.h"

#include <stdlib.h>

char *index_path(void)
{
    return xdg_path("XDG_DATA_HOME", ".local/share", COLLECTION_FILE);
}

void index_results_free(struct index_results *results)
{
    for (int index = 0; index < results->count; index++) {
        free(results->at[index].path);
        free(results->at[index].title);
        free(results->at[index].line);
    }
    free(results->at);
    *results = (struct index_results){0};
}

/* With SQLite, the rest of index.h is in store.c, search.c, update.c and folders.c. Without it, each call fails. */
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

void index_set_cancel_token(struct index *index, const struct cancel_token *cancel)
{
    (void)index, (void)cancel;
}

int index_count(struct index *index)
{
    (void)index;
    return 0;
}

bool index_find(struct index *index, const struct query *query, int limit, struct index_results *results,
                struct failure *failure)
{
    (void)index, (void)query, (void)limit;
    *results = (struct index_results){0};
    return refuse(failure);
}

bool index_find_sample(struct index *index, uint64_t fingerprint, int limit, struct index_results *results,
                       struct failure *failure)
{
    (void)fingerprint;
    return index_find(index, NULL, limit, results, failure);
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
