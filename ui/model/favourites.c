#include "ui/model/favourites.h"

#include "base/i18n.h"
#include "files/path.h"
#include "ui/model/lists.h"

bool favourites_include(const struct app *app, const struct item *item)
{
    return user_data_find(app->user_data, item_contents(item), item->path).is_favourite;
}

static struct item *item_meant(struct app *app)
{
    const struct listing *listing = lists_listing(app);
    if (app->view == VIEW_COLLECTION)
        return collection_view_chosen(&app->collection);
    return listing != NULL ? listing_chosen(listing) : player_item(app->player);
}

void favourites_toggle(struct app *app)
{
    struct item *item = item_meant(app);
    if (item == NULL || !app->options->uses_stored_files)
        return;
    const bool may_be_song = item_kind(item) == ITEM_SONG || item_kind(item) == ITEM_UNEXAMINED;
    if ((may_be_song && !item_is_piped(item)) || favourites_include(app, item))
        items_add(&app->favourites.waiting, item_retain(item));
    else
        app_toast(app, ROLE_WARNING, _("only a song in a file can be a favourite"));
}

static void take_result(struct app *app, struct favourites_task *done)
{
    if (done->songs == NULL) {
        app_toast(app, ROLE_ERROR, "%s: %s", done->path != NULL ? path_name(done->path) : PACKAGE,
                  done->failure.message);
        if (done->item != NULL)
            app->options->complain(app->options->context, done->path, done->failure.message);
        return;
    }
    app_update_user_data(app, done->songs);
    if (done->item != NULL)
        app_toast(app, ROLE_TEXT, done->adds ? _("added to the favourites: %s") : _("no longer a favourite: %s"),
                  item_name(done->item));
}

/* What is asked for follows from the mark on the screen, so it never undoes what another instance has done since. */
static void begin_next(struct app *app)
{
    struct favourites *favourites = &app->favourites;
    struct item *item = favourites->waiting.at[favourites->begun++];
    favourites->task =
        favourites_task_start(app->options->tasks, item, !favourites_include(app, item), favourites->learned);
    if (favourites->begun == favourites->waiting.count) {
        items_clear(&favourites->waiting);
        favourites->begun = 0;
    }
}

static void end_learning(struct app *app)
{
    struct favourites *favourites = &app->favourites;
    favourites->learned = user_data_retain(favourites->learning->learned);
    task_detach(&favourites->learning->task);
    favourites->learning = NULL;
    if (favourites->learned != NULL)
        favourites->task = favourites_task_start(app->options->tasks, NULL, false, favourites->learned);
}

static bool has_changes(const struct favourites *favourites)
{
    return favourites->waiting.count > 0 || (favourites->task != NULL && favourites->task->item != NULL);
}

bool favourites_update(struct app *app)
{
    struct favourites *favourites = &app->favourites;
    if (favourites->task != NULL && task_is_done(&favourites->task->task)) {
        take_result(app, favourites->task);
        task_detach(&favourites->task->task);
        favourites->task = NULL;
    }
    if (favourites->task != NULL)
        return has_changes(favourites);
    if (favourites->has_asked && favourites->waiting.count > 0) {
        begin_next(app);
    } else if (favourites->learning != NULL && task_is_done(&favourites->learning->task)) {
        end_learning(app);
    } else if (!favourites->has_asked && (app_may_read_stored_files(app) || favourites->waiting.count > 0)) {
        favourites->task = favourites_task_start(app->options->tasks, NULL, false, NULL);
        favourites->learning = favourites_task_start_learning(app->options->tasks);
        favourites->has_asked = true;
    }
    return has_changes(favourites);
}

void favourites_close(struct app *app)
{
    struct favourites *favourites = &app->favourites;
    if (has_changes(favourites))
        app->options->complain(app->options->context, favourites->task != NULL ? favourites->task->path : NULL,
                               _("not saved: the disk did not answer in time"));
    task_cancel(TASK_OF(favourites->task));
    task_cancel(TASK_OF(favourites->learning));
    user_data_release(favourites->learned);
    items_clear(&favourites->waiting);
}
