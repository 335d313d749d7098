/* What the Collection view holds: a pane of folders, a search, its results, and the indexing that may be under way. */
#ifndef UI_MODEL_COLLECTION_VIEW_H
#define UI_MODEL_COLLECTION_VIEW_H

#include "collection/index_task.h"
#include "collection/search_task.h"
#include "ui/model/listing.h"

struct app;

/* A row of the left pane. */
struct pane_row {
    enum search_scope scope;
    int folder; /* in the catalogue, for SCOPE_FOLDER */
};

/* All zero has not searched yet. */
struct collection_view {
    struct search_request search;
    struct sort_order order;
    char sample_name[SONG_NAME_SIZE]; /* where the search is for a sample */

    struct catalog_task *catalog_task; /* at work; may be NULL */
    struct catalog *catalog;           /* NULL before the first has been loaded */
    struct failure failure;            /* of that load, as struct catalog_task has it */
    nanoseconds loaded_at;
    unsigned presence_count; /* of the catalogue, when the last search began */

    struct search_task *search_task; /* at work; may be NULL */
    struct search_results *answer;   /* the last that was done, which is what shows; NULL before the first */
    bool is_outdated;                /* the answer is to an earlier search */
    bool plays_answer;               /* Enter has been pressed for results that are yet to come */
    bool is_shown;
    struct cursor cursor;
    struct items page; /* for the rows from `page_top` on, and at least for the chosen one */
    int page_top;

    bool is_in_pane;
    struct pane_row *pane;
    int pane_count;
    struct cursor pane_cursor;
    char open_folder[SEARCH_FOLDER_SIZE]; /* the pane shows what is inside it, and inside those above it */

    struct index_task *index_task; /* may be NULL */
};

/* Takes in what the tasks have found. Returns whether the screen shows progress. */
bool collection_view_update(struct app *app);
void collection_view_close(struct collection_view *collection);

void collection_view_find_text(struct app *app, const char *text);
/* Shows the songs that hold the sample which is chosen in the Samples view. */
void collection_view_find_sample(struct app *app);
/* Searches again, in `order`. */
void collection_view_refresh(struct app *app);
/* Whether words or a sample leave any song out. */
bool collection_view_is_narrowed(const struct collection_view *collection);
/* Whether the Collection view is open, with songs in it. */
bool collection_view_shows_results(const struct app *app);
int collection_view_count(const struct collection_view *collection);
/* NULL if nothing was found. */
struct item *collection_view_chosen(const struct collection_view *collection);
void collection_view_move(struct app *app, int steps);
/* Plays the chosen song, or asks for a folder if there is no collection to choose from. */
void collection_view_choose(struct app *app);

/* Makes the items of the rows in sight. */
void collection_view_arrange(struct app *app);
/* The next search looks in every song again. */
void collection_view_show_all(struct app *app);
/* Goes to the left pane, and there to the folder above. */
void collection_view_go_up(struct app *app);
/* In the pane, opens (1) or closes (-1) the chosen folder. */
void collection_view_fold(struct app *app, int direction);
/* Backs out of the pane or a search. Returns false if there was nothing to back out of. */
bool collection_view_back_out(struct app *app);

void indexing_ask_for_folder(struct app *app);
/* Brings the collection up to date, with this folder added to it unless that is NULL. */
void indexing_begin(struct app *app, const char *folder);
/* Begins with the folders that the collection has, or stops what has been begun. */
void indexing_toggle(struct app *app);

#endif
