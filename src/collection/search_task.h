/* The task that searches the collection. */
#ifndef COLLECTION_SEARCH_TASK_H
#define COLLECTION_SEARCH_TASK_H

#include "collection/index.h"
#include "playlist/playlist.h"
#include "tasks/tasks.h"

enum { SEARCH_TEXT_SIZE = 256 };

/* For the songs that match a text, or else for those that hold a sample. */
struct search_request {
    char text[SEARCH_TEXT_SIZE];
    uint64_t fingerprint; /* NO_FINGERPRINT: go by the text */
};

enum search_outcome { SEARCH_DONE, SEARCH_NO_COLLECTION, SEARCH_FAILED };

struct search_task {
    struct task task;
    struct search_request search;
    int limit;

    enum search_outcome result;
    struct failure failure; /* which names the database */
    struct index_results found;
    struct items items; /* one for each that was found */
};

struct search_task *search_task_start(struct tasks *tasks, const struct search_request *search, int limit);
/*
 * Adds all the songs of a search that is done to the end of a list. Those beyond its limit are searched for again, and
 * fill the list as a folder's songs do.
 */
void search_task_add_all(const struct search_task *search_task, struct playlist *playlist);

#endif
