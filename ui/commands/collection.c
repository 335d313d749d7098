/* The commands that search the collection, and keep it up to date. */
#include "ui/commands/groups.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "ui/model/lists.h"
#include "ui/prompts.h"

static void find(struct app *app)
{
    app_show_view(app, VIEW_COLLECTION);
    prompts_open(app, PROMPT_FIND);
}

/* Elsewhere no sample is seen to be chosen, so the key first leads to where one is. */
static void find_sample(struct app *app)
{
    if (app->view == VIEW_SAMPLES)
        collection_view_find_sample(app);
    else
        app_show_view(app, VIEW_SAMPLES);
}

static void queue_found(struct app *app)
{
    if (collection_view_shows_results(app))
        lists_queue_all_found(app);
}

static const struct command commands[] = {
    {"find", "F", N_("find in the collection"), .handler = find},
    {"find-sample", "O", N_("other songs with this sample"), .handler = find_sample, .needs_song = true},
    {"queue-found", "W", N_("queue all that was found"), .handler = queue_found},
    {"index-folder", "I", N_("add a folder to the collection"), .handler = indexing_ask_for_folder},
    {"index", "U", N_("update the collection, or stop"), .handler = indexing_toggle},
};

const struct command_group collection_commands = {N_("Collection"), commands, COUNT_OF(commands)};
