/* The commands that change from one view to another. */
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

/* clang-format off */
#define HANDLER(view, kind, ...) static void show_##kind(struct app *app) { app_show_view(app, view); }
#define COMMAND(view, kind, name, key, help) {"view-" name, key, help, .handler = show_##kind},

VIEW_TABLE(HANDLER)

static const struct command commands[] = {
    {"next-view", "Tab", N_("next view"), .handler = next_view},
    {"previous-view", "Shift-Tab", N_("previous view"), .handler = previous_view},
    VIEW_TABLE(COMMAND)
};
/* clang-format on */

const struct command_group views_commands = {N_("Views"), commands, COUNT_OF(commands)};
