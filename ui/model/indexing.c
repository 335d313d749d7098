/* Making the collection and bringing it up to date, in the background. */
#include "ui/model/finder.h"

#include "base/i18n.h"
#include "base/text.h"
#include "files/path.h"
#include "ui/model/app.h"

#include <stdlib.h>

static void end(struct app *app)
{
    task_cancel(&app->finder.indexer->task);
    app->finder.indexer = NULL;
    finder_refresh(app);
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
    if (app->finder.indexer != NULL)
        task_detach(&app->finder.indexer->task);
    app->finder.indexer = indexer_start(app->options->loader, expanded);
    app_show_view(app, VIEW_COLLECTION);
    free(expanded);
}

void indexing_toggle(struct app *app)
{
    const struct seeker *answer = app->finder.answer;
    if (app->finder.indexer != NULL) {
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
    const struct indexer *indexer = app->finder.indexer;
    if (indexer == NULL || !task_is_done(&indexer->task))
        return;
    if (indexer->failure.message[0] != '\0')
        app_toast(app, indexer->succeeded ? ROLE_WARNING : ROLE_ERROR, "%s", indexer->failure.message);
    else
        app_toast(app, ROLE_TEXT,
                  PLURAL("the collection holds %d song", "the collection holds %d songs", indexer->song_count),
                  indexer->song_count);
    if (indexer->lacks_folder && app->prompt.kind == PROMPT_NONE) {
        app->prompt = (struct prompt){.kind = PROMPT_INDEX};
        text_copy(app->prompt.text, sizeof app->prompt.text, indexer->folder);
    }
    end(app);
}
