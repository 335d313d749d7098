/* Searches the catalogue: by words and filters, or for a sample. It reads the disk, so not for the interface thread. */
#ifndef COLLECTION_SEARCH_H
#define COLLECTION_SEARCH_H

#include "collection/catalog.h"
#include "playlist/fingerprint.h"
#include "playlist/sort.h"

enum { SEARCH_TEXT_SIZE = 256, SEARCH_FOLDER_SIZE = 4096, SEARCH_LINE_COUNT = 256 };

enum search_scope { SCOPE_ALL, SCOPE_FAVOURITES, SCOPE_HISTORY, SCOPE_DUPLICATES, SCOPE_FOLDER };

struct search_request {
    char text[SEARCH_TEXT_SIZE];
    uint64_t fingerprint; /* unless it is NO_FINGERPRINT, the songs must hold this sample */
    enum search_scope scope;
    char folder[SEARCH_FOLDER_SIZE];
    struct sort_order order; /* without one, the better matches come first */
    int first_line;          /* the row from which on matching lines are wanted; negative: none are */
    bool checks_copies;      /* asks the disk which copies are there, where otherwise the catalogue is believed */
};

/* It never changes, and any thread may hold it. */
struct search_results {
    struct search_request request;
    const struct catalog_song **rows; /* identical files give one */
    int count;
    nanoseconds duration;
    char corrected[SEARCH_TEXT_SIZE]; /* unless it is empty, the text found nothing, and the rows are for this */
    bool has_lines;                   /* some row was found by its text, or by a sample */
    char *lines[SEARCH_LINE_COUNT];   /* see search_line() */
    struct failure failure;           /* its message is empty if there was none */

    struct catalog *catalog;
    struct user_data *user_data;
    struct catalog_song *unindexed; /* favourites and songs of the history that the collection lacks */
    struct items unindexed_items;
    atomic_int references;
};

/* Never NULL. `user_data` and `cancel` may be. Once cancelled, the results mean nothing. */
struct search_results *search_run(struct catalog *catalog, struct user_data *user_data,
                                  const struct search_request *request, const struct cancel_token *cancel);
struct search_results *search_retain(struct search_results *results);
/* Takes NULL too. */
void search_release(struct search_results *results);

/* These read no disk. */

/* The sample name or line of the message for which the row was found, or NULL. */
const char *search_line(const struct search_results *results, int row);
/* The caller releases it. */
struct item *search_create_item(const struct search_results *results, int row);

#endif
