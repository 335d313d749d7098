/* Making the collection and bringing it up to date, in the background. */
#include "ui/model/collection_view.h"

#include "base/i18n.h"
#include "base/text.h"
#include "files/path.h"
#include "ui/model/app.h"

#include <stdlib.h>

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
    app->prompt = (struct prompt){.kind = PROMPT_INDEX};
    if (is_browsing)
        text_copy(app->prompt.text, sizeof app->prompt.text, app->browser.location);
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
    } else if (answer != NULL && answer->result != SEEK_DONE) {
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
        app->prompt = (struct prompt){.kind = PROMPT_INDEX};
        text_copy(app->prompt.text, sizeof app->prompt.text, index_task->folder);
    }
    end(app);
}
