/* The commands of the file browser, the playlist and the collection. */
#include "ui/model/lists.h"
#include "base/i18n.h"
#include "base/numbers.h"
#include "ui/commands/commands.h"
#include "ui/model/app.h"
#include "ui/prompts.h"

static void toggle_browser(struct app *app)
{
    app_toggle_view(app, VIEW_BROWSER);
}

static void go_to_parent(struct app *app)
{
    if (app->view == VIEW_COLLECTION)
        collection_view_go_up(app);
    else
        browser_go_up(&app->browser);
}

static void queue_chosen(struct app *app)
{
    if (app->view == VIEW_BROWSER)
        lists_queue_chosen(app);
    else if (collection_view_shows_results(app))
        lists_queue_found(app);
}

static void move_down(struct app *app)
{
    lists_move_chosen_entry(app, 1);
}

static void move_up(struct app *app)
{
    lists_move_chosen_entry(app, -1);
}

static bool has_songs_to_save(const struct app *app, struct failure *failure)
{
    if (collection_view_shows_results(app))
        return true;
    if (app_playlist(app)->count == 0)
        return fail(failure, _("the playlist is empty"));
    return app_playlist(app)->filter[0] == '\0' || app->playlist.shown.count > 0 ||
           fail(failure, _("Nothing matches the filter."));
}

static void save_playlist(struct app *app)
{
    struct failure failure;
    if (has_songs_to_save(app, &failure))
        prompts_open(app, PROMPT_SAVE);
    else
        app_toast(app, ROLE_TEXT, "%s", failure.message);
}

static bool save_as(struct app *app, const char *name, struct failure *failure)
{
    if (!has_songs_to_save(app, failure))
        return false;
    prompts_answer(app, PROMPT_SAVE, name);
    return true;
}

static const struct command_argument save_argument = {N_("FILE"), save_as, .path = PATH_OF_FILE};

/* Past either end lies the list's own order. */
static void step_sort(struct app *app, int direction)
{
    int key = ((int)lists_order(app).key + direction + SORT_KEY_COUNT) % SORT_KEY_COUNT;
    if (key == SORT_FOLDER && app->view == VIEW_BROWSER)
        key += direction;
    lists_sort_by(app, (enum sort_key)key);
}

static void sort_left(struct app *app)
{
    step_sort(app, -1);
}

static void sort_right(struct app *app)
{
    step_sort(app, 1);
}

static bool sort_as_typed(struct app *app, const char *text, struct failure *failure)
{
    struct sort_order order;
    if (!sort_parse(text, &order, failure))
        return false;
    lists_sort(app, order);
    return true;
}

static const struct command_argument sort_argument = {N_("[-]KEY"), sort_as_typed, sort_words,
                                                      .steps = {"sort-left", "sort-right"}};

static const struct command files_table[] = {
    {"browser", "b", N_("file browser"), .handler = toggle_browser},
    {"parent", "Backspace", N_("up to the folders"), .handler = go_to_parent,
     .views = IN_VIEW(VIEW_BROWSER) | IN_VIEW(VIEW_COLLECTION), .only_there = true},
    {"queue", "e", N_("queue it, or add it to your own list"), .handler = queue_chosen,
     .views = IN_VIEW(VIEW_BROWSER) | IN_VIEW(VIEW_COLLECTION), .only_there = true},
    {"play-next", "E", N_("play this one next"), .handler = lists_play_chosen_next, .views = LIST_VIEWS,
     .only_there = true},
    {"move-down", "J", N_("move the entry down"), .handler = move_down, .views = IN_VIEW(VIEW_PLAYLIST),
     .only_there = true},
    {"move-up", "K", N_("move the entry up"), .handler = move_up, .views = IN_VIEW(VIEW_PLAYLIST), .only_there = true},
    {"sort", "none", N_("sort the list; - reverses"), .argument = &sort_argument, .views = LIST_VIEWS,
     .only_there = true},
    {"sort-left", "<", N_("sort by the column to the left"), .handler = sort_left, .views = LIST_VIEWS,
     .only_there = true},
    {"sort-right", ">", N_("sort by the column to the right"), .handler = sort_right, .views = LIST_VIEWS,
     .only_there = true},
    {"show-playing", "o", N_("show the playing song"), .handler = lists_show_playing, .needs_song = true,
     .views = IN_VIEW(VIEW_PLAYLIST) | IN_VIEW(VIEW_BROWSER)},
    {"remove", "d Del", N_("remove from the playlist"), .handler = lists_remove_chosen_entry,
     .views = IN_VIEW(VIEW_PLAYLIST), .only_there = true},
    {"clear-playlist", "none", N_("empty the playlist"), .handler = lists_clear_playlist,
     .views = IN_VIEW(VIEW_PLAYLIST)},
    {"undo", "Z", N_("undo a change to the playlist"), .handler = lists_undo, .views = LIST_VIEWS},
    {"save-playlist", "S", N_("save the playlist as M3U"), .handler = save_playlist, .argument = &save_argument,
     .views = IN_VIEW(VIEW_PLAYLIST) | IN_VIEW(VIEW_COLLECTION)},
    {"favourite", "*", N_("make it a favourite, or no longer"), .handler = favourites_toggle, .views = LIST_VIEWS},
    {"play-favourites", "V", N_("play the favourites"), .handler = lists_play_favourites},
    {"resume", "R", N_("resume the last play"), .handler = app_resume},
};

const struct command_group files_commands = {N_("Files"), files_table, COUNT_OF(files_table)};

static void find(struct app *app)
{
    app_show_view(app, VIEW_COLLECTION);
    collection_view_show_all(app);
    prompts_open(app, PROMPT_FIND);
}

/* Only the Samples view shows which sample is chosen, so from any other the key opens that view. */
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

static bool find_words(struct app *app, const char *text, struct failure *failure)
{
    (void)failure;
    app_show_view(app, VIEW_COLLECTION);
    collection_view_show_all(app);
    prompts_answer(app, PROMPT_FIND, text);
    return true;
}

static bool index_folder(struct app *app, const char *text, struct failure *failure)
{
    (void)failure;
    prompts_answer(app, PROMPT_INDEX, text);
    return true;
}

static const struct command_argument find_argument = {N_("WORDS"), find_words};
static const struct command_argument index_argument = {N_("FOLDER"), index_folder, .path = PATH_OF_FOLDER};

static const struct command collection_table[] = {
    {"find", "F", N_("find in the collection"), .handler = find, .argument = &find_argument,
     .views = IN_VIEW(VIEW_COLLECTION)},
    {"find-sample", "O", N_("other songs with this sample"), .handler = find_sample, .needs_song = true,
     .views = IN_VIEW(VIEW_SAMPLES)},
    {"queue-found", "W", N_("queue all that was found"), .handler = queue_found, .views = IN_VIEW(VIEW_COLLECTION),
     .only_there = true},
    {"index-folder", "I", N_("add a folder to the collection"), .handler = indexing_ask_for_folder,
     .argument = &index_argument, .views = IN_VIEW(VIEW_BROWSER) | IN_VIEW(VIEW_COLLECTION)},
    {"index", "U", N_("update the collection, or stop"), .handler = indexing_toggle, .views = IN_VIEW(VIEW_COLLECTION)},
};

const struct command_group collection_commands = {N_("Collection"), collection_table, COUNT_OF(collection_table)};
