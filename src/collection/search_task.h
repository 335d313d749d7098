/* The tasks that load the catalogue, search it, and make a playlist of what was found. */
#ifndef COLLECTION_SEARCH_TASK_H
#define COLLECTION_SEARCH_TASK_H

#include "collection/search.h"
#include "playlist/playlist.h"
#include "tasks/tasks.h"

struct catalog_task {
    struct task task;
    struct catalog *catalog;
    struct failure failure; /* `unrecognised` if there is no collection yet; its message is empty if all is well */
};

/* Keeps `known`, which may be NULL, if the database has not changed since. */
struct catalog_task *catalog_task_start(struct tasks *tasks, struct catalog *known);
/* Has each of the user's folders checked by a task of its own, so that a disk that hangs holds up no other. */
void catalog_start_checks(struct tasks *tasks, struct catalog *catalog);

struct search_task {
    struct task task;
    struct search_request request;
    struct catalog *catalog;
    struct user_data *user_data;
    struct search_results *results;
};

struct search_task *search_task_start(struct tasks *tasks, struct catalog *catalog, struct user_data *user_data,
                                      const struct search_request *request);

/*
 * Adds all the results to the end of a list, and returns the index of the entry for `row`. Those that lie far from
 * that row fill the list as a folder's songs do.
 */
int search_add_all(struct tasks *tasks, struct search_results *results, int row, struct playlist *playlist);

#endif
