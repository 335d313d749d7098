#include "ui/model/collection_view.h"

#include "base/i18n.h"
#include "base/text.h"
#include "files/path.h"
#include "playlist/fingerprint.h"
#include "ui/model/app.h"
#include "ui/model/lists.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define REFRESH_WHILE_INDEXING SECOND

/* A search is quick because it stops at a few pages. More are sought as the cursor nears their end. */
enum { FIRST_LIMIT = 200, GROWTH = 8 };

static void cancel_search(struct search_task **search_task)
{
    task_cancel(TASK_OF(*search_task));
    *search_task = NULL;
}

static void start_search(struct app *app, int limit)
{
    cancel_search(&app->collection.search_task);
    if (app->options->uses_stored_files)
        app->collection.search_task = search_task_start(app->options->tasks, &app->collection.search, limit);
}

static void begin_search(struct app *app, const struct search_request *search)
{
    app->collection.search = *search;
    app->collection.pending_move = PENDING_MOVE_NONE;
    start_search(app, FIRST_LIMIT);
    app->collection.is_outdated = app->collection.search_task != NULL;
}

void collection_view_find_text(struct app *app, const char *text)
{
    struct search_request search = {.fingerprint = NO_FINGERPRINT};
    text_copy(search.text, sizeof search.text, text);
    if (app->collection.search.fingerprint != NO_FINGERPRINT || strcmp(app->collection.search.text, search.text) != 0)
        begin_search(app, &search);
}

void collection_view_find_sample(struct app *app)
{
    const struct song_sample *samples = app_samples(app);
    const int index = app->place.sample.index;
    if (samples == NULL || index >= app_song(app)->sample_count) {
        app_toast(app, ROLE_TEXT, "%s", samples == NULL ? app_analysis_reason(app) : _("this sample is empty"));
        return;
    }
    const struct search_request search = {.fingerprint = fingerprint_sample(&samples[index])};
    if (search.fingerprint == NO_FINGERPRINT) {
        app_toast(app, ROLE_TEXT, "%s",
                  samples[index].length == 0 ? _("this sample is empty") : _("this sample is too plain to be traced"));
        return;
    }
    text_format(app->collection.sample_name, sizeof app->collection.sample_name, "%02X %s", (unsigned)index + 1,
                app_song(app)->samples[index].name);
    text_trim(app->collection.sample_name);
    app_show_view(app, VIEW_COLLECTION);
    begin_search(app, &search);
}

void collection_view_leave_sample(struct app *app)
{
    collection_view_find_text(app, "");
    app_show_view(app, VIEW_SAMPLES);
}

void collection_view_refresh(struct app *app)
{
    const struct collection_view *collection = &app->collection;
    const struct search_task *latest = collection->search_task != NULL ? collection->search_task : collection->answer;
    start_search(app, latest != NULL ? latest->limit : FIRST_LIMIT);
}

bool collection_view_is_narrowed(const struct collection_view *collection)
{
    return collection->search.fingerprint != NO_FINGERPRINT || collection->search.text[0] != '\0';
}

int collection_view_count(const struct collection_view *collection)
{
    return collection->answer != NULL ? collection->answer->items.count : 0;
}

bool collection_view_shows_results(const struct app *app)
{
    return app->view == VIEW_COLLECTION && collection_view_count(&app->collection) > 0;
}

struct item *collection_view_chosen(const struct collection_view *collection)
{
    return collection->cursor.index < collection_view_count(collection)
               ? collection->answer->items.at[collection->cursor.index]
               : NULL;
}

void collection_view_move(struct app *app, int steps)
{
    struct collection_view *collection = &app->collection;
    cursor_move(&collection->cursor, steps, collection_view_count(collection));
    collection->pending_move = PENDING_MOVE_NONE;
    if (collection->answer == NULL || collection->is_outdated || !collection->answer->found.has_more)
        return;
    if (steps == INT_MAX) {
        start_search(app, INT_MAX);
        collection->pending_move = PENDING_MOVE_END;
    } else if (collection->search_task == NULL &&
               collection->cursor.index + 2 * app->page_height >= collection_view_count(collection)) {
        start_search(app, GROWTH * collection->answer->limit);
    }
}

void collection_view_choose(struct app *app)
{
    struct collection_view *collection = &app->collection;
    if (collection->answer == NULL || collection->is_outdated)
        collection->pending_move = PENDING_MOVE_CHOOSE;
    else if (collection_view_chosen(collection) != NULL)
        lists_play_found(app);
    else if (collection->index_task == NULL &&
             (collection->answer->result != SEARCH_DONE || !collection_view_is_narrowed(collection)))
        indexing_ask_for_folder(app);
}

/* Where the chosen song stands among newer results of the same search. */
static int place_of_chosen(const struct collection_view *collection, const struct items *items)
{
    const struct item *chosen = collection_view_chosen(collection);
    for (int index = 0; index < items->count && chosen != NULL && collection->cursor.index > 0; index++)
        if (strcmp(items->at[index]->path, chosen->path) == 0)
            return index;
    return collection->cursor.index;
}

static void take_answer(struct app *app)
{
    struct collection_view *collection = &app->collection;
    const enum pending_move pending_move = collection->pending_move;
    collection->cursor.index =
        collection->is_outdated ? 0 : place_of_chosen(collection, &collection->search_task->items);
    cancel_search(&collection->answer);
    collection->answer = collection->search_task;
    collection->search_task = NULL;
    collection->is_outdated = false;
    collection->answered_at = app->now;
    collection->pending_move = PENDING_MOVE_NONE;
    cursor_move(&collection->cursor, pending_move == PENDING_MOVE_END ? INT_MAX : 0, collection_view_count(collection));
    if (pending_move == PENDING_MOVE_CHOOSE)
        collection_view_choose(app);
}

bool collection_view_update(struct app *app)
{
    struct collection_view *collection = &app->collection;
    indexing_update(app);
    if (collection->search_task != NULL && task_is_done(&collection->search_task->task))
        take_answer(app);
    /* Another program may have changed the collection while the view was out of sight. */
    const bool was_shown = collection->is_shown;
    collection->is_shown = app->view == VIEW_COLLECTION;
    if (!collection->is_shown)
        return false;
    const bool is_growing =
        collection->index_task != NULL && app->now >= collection->answered_at + REFRESH_WHILE_INDEXING;
    if (collection->search_task == NULL && (!was_shown || is_growing))
        collection_view_refresh(app);
    return collection->index_task != NULL;
}

void collection_view_close(struct collection_view *collection)
{
    cancel_search(&collection->search_task);
    cancel_search(&collection->answer);
    task_cancel(TASK_OF(collection->index_task));
}

/* ---- Indexing */

static void end(struct app *app)
{
    task_cancel(&app->collection.index_task->task);
    app->collection.index_task = NULL;
    collection_view_refresh(app);
}

void indexing_ask_for_folder(struct app *app)
{
    /* Whoever has browsed to a folder has named it already. */
    const bool is_browsing = app->view == VIEW_BROWSER && app->browser.location != NULL && app->browser.archive == NULL;
    app_open_prompt(app, PROMPT_INDEX, is_browsing ? app->browser.location : "");
}

void indexing_begin(struct app *app, const char *folder)
{
    if (!app->options->uses_stored_files)
        return;
    char *expanded = folder != NULL ? path_expand_home(folder) : NULL;
    /* One that is under way is left to end, and this one waits for it. */
    if (app->collection.index_task != NULL)
        task_detach(&app->collection.index_task->task);
    app->collection.index_task = index_task_start(app->options->tasks, expanded);
    app_show_view(app, VIEW_COLLECTION);
    free(expanded);
}

void indexing_toggle(struct app *app)
{
    const struct search_task *answer = app->collection.answer;
    if (app->collection.index_task != NULL) {
        end(app);
        app_toast(app, ROLE_TEXT, "%s", _("indexing stopped; what was read is kept"));
    } else if (answer != NULL && answer->result != SEARCH_DONE) {
        indexing_ask_for_folder(app);
    } else {
        indexing_begin(app, NULL);
    }
}

void indexing_update(struct app *app)
{
    const struct index_task *index_task = app->collection.index_task;
    if (index_task == NULL || !task_is_done(&index_task->task))
        return;
    if (index_task->failure.message[0] != '\0')
        app_toast(app, index_task->succeeded ? ROLE_WARNING : ROLE_ERROR, "%s", index_task->failure.message);
    else
        app_toast(app, ROLE_TEXT,
                  PLURAL("the collection holds %d song", "the collection holds %d songs", index_task->song_count),
                  index_task->song_count);
    if (index_task->lacks_folder && app->prompt.kind == PROMPT_NONE) {
        /* The prompt shows the path, so only the cause that follows it is added. */
        const char *cause = strrchr(index_task->failure.message, ':');
        app_open_prompt(app, PROMPT_INDEX, index_task->folder);
        fail(&app->prompt.error, "%s", cause != NULL ? cause + 2 : index_task->failure.message);
    }
    end(app);
}
