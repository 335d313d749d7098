/* The collection in a build without SQLite: it cannot be opened, and says why. */
#include "collection/index.h"

#include "base/i18n.h"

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
