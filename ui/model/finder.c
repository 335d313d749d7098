#include "ui/model/finder.h"

#include "base/i18n.h"
#include "base/text.h"
#include "collection/index/fingerprint.h"
#include "ui/model/following.h"
#include "ui/model/lists.h"

#include <limits.h>
#include <string.h>

#define REFRESH_WHILE_INDEXING SECOND

/* A search is quick because it stops at a few pages. More are sought as the cursor nears their end. */
enum { FIRST_LIMIT = 200, GROWTH = 8 };

static void dismiss(struct seeker **seeker)
{
    task_cancel(TASK_OF(*seeker));
    *seeker = NULL;
}

static void seek(struct app *app, int limit)
{
    dismiss(&app->finder.seeker);
    if (app->options->uses_stored_files)
        app->finder.seeker = seeker_start(app->options->loader, &app->finder.search, limit);
}

static void begin_search(struct app *app, const struct search *search)
{
    app->finder.search = *search;
    app->finder.wish = FINDER_WISH_NONE;
    seek(app, FIRST_LIMIT);
    app->finder.is_outdated = app->finder.seeker != NULL;
}

void finder_find_text(struct app *app, const char *text)
{
    struct search search = {.fingerprint = NO_FINGERPRINT};
    text_copy(search.text, sizeof search.text, text);
    if (app->finder.search.fingerprint != NO_FINGERPRINT || strcmp(app->finder.search.text, search.text) != 0)
        begin_search(app, &search);
}

void finder_find_sample(struct app *app)
{
    const struct song_sample *samples = following_samples(app);
    const int index = app->place.sample.index;
    if (samples == NULL || index >= app_song(app)->sample_count) {
        app_toast(app, ROLE_TEXT, "%s", samples == NULL ? following_excuse(app) : _("this sample is empty"));
        return;
    }
    const struct search search = {.fingerprint = fingerprint_sample(&samples[index])};
    if (search.fingerprint == NO_FINGERPRINT) {
        app_toast(app, ROLE_TEXT, "%s",
                  samples[index].length == 0 ? _("this sample is empty") : _("this sample is too plain to be traced"));
        return;
    }
    text_format(app->finder.sample_name, sizeof app->finder.sample_name, "%02X %s", (unsigned)index + 1,
                app_song(app)->samples[index].name);
    text_trim(app->finder.sample_name);
    app_show_view(app, VIEW_COLLECTION);
    begin_search(app, &search);
}

void finder_leave_sample(struct app *app)
{
    finder_find_text(app, "");
    app_show_view(app, VIEW_SAMPLES);
}

void finder_refresh(struct app *app)
{
    const struct finder *finder = &app->finder;
    const struct seeker *latest = finder->seeker != NULL ? finder->seeker : finder->answer;
    seek(app, latest != NULL ? latest->limit : FIRST_LIMIT);
}

bool finder_is_narrowed(const struct finder *finder)
{
    return finder->search.fingerprint != NO_FINGERPRINT || finder->search.text[0] != '\0';
}

int finder_count(const struct finder *finder)
{
    return finder->answer != NULL ? finder->answer->items.count : 0;
}

bool finder_shows_results(const struct app *app)
{
    return app->view == VIEW_COLLECTION && finder_count(&app->finder) > 0;
}

struct item *finder_chosen(const struct finder *finder)
{
    return finder->cursor.index < finder_count(finder) ? finder->answer->items.at[finder->cursor.index] : NULL;
}

void finder_move(struct app *app, int steps)
{
    struct finder *finder = &app->finder;
    cursor_move(&finder->cursor, steps, finder_count(finder));
    finder->wish = FINDER_WISH_NONE;
    if (finder->answer == NULL || finder->is_outdated || !finder->answer->found.has_more)
        return;
    if (steps == INT_MAX) {
        seek(app, INT_MAX);
        finder->wish = FINDER_WISH_END;
    } else if (finder->seeker == NULL && finder->cursor.index + 2 * app->page_height >= finder_count(finder)) {
        seek(app, GROWTH * finder->answer->limit);
    }
}

void finder_choose(struct app *app)
{
    struct finder *finder = &app->finder;
    if (finder->answer == NULL || finder->is_outdated)
        finder->wish = FINDER_WISH_CHOOSE;
    else if (finder_chosen(finder) != NULL)
        lists_play_found(app);
    else if (finder->indexer == NULL && (finder->answer->result != SEEK_DONE || !finder_is_narrowed(finder)))
        indexing_ask_for_folder(app);
}

/* Where the chosen song stands among newer results of the same search. */
static int place_of_chosen(const struct finder *finder, const struct items *items)
{
    const struct item *chosen = finder_chosen(finder);
    for (int index = 0; index < items->count && chosen != NULL && finder->cursor.index > 0; index++)
        if (strcmp(items->at[index]->path, chosen->path) == 0)
            return index;
    return finder->cursor.index;
}

static void take_answer(struct app *app)
{
    struct finder *finder = &app->finder;
    const enum finder_wish wish = finder->wish;
    finder->cursor.index = finder->is_outdated ? 0 : place_of_chosen(finder, &finder->seeker->items);
    dismiss(&finder->answer);
    finder->answer = finder->seeker;
    finder->seeker = NULL;
    finder->is_outdated = false;
    finder->answered_at = app->now;
    finder->wish = FINDER_WISH_NONE;
    cursor_move(&finder->cursor, wish == FINDER_WISH_END ? INT_MAX : 0, finder_count(finder));
    if (wish == FINDER_WISH_CHOOSE)
        finder_choose(app);
}

bool finder_update(struct app *app)
{
    struct finder *finder = &app->finder;
    indexing_update(app);
    if (finder->seeker != NULL && task_is_done(&finder->seeker->task))
        take_answer(app);
    /* Another program may have changed the collection while the view was out of sight. */
    const bool was_shown = finder->is_shown;
    finder->is_shown = app->view == VIEW_COLLECTION;
    if (!finder->is_shown)
        return false;
    const bool is_growing = finder->indexer != NULL && app->now >= finder->answered_at + REFRESH_WHILE_INDEXING;
    if (finder->seeker == NULL && (!was_shown || is_growing))
        finder_refresh(app);
    return finder->indexer != NULL;
}

void finder_close(struct finder *finder)
{
    dismiss(&finder->seeker);
    dismiss(&finder->answer);
    task_cancel(TASK_OF(finder->indexer));
}
