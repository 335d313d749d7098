#include "ui/model/starring.h"

#include "base/i18n.h"
#include "files/path.h"
#include "ui/model/lists.h"

#define LAST_CHANCE SECOND

bool starring_holds(const struct app *app, const struct item *item)
{
    return favourites_hold(&app->starring.songs, item->path);
}

static struct item *item_meant(struct app *app)
{
    const struct listing *listing = lists_listing(app);
    if (app->view == VIEW_COLLECTION)
        return collection_view_chosen(&app->collection);
    return listing != NULL ? listing_chosen(listing) : app->player.current.item;
}

void starring_toggle(struct app *app)
{
    struct item *item = item_meant(app);
    if (item == NULL || !app->options->uses_stored_files)
        return;
    const bool may_be_song = item_kind(item) == ITEM_SONG || item_kind(item) == ITEM_UNEXAMINED;
    if ((may_be_song && !item_is_piped(item)) || starring_holds(app, item))
        items_add(&app->starring.waiting, item_retain(item));
    else
        app_toast(app, ROLE_WARNING, _("only a song in a file can be a favourite"));
}

static void take_result(struct app *app, struct favourites_task *done)
{
    if (done->has_failed) {
        app_toast(app, ROLE_ERROR, "%s: %s", done->path != NULL ? path_name(done->path) : PACKAGE,
                  done->failure.message);
        if (done->item != NULL)
            app->options->complain(app->options->context, done->path, done->failure.message);
        return;
    }
    hash_set_free(&app->starring.songs);
    app->starring.songs = done->songs;
    done->songs = (struct hash_set){0};
    if (done->item != NULL)
        app_toast(app, ROLE_TEXT, done->adds ? _("added to the favourites: %s") : _("no longer a favourite: %s"),
                  item_name(done->item));
}

/* What is asked for follows from the mark on the screen, so it never undoes what another instance has done since. */
static void begin_next(struct app *app)
{
    struct starring *starring = &app->starring;
    struct item *item = starring->waiting.at[starring->begun++];
    starring->task = favourites_start(app->options->tasks, item, !starring_holds(app, item));
    if (starring->begun == starring->waiting.count) {
        items_clear(&starring->waiting);
        starring->begun = 0;
    }
}

void starring_update(struct app *app)
{
    struct starring *starring = &app->starring;
    if (starring->task != NULL && task_is_done(&starring->task->task)) {
        take_result(app, starring->task);
        task_detach(&starring->task->task);
        starring->task = NULL;
    }
    if (starring->task != NULL)
        return;
    if (starring->has_asked && starring->waiting.count > 0) {
        begin_next(app);
    } else if (!starring->has_asked && (app_may_read_stored_files(app) || starring->waiting.count > 0)) {
        starring->task = favourites_start(app->options->tasks, NULL, false);
        starring->has_asked = true;
    }
}

static bool has_changes(const struct starring *starring)
{
    return starring->waiting.count > 0 || (starring->task != NULL && starring->task->item != NULL);
}

void starring_close(struct app *app)
{
    struct starring *starring = &app->starring;
    const nanoseconds deadline = clock_now() + LAST_CHANCE;
    while (has_changes(starring) && clock_now() < deadline) {
        waker_wait(player_waker(&app->player), clock_now() + MILLISECOND);
        starring_update(app);
    }
    if (has_changes(starring))
        app->options->complain(app->options->context, starring->task != NULL ? starring->task->path : NULL,
                               _("not saved: the disk did not answer in time"));
    task_cancel(TASK_OF(starring->task));
    items_clear(&starring->waiting);
    hash_set_free(&starring->songs);
}
