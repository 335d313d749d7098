/* What the collection is with or without SQLite: its place, and its results. */
#include "collection/index.h"

#include "base/folders.h"

#include <stdlib.h>

char *index_path(void)
{
    return xdg_path("XDG_DATA_HOME", ".local/share", "collection.db");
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
