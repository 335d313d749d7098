/* What the Collection view holds: a search, its results, and the indexing that may be under way. */
#ifndef UI_MODEL_COLLECTION_VIEW_H
#define UI_MODEL_COLLECTION_VIEW_H

#include "collection/index_task.h"
#include "collection/search_task.h"
#include "playlist/sort.h"
#include "ui/model/listing.h"

struct app;

/* What the user has asked of results that are yet to come. */
enum pending_move { PENDING_MOVE_NONE, PENDING_MOVE_CHOOSE, PENDING_MOVE_END };

/* All zero has not searched yet. */
struct collection_view {
    struct search_request search;
    struct sort_order order;
    char sample_name[SONG_NAME_SIZE]; /* where the search is for a sample */
    struct search_task *search_task;  /* at work; may be NULL */
    struct search_task *answer;       /* the last that was done, which is what shows; NULL before the first */
    bool is_outdated;                 /* the answer is to an earlier search */
    bool is_shown;
    nanoseconds answered_at;
    enum pending_move pending_move;
    struct cursor cursor;
    struct index_task *index_task; /* may be NULL */
};

/* Takes in what the tasks have found. Returns whether the screen shows progress. */
bool collection_view_update(struct app *app);
void collection_view_close(struct collection_view *collection);

void collection_view_find_text(struct app *app, const char *text);
/* Shows the songs that hold the sample which is chosen in the Samples view. */
void collection_view_find_sample(struct app *app);
/* Goes back from those to the Samples view. */
void collection_view_leave_sample(struct app *app);
/* Searches again for the same, as the collection may have changed. */
void collection_view_refresh(struct app *app);
/* Whether the search leaves any song out. */
bool collection_view_is_narrowed(const struct collection_view *collection);
/* Whether the Collection view is open, with songs in it. */
bool collection_view_shows_results(const struct app *app);
int collection_view_count(const struct collection_view *collection);
/* NULL if nothing was found. */
struct item *collection_view_chosen(const struct collection_view *collection);
void collection_view_move(struct app *app, int steps);
/* Plays the chosen song, or asks for a folder if there is no collection to choose from. */
void collection_view_choose(struct app *app);

void indexing_ask_for_folder(struct app *app);
/* Brings the collection up to date, with this folder added to it unless that is NULL. */
void indexing_begin(struct app *app, const char *folder);
/* Begins with the folders that the collection has, or stops what has been begun. */
void indexing_toggle(struct app *app);
/* Tells how it has ended. */
void indexing_update(struct app *app);

#endif
