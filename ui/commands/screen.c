/* The commands that choose what the screen shows, and how. */
#include "ui/commands/groups.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "ui/model/app.h"

/* The help is not among the views that take turns. */
static void step_view(struct app *app, int direction)
{
    const int from = (int)(app->view == VIEW_HELP ? app->earlier_view : app->view);
    app_show_view(app, (enum view)((from + direction + VIEW_HELP) % VIEW_HELP));
}

static void next_view(struct app *app)
{
    step_view(app, 1);
}

static void previous_view(struct app *app)
{
    step_view(app, -1);
}

static void cycle_visual(struct app *app)
{
    app->display.visual = (enum visual)(((int)app_visual(app) + 1) % VISUAL_COUNT);
}

static void cycle_theme(struct app *app)
{
    struct look *look = &app->display.look;
    look->theme = (enum theme)(((int)look->theme + 1) % THEME_COUNT);
    app->wants_refresh = true;
    app_toast(app, ROLE_TEXT, _("theme: %s"), theme_words[look->theme]);
}

static void toggle_help(struct app *app)
{
    app_toggle_view(app, VIEW_HELP);
}

static void redraw(struct app *app)
{
    app->wants_refresh = true;
    if (app->view == VIEW_BROWSER)
        browser_reload(&app->browser);
}

static void quit(struct app *app)
{
    app->quitting = true;
}

static const struct command commands[] = {
    {"next-view", "Tab", N_("next view"), .handler = next_view},
    {"previous-view", "Shift-Tab", N_("previous view"), .handler = previous_view},
    {"visual", "v", N_("scopes, spectrum or neither"), .handler = cycle_visual},
    {"theme", "t", N_("next theme"), .handler = cycle_theme},
    {"help", "? F1", N_("this help"), .handler = toggle_help},
    {"redraw", "Ctrl-L", N_("redraw"), .handler = redraw},
    {"quit", "q", N_("quit"), .handler = quit},
};

const struct command_group screen_commands = {N_("Screen"), commands, COUNT_OF(commands)};
