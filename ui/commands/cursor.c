/* The commands that move the cursor of a view, and act on what it is on. */
#include "ui/commands/commands.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "module/periods.h"
#include "ui/model/app.h"
#include "ui/model/lists.h"
#include "ui/prompts.h"
#include "ui/views/view.h"

#include <limits.h>

static void cursor_up(struct app *app)
{
    view_move(app, -1);
}

static void cursor_down(struct app *app)
{
    view_move(app, 1);
}

static void turn_page(struct app *app, int direction)
{
    const struct view_kind *kind = view_kind(app->view);
    if (kind->turn_page != NULL && view_is_ready(app))
        kind->turn_page(app, direction);
    else
        view_move(app, direction * max_int(1, app->page_height - 1));
}

static void page_up(struct app *app)
{
    turn_page(app, -1);
}

static void page_down(struct app *app)
{
    turn_page(app, 1);
}

static void cursor_to_start(struct app *app)
{
    view_move(app, -INT_MAX);
}

static void cursor_to_end(struct app *app)
{
    view_move(app, INT_MAX);
}

/* Backs out a step at a time: of a wait, of a filter, of the help, and then to the pattern as it plays. */
static void follow(struct app *app)
{
    const struct listing *listing = lists_listing(app);
    if ((app_waits_noticeably(app) && lists_stop_waiting(app)) ||
        (app->view == VIEW_COLLECTION && collection_view_back_out(app)))
        return;
    if (listing != NULL && listing->filter[0] != '\0')
        lists_set_filter(app, "");
    else if (app->view == VIEW_SONG && app->findings.chosen != 0)
        app->findings.chosen = app->place.details_scroll = 0;
    else if (app->view == VIEW_HELP && app->help.filter[0] != '\0')
        app->help.filter[0] = '\0';
    else if (app->view == VIEW_HELP)
        app_show_view(app, app->earlier_view);
    else if (app_song(app) != NULL && !((app->view == VIEW_SONG || app->view == VIEW_ROLL) && app->place.browsing))
        app_show_view(app, VIEW_PATTERN);
    app->place.browsing = false;
}

static enum prompt_kind search_kind(struct app *app)
{
    if (app->view == VIEW_COLLECTION)
        return PROMPT_FIND;
    if (app->view == VIEW_HELP || lists_listing(app) != NULL)
        return PROMPT_FILTER;
    return app_song(app) != NULL ? PROMPT_SEARCH : PROMPT_NONE;
}

static void search(struct app *app)
{
    prompts_open(app, search_kind(app));
}

static void search_again(struct app *app)
{
    if (search_kind(app) == PROMPT_SEARCH)
        prompts_search_again(app);
    else
        search(app);
}

static bool search_for(struct app *app, const char *text, struct failure *failure)
{
    if (search_kind(app) == PROMPT_NONE)
        return fail(failure, _("nothing is playing yet"));
    prompts_answer(app, search_kind(app), text);
    return true;
}

static void step_note(struct app *app, int direction)
{
    app->audition_note = clamp_int(app->audition_note + direction, NOTE_C1, NOTE_C1 + PERIODS_PER_ROW - 1);
    view_choose(app);
}

static void note_down(struct app *app)
{
    step_note(app, -1);
}

static void note_up(struct app *app)
{
    step_note(app, 1);
}

static const struct command_argument search_argument = {N_("TEXT"), search_for};

static const struct command commands[] = {
    {"up", "Up k", N_("cursor up"), .handler = cursor_up},
    {"down", "Down j", N_("cursor down"), .handler = cursor_down},
    {"page-up", "PgUp Ctrl-B", N_("a page up"), .handler = page_up},
    {"page-down", "PgDn Ctrl-F", N_("a page down"), .handler = page_down},
    {"first", "Home", N_("to the start"), .handler = cursor_to_start},
    {"last", "End G", N_("to the end"), .handler = cursor_to_end},
    {"choose", "Enter", N_("play or open what is chosen"), .handler = view_choose, .views = ~IN_VIEW(VIEW_CHANNELS),
     .only_there = true},
    {"follow", "f Esc", N_("back out, and follow the music"), .handler = follow,
     .views = IN_VIEW(VIEW_PATTERN) | IN_VIEW(VIEW_ROLL)},
    {"search", "/", N_("find a cell, or filter the list"), .handler = search, .argument = &search_argument,
     .views = IN_VIEW(VIEW_PATTERN) | LIST_VIEWS},
    {"search-again", "N", N_("find the next cell"), .handler = search_again, .views = IN_VIEW(VIEW_PATTERN)},
    {"note-down", "<", N_("audition a semitone lower"), .handler = note_down, .needs_song = true,
     .views = IN_VIEW(VIEW_SAMPLES), .only_there = true},
    {"note-up", ">", N_("audition a semitone higher"), .handler = note_up, .needs_song = true,
     .views = IN_VIEW(VIEW_SAMPLES), .only_there = true},
    {"piano", "P", N_("play the sample on a piano"), .handler = piano_open, .needs_song = true,
     .views = IN_VIEW(VIEW_SAMPLES) | IN_VIEW(VIEW_PATTERN)},
};

const struct command_group cursor_commands = {N_("Looking around"), commands, COUNT_OF(commands)};
