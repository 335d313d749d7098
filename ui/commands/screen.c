/* The commands that choose what the screen shows, and how. */
#include "ui/commands/groups.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "ui/model/app.h"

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
    {"visual", "v", N_("scopes, spectrum or neither"), .handler = cycle_visual},
    {"theme", "t", N_("next theme"), .handler = cycle_theme},
    {"help", "? F1", N_("this help"), .handler = toggle_help},
    {"redraw", "Ctrl-L", N_("redraw"), .handler = redraw},
    {"quit", "q", N_("quit"), .handler = quit},
};

const struct command_group screen_commands = {N_("Screen"), commands, COUNT_OF(commands)};
