/* The commands that choose the view, and how it looks. */
#include "base/i18n.h"
#include "base/numbers.h"
#include "ui/commands/commands.h"
#include "ui/model/app.h"

static void cycle_visual(struct app *app)
{
    static const char *const names[VISUAL_COUNT] = {N_("scopes"), N_("the spectrum"), N_("only the rows")};
    app->display.visual = (enum visual)(((int)app_visual(app) + 1) % VISUAL_COUNT);
    if (app_visual(app) != app->display.visual)
        app_toast(app, ROLE_TEXT, "%s", app_analysis_reason(app));
    else if (app->view != VIEW_PATTERN)
        app_toast(app, ROLE_TEXT, _("the Pattern view now shows: %s"), _(names[app->display.visual]));
}

static void cycle_cells(struct app *app)
{
    static const char *const names[CELL_FORMAT_COUNT] = {
        [CELL_AUTOMATIC] = N_("cells: as wide as fits"),
        [CELL_WITH_VOLUME] = N_("cells: note, sample, volume and effect"),
        [CELL_WHOLE] = N_("cells: note, sample and effect"),
        [CELL_NOTE_AND_EFFECT] = N_("cells: note and effect"),
        [CELL_NOTE_AND_SAMPLE] = N_("cells: note and sample"),
        [CELL_NOTE] = N_("cells: note alone"),
    };
    enum cell_format *format = &app->display.cell_format;
    *format = (enum cell_format)(((int)*format + 1) % CELL_FORMAT_COUNT);
    if (*format == CELL_WITH_VOLUME && !app_song(app)->abilities.volume_column)
        *format = CELL_WHOLE;
    app_toast(app, ROLE_TEXT, "%s", _(names[*format]));
}

static void toggle_empty_channels(struct app *app)
{
    app->display.hide_empty = !app->display.hide_empty;
    app_toast(app, ROLE_TEXT, "%s", app->display.hide_empty ? _("empty channels hidden") : _("all channels shown"));
}

static void show_findings(struct app *app)
{
    app_show_view(app, VIEW_SONG);
    app->findings.chosen = max_int(app->findings.chosen, 1);
}

static void toggle_written_notes(struct app *app)
{
    app->display.written_notes = !app->display.written_notes;
    app_toast(app, ROLE_TEXT, "%s", app->display.written_notes ? _("notes as written") : _("notes as heard"));
}

static void set_theme(struct app *app, int theme)
{
    app->display.appearance.theme = (enum theme)theme;
    app->wants_refresh = true;
    app_toast(app, ROLE_TEXT, _("theme: %s"), theme_words[theme]);
}

static void cycle_theme(struct app *app)
{
    set_theme(app, ((int)app->display.appearance.theme + 1) % THEME_COUNT);
}

static bool theme_by_word(struct app *app, const char *text, struct failure *failure)
{
    int theme = 0;
    if (!commands_read_word(text, theme_words, &theme, failure))
        return false;
    set_theme(app, theme);
    return true;
}

static const char *const help_words[] = {"keys", "effects", "screen", NULL};

static bool help_by_word(struct app *app, const char *text, struct failure *failure)
{
    int page = 0;
    if (!commands_read_word(text, help_words, &page, failure))
        return false;
    app_show_view(app, VIEW_HELP);
    app->help = (struct help_state){.page = (enum help_page)page};
    return true;
}

static void open_command_line(struct app *app)
{
    app_open_prompt(app, PROMPT_COMMAND, "");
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

static const struct command_argument theme_argument = {N_("NAME"), theme_by_word, theme_words};
static const struct command_argument help_argument = {N_("PAGE"), help_by_word, help_words};

static const struct command screen_table[] = {
    {"visual", "v", N_("scopes, spectrum or neither"), .handler = cycle_visual, .views = IN_VIEW(VIEW_PATTERN)},
    {"cell-width", "c", N_("next width of cells"), .handler = cycle_cells, .needs_song = true,
     .views = IN_VIEW(VIEW_PATTERN)},
    {"hide-empty", "H", N_("hide or show empty channels"), .handler = toggle_empty_channels,
     .views = IN_VIEW(VIEW_PATTERN) | IN_VIEW(VIEW_CHANNELS)},
    {"check", "none", N_("waste, sync marks and replayers' quirks"), .handler = show_findings, .needs_song = true,
     .views = IN_VIEW(VIEW_SONG)},
    {"written-notes", "none", N_("notes as written, or as heard"), .handler = toggle_written_notes,
     .views = IN_VIEW(VIEW_CHANNELS) | IN_VIEW(VIEW_ROLL)},
    {"theme", "t", N_("next theme"), .handler = cycle_theme, .argument = &theme_argument},
    {"command", ":", N_("any command, by its name"), .handler = open_command_line},
    {"help", "? F1", N_("help"), .handler = toggle_help, .argument = &help_argument},
    {"redraw", "Ctrl-L", N_("redraw"), .handler = redraw},
    {"quit", "q", N_("quit"), .handler = quit},
};

const struct command_group screen_commands = {N_("Screen"), screen_table, COUNT_OF(screen_table)};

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

static const struct command views_table[] = {
    {"next-view", "Tab", N_("next view"), .handler = next_view},
    {"previous-view", "Shift-Tab", N_("previous view"), .handler = previous_view},
    VIEW_TABLE(COMMAND)
};
/* clang-format on */

const struct command_group views_commands = {N_("Views"), views_table, COUNT_OF(views_table)};
