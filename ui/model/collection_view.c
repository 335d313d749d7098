#include "ui/model/collection_view.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/path.h"
#include "playlist/fingerprint.h"
#include "ui/model/app.h"
#include "ui/model/lists.h"

#include <stdlib.h>
#include <string.h>

#define REFRESH_WHILE_INDEXING SECOND

void collection_view_refresh(struct app *app)
{
    struct collection_view *collection = &app->collection;
    task_cancel(TASK_OF(collection->search_task));
    collection->search_task = NULL;
    if (collection->catalog == NULL)
        return;
    collection->search.order = collection->order;
    collection->presence_count = atomic_load(&collection->catalog->presence_count);
    collection->search_task =
        search_task_start(app->options->tasks, collection->catalog, app_user_data(app), &collection->search);
}

/* For other songs than those shown, so the cursor starts at the top. */
static void begin_new_search(struct app *app)
{
    app->collection.search.first_line = 0;
    app->collection.plays_answer = false;
    app->collection.is_outdated = app->options->uses_stored_files;
    collection_view_refresh(app);
}

static void load_catalog(struct app *app)
{
    struct collection_view *collection = &app->collection;
    task_cancel(TASK_OF(collection->catalog_task));
    if (app->options->uses_stored_files)
        collection->catalog_task = catalog_task_start(app->options->tasks, collection->catalog);
}

void collection_view_find_text(struct app *app, const char *text)
{
    struct search_request *search = &app->collection.search;
    app->collection.is_in_pane = false;
    if (search->fingerprint == NO_FINGERPRINT && strncmp(search->text, text, sizeof search->text - 1) == 0)
        return;
    text_copy(search->text, sizeof search->text, text);
    search->fingerprint = NO_FINGERPRINT;
    begin_new_search(app);
}

/* ---- The left pane */

static void add_pane_row(struct collection_view *collection, struct pane_row row)
{
    const struct search_request *search = &collection->search;
    if (row.scope == search->scope &&
        (row.scope != SCOPE_FOLDER || strcmp(collection->catalog->folders[row.folder].path, search->folder) == 0))
        collection->pane_cursor.index = collection->pane_count;
    collection->pane[collection->pane_count++] = row;
}

/* The user's own folders are always open. */
static void list_pane(struct collection_view *collection)
{
    const struct catalog *catalog = collection->catalog;
    const int open = catalog_find_folder(catalog, collection->open_folder);
    collection->pane =
        memory_resize(collection->pane, SCOPE_FOLDER + (size_t)catalog->folder_count, sizeof *collection->pane);
    collection->pane_count = collection->pane_cursor.index = 0;
    for (enum search_scope scope = 0; scope < SCOPE_FOLDER; scope++)
        add_pane_row(collection, (struct pane_row){scope, NO_FOLDER});
    for (int folder = 0; folder < catalog->folder_count;) {
        add_pane_row(collection, (struct pane_row){SCOPE_FOLDER, folder});
        const bool is_open = catalog->folders[folder].depth == 0 || catalog_folder_holds(catalog, folder, open);
        folder = is_open ? folder + 1 : catalog->folders[folder].end;
    }
}

static void show_scope(struct app *app, struct pane_row row)
{
    struct collection_view *collection = &app->collection;
    collection->search = (struct search_request){.scope = row.scope};
    if (row.scope == SCOPE_HISTORY)
        collection->order = (struct sort_order){0};
    if (row.scope == SCOPE_FOLDER)
        text_copy(collection->search.folder, SEARCH_FOLDER_SIZE, collection->catalog->folders[row.folder].path);
    if (collection->catalog != NULL)
        list_pane(collection);
    begin_new_search(app);
}

void collection_view_show_all(struct app *app)
{
    if (app->collection.search.scope != SCOPE_ALL)
        show_scope(app, (struct pane_row){SCOPE_ALL, NO_FOLDER});
}

void collection_view_fold(struct app *app, int direction)
{
    struct collection_view *collection = &app->collection;
    const int chosen = collection->pane_count > 0 ? collection->pane[collection->pane_cursor.index].folder : NO_FOLDER;
    if (chosen == NO_FOLDER)
        return;
    const struct catalog *catalog = collection->catalog;
    const int parent = catalog->folders[chosen].parent;
    const bool is_open = catalog->folders[chosen].end > chosen + 1 &&
                         catalog_folder_holds(catalog, chosen, catalog_find_folder(catalog, collection->open_folder));
    if (direction < 0 && parent != NO_FOLDER && !is_open)
        show_scope(app, (struct pane_row){SCOPE_FOLDER, parent});
    else if (direction > 0 ? !is_open : parent != NO_FOLDER)
        text_copy(collection->open_folder, SEARCH_FOLDER_SIZE, catalog->folders[direction > 0 ? chosen : parent].path);
    list_pane(collection);
}

void collection_view_go_up(struct app *app)
{
    if (app->collection.is_in_pane)
        collection_view_fold(app, -1);
    app->collection.is_in_pane = true;
}

/* ---- The songs */

void collection_view_find_sample(struct app *app)
{
    const struct song_sample *samples = app_samples(app);
    const int index = app->place.sample.index;
    if (samples == NULL || index >= app_song(app)->sample_count) {
        app_toast(app, ROLE_TEXT, "%s", samples == NULL ? app_analysis_reason(app) : _("this sample is empty"));
        return;
    }
    const uint64_t fingerprint = fingerprint_sample(&samples[index]);
    if (fingerprint == NO_FINGERPRINT) {
        app_toast(app, ROLE_TEXT, "%s",
                  samples[index].length == 0 ? _("this sample is empty") : _("this sample is too plain to be traced"));
        return;
    }
    text_format(app->collection.sample_name, sizeof app->collection.sample_name, "%02X %s", (unsigned)index + 1,
                app_song(app)->samples[index].name);
    text_trim(app->collection.sample_name);
    app_show_view(app, VIEW_COLLECTION);
    collection_view_show_all(app);
    app->collection.search = (struct search_request){.fingerprint = fingerprint};
    app->collection.is_in_pane = false;
    begin_new_search(app);
}

bool collection_view_back_out(struct app *app)
{
    struct collection_view *collection = &app->collection;
    const bool shows_sample = collection->search.fingerprint != NO_FINGERPRINT;
    if (collection->is_in_pane)
        collection->is_in_pane = false;
    else if (collection_view_is_narrowed(collection))
        collection_view_find_text(app, "");
    else
        return false;
    if (shows_sample && !collection_view_is_narrowed(collection))
        app_show_view(app, VIEW_SAMPLES);
    return true;
}

bool collection_view_is_narrowed(const struct collection_view *collection)
{
    return collection->search.fingerprint != NO_FINGERPRINT || collection->search.text[0] != '\0';
}

int collection_view_count(const struct collection_view *collection)
{
    return collection->answer != NULL ? collection->answer->count : 0;
}

bool collection_view_shows_results(const struct app *app)
{
    return app->view == VIEW_COLLECTION && collection_view_count(&app->collection) > 0;
}

struct item *collection_view_chosen(const struct collection_view *collection)
{
    const int row = collection->cursor.index - collection->page_top;
    return row >= 0 && row < collection->page.count ? collection->page.at[row] : NULL;
}

void collection_view_arrange(struct app *app)
{
    struct collection_view *collection = &app->collection;
    const int count = collection_view_count(collection);
    const int height = max_int(1, app->page_height);
    cursor_reveal(&collection->cursor, count, height);
    const int top = collection->cursor.top;
    const int end = min_int(top + height, count);
    if (top == collection->page_top && end == top + collection->page.count)
        return;
    items_clear(&collection->page);
    collection->page_top = top;
    for (int row = top; row < end; row++)
        items_add(&collection->page, search_create_item(collection->answer, row));
    const int first_line = collection->search.first_line;
    if (count > 0 && collection->answer->has_lines && (top < first_line || end > first_line + SEARCH_LINE_COUNT)) {
        collection->search.first_line = max_int(0, top - max_int(0, SEARCH_LINE_COUNT - height) / 2);
        collection_view_refresh(app);
    }
}

void collection_view_move(struct app *app, int steps)
{
    struct collection_view *collection = &app->collection;
    collection->plays_answer = false;
    if (collection->is_in_pane) {
        cursor_move(&collection->pane_cursor, steps, collection->pane_count);
        if (collection->pane_count > 0)
            show_scope(app, collection->pane[collection->pane_cursor.index]);
    } else {
        cursor_move(&collection->cursor, steps, collection_view_count(collection));
        collection_view_arrange(app);
    }
}

void collection_view_choose(struct app *app)
{
    struct collection_view *collection = &app->collection;
    if (collection->is_in_pane) {
        collection_view_fold(app, 1);
        collection->is_in_pane = false;
    } else if (collection->answer == NULL || collection->is_outdated) {
        collection->plays_answer = true;
    } else if (collection_view_chosen(collection) != NULL) {
        lists_play_found(app);
    } else if (collection->index_task == NULL && collection->catalog->song_count == 0) {
        indexing_ask_for_folder(app);
    }
}

/* Where the chosen song stands among newer results of the same search. At the top, the cursor stays there. */
static int place_of_chosen(const struct collection_view *collection, const struct search_results *results)
{
    const struct item *chosen = collection_view_chosen(collection);
    for (int row = 0; row < results->count && chosen != NULL && collection->cursor.index > 0; row++)
        if (results->rows[row]->contents == chosen->contents &&
            (chosen->contents != 0 || strcmp(results->rows[row]->path, chosen->path) == 0))
            return row;
    return collection->cursor.index;
}

static void take_answer(struct app *app)
{
    struct collection_view *collection = &app->collection;
    struct search_results *results = search_retain(collection->search_task->results);
    task_detach(&collection->search_task->task);
    collection->search_task = NULL;
    collection->cursor.index = collection->is_outdated ? 0 : place_of_chosen(collection, results);
    search_release(collection->answer);
    items_clear(&collection->page);
    collection->answer = results;
    collection->is_outdated = false;
    collection_view_arrange(app);
    if (collection->plays_answer)
        collection_view_choose(app);
    collection->plays_answer = false;
}

static void take_catalog(struct app *app)
{
    struct collection_view *collection = &app->collection;
    struct catalog_task *load = collection->catalog_task;
    const bool has_changed = load->catalog != collection->catalog;
    catalog_release(collection->catalog);
    collection->catalog = catalog_retain(load->catalog);
    collection->failure = load->failure;
    collection->loaded_at = app->now;
    task_detach(&load->task);
    collection->catalog_task = NULL;
    catalog_start_checks(app->options->tasks, collection->catalog);
    if (!has_changed)
        return;
    if (catalog_find_folder(collection->catalog, collection->search.folder) == NO_FOLDER &&
        collection->search.scope == SCOPE_FOLDER)
        collection->search.scope = SCOPE_ALL;
    list_pane(collection);
    collection_view_refresh(app);
}

/* A favourite that has just been dropped keeps its row, so that the same key takes that back. */
static bool has_new_user_data(const struct app *app)
{
    const struct user_data *shown = app->collection.answer->user_data;
    return shown != app_user_data(app) &&
           user_data_count(shown, USER_FAVOURITES) <= user_data_count(app_user_data(app), USER_FAVOURITES);
}

static bool is_stale(const struct app *app)
{
    const struct collection_view *collection = &app->collection;
    return collection->search_task == NULL && collection->answer != NULL &&
           (collection->presence_count != atomic_load(&collection->catalog->presence_count) || has_new_user_data(app));
}

static void end_indexing(struct app *app)
{
    task_cancel(&app->collection.index_task->task);
    app->collection.index_task = NULL;
    load_catalog(app);
}

/* Says how it went, once it has ended. */
static void update_indexing(struct app *app)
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
    end_indexing(app);
}

bool collection_view_update(struct app *app)
{
    struct collection_view *collection = &app->collection;
    update_indexing(app);
    if (collection->catalog_task != NULL && task_is_done(&collection->catalog_task->task))
        take_catalog(app);
    if (collection->search_task != NULL && task_is_done(&collection->search_task->task))
        take_answer(app);
    /* Another program may have changed the collection, or a disk have come, while the view was out of sight. */
    const bool was_shown = collection->is_shown;
    collection->is_shown = app->view == VIEW_COLLECTION;
    if (!collection->is_shown)
        return false;
    const bool is_growing =
        collection->index_task != NULL && app->now >= collection->loaded_at + REFRESH_WHILE_INDEXING;
    if (collection->catalog_task == NULL && (!was_shown || is_growing))
        load_catalog(app);
    if (is_stale(app) ||
        (!was_shown && collection->answer != NULL && collection->answer->user_data != app_user_data(app)))
        collection_view_refresh(app);
    return collection->index_task != NULL;
}

void collection_view_close(struct collection_view *collection)
{
    task_cancel(TASK_OF(collection->catalog_task));
    task_cancel(TASK_OF(collection->search_task));
    task_cancel(TASK_OF(collection->index_task));
    items_clear(&collection->page);
    search_release(collection->answer);
    catalog_release(collection->catalog);
    free(collection->pane);
}

/* ---- Indexing */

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
    if (app->collection.index_task != NULL) {
        end_indexing(app);
        app_toast(app, ROLE_TEXT, "%s", _("indexing stopped; what was read is kept"));
    } else if (app->collection.failure.message[0] != '\0') {
        indexing_ask_for_folder(app);
    } else {
        indexing_begin(app, NULL);
    }
}
