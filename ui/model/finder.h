/* What the Collection view holds: a search, its results, and the indexing that may be under way. */
#ifndef UI_MODEL_FINDER_H
#define UI_MODEL_FINDER_H

#include "collection/indexer.h"
#include "collection/seeker.h"
#include "ui/model/listing.h"

struct app;

/* What the user has asked of results that are yet to come. */
enum finder_wish { FINDER_WISH_NONE, FINDER_WISH_CHOOSE, FINDER_WISH_END };

/* All zero has not searched yet. */
struct finder {
    struct search search;
    char sample_name[SONG_NAME_SIZE]; /* where the search is for a sample */
    struct seeker *seeker;            /* at work; may be NULL */
    struct seeker *answer;            /* the last that was done, which is what shows; NULL before the first */
    bool is_outdated;                 /* the answer is to an earlier search */
    bool is_shown;
    nanoseconds answered_at;
    enum finder_wish wish;
    struct cursor cursor;
    struct indexer *indexer; /* may be NULL */
};

/* Takes in what the loader has found. Returns whether the screen shows progress. */
bool finder_update(struct app *app);
void finder_close(struct finder *finder);

void finder_find_text(struct app *app, const char *text);
/* Shows the songs that hold the sample which is chosen in the Samples view. */
void finder_find_sample(struct app *app);
/* Goes back from those to the Samples view. */
void finder_leave_sample(struct app *app);
/* Searches again for the same, as the collection may have changed. */
void finder_refresh(struct app *app);
/* Whether the search leaves any song out. */
bool finder_is_narrowed(const struct finder *finder);
/* Whether the Collection view is open, with songs in it. */
bool finder_shows_results(const struct app *app);
int finder_count(const struct finder *finder);
/* NULL if nothing was found. */
struct item *finder_chosen(const struct finder *finder);
void finder_move(struct app *app, int steps);
/* Plays the chosen song, or asks for a folder if there is no collection to choose from. */
void finder_choose(struct app *app);

/* indexing.c */
void indexing_ask_for_folder(struct app *app);
/* Brings the collection up to date, with this folder added to it unless that is NULL. */
void indexing_begin(struct app *app, const char *folder);
/* Begins with the folders that the collection has, or stops what has been begun. */
void indexing_toggle(struct app *app);
/* Tells how it has ended. */
void indexing_update(struct app *app);

#endif
