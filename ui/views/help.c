/* The help: the keys as they are bound, the effects of this song's tracker, and how to read the screen. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/screen/graphics.h"
#include "ui/views/pager.h"
#include "ui/views/widgets.h"

enum { NARROWEST_COLUMN = 40, MOST_COLUMNS = 4, LONGEST_SCROLL = 1000 };

/* A command without a key is shown as it is typed, and a filter finds any by its name. */
static void add_command(struct pager *pager, const struct binding *binding, const char *help)
{
    const struct command *command = binding->command;
    const char *filter = pager->filter;
    char keys[160];
    bindings_summarise(binding, keys, sizeof keys);
    if (keys[0] == '\0')
        text_format(keys, sizeof keys, ":%s", command->name);
    if (filter != NULL && unicode_contains(command->name, filter))
        pager->filter = NULL;
    pager_add(pager, ROLE_TITLE, keys, ROLE_TEXT, _(help));
    pager->filter = filter;
}

static void add_keys_of_view(struct pager *pager, const struct bindings *bindings, enum view view)
{
    const struct binding *choose = bindings_named(bindings, "choose");
    char heading[128];
    pager_add_heading(pager, text_format(heading, sizeof heading, _("In this view: %s"), _(view_kind(view)->title)));
    if (view_kind(view)->choose_help != NULL)
        add_command(pager, choose, view_kind(view)->choose_help);
    for (const struct binding *binding = bindings->at; binding < bindings->at + bindings->count; binding++)
        if (binding != choose && command_belongs_to(binding->command, view))
            add_command(pager, binding, binding->command->help);
}

/* Those that work only in other views are left out, unless a filter asks for them. */
static void add_other_keys(struct pager *pager, const struct bindings *bindings, enum view view)
{
    const struct command_group *group = NULL;
    for (const struct binding *binding = bindings->at; binding < bindings->at + bindings->count; binding++) {
        const struct command *command = binding->command;
        if (command_belongs_to(command, view) || (!command_works_in(command, view) && pager->filter == NULL))
            continue;
        if (binding->group != group)
            pager_add_heading(pager, _(binding->group->heading));
        group = binding->group;
        add_command(pager, binding, command->help);
    }
}

static void add_prompt_keys(struct pager *pager)
{
    pager_add_heading(pager, _("At a prompt"));
    pager_add(pager, ROLE_TITLE, "Tab", ROLE_TEXT, _("complete a command or a path"));
    pager_add(pager, ROLE_TITLE, "Up", ROLE_TEXT, _("earlier entries"));
    pager_add(pager, ROLE_TITLE, "Ctrl-A Ctrl-E", ROLE_TEXT, _("to the start, the end"));
    pager_add(pager, ROLE_TITLE, "Ctrl-W Ctrl-U", ROLE_TEXT, _("erase a word, all before it"));
}

static void add_mouse(struct pager *pager)
{
    pager_add_heading(pager, _("Mouse"));
    pager_add(pager, ROLE_TITLE, _("Click"), ROLE_TEXT,
              _("mute a channel, jump to a position or a time, choose a row, sort a column, follow a hint"));
    pager_add(pager, ROLE_TITLE, _("Right click"), ROLE_TEXT, _("solo a channel"));
    pager_add(pager, ROLE_TITLE, _("Wheel"), ROLE_TEXT, _("scroll"));
}

static const struct effect_summary signs[] = {
    {.digits = "↑ ↓", .meaning = N_("the volume slides up, down"), .kind = EFFECT_KIND_VOLUME},
    {.digits = "v", .meaning = N_("another volume effect"), .kind = EFFECT_KIND_VOLUME},
    {.digits = "~", .meaning = N_("a pitch effect"), .kind = EFFECT_KIND_PITCH},
    {.digits = "p", .meaning = N_("a pan effect"), .kind = EFFECT_KIND_PAN},
    {.digits = ">", .meaning = N_("a jump or change of speed"), .kind = EFFECT_KIND_FLOW},
    {.digits = "+", .meaning = N_("any other effect"), .kind = EFFECT_KIND_OTHER},
    {0},
};

static void add_summaries(struct pager *pager, const char *heading, const struct effect_summary *effect)
{
    if (effect == NULL)
        return;
    pager_add_heading(pager, heading);
    for (; effect->digits != NULL; effect++) {
        char meaning[160];
        text_copy(meaning, sizeof meaning, _(effect->meaning));
        if (effect->legend != NULL)
            text_append(meaning, sizeof meaning, ": %s", _(effect->legend));
        pager_add(pager, pattern_effect_role(effect->kind), effect->digits, ROLE_TEXT, meaning);
    }
}

static void add_screen_guide(struct pager *pager)
{
    static const struct {
        const char *label; /* NULL for a heading */
        const char *text;
    } lines[] = {
        {NULL, N_("A cell: C-3 01 A30")},
        {"C-3", N_("the note: C in octave 3")},
        {"01", N_("the sample that plays it: a short recording")},
        {"A30", N_("an effect, in hexadecimal: A slides the volume, and 30 says up by 3")},
        {NULL, N_("In the top line")},
        {"M.K.", N_("the file's format: this one is the usual MOD, with four channels")},
        {"A1200", N_("the Amiga whose sound is played: the A1200 is bright, the A500 warm")},
        {NULL, N_("How a song is built")},
        {N_("channel"), N_("a column; it sounds one note at a time")},
        {N_("row"), N_("one step in time, played from the top down")},
        {N_("pat"), N_("a pattern: a page of rows, mostly 64")},
        {N_("pos"), N_("a position in the list of patterns that is the song; a pattern may come again")},
        {N_("speed"), N_("ticks in a row; BPM sets how fast they pass")},
    };
    for (int index = 0; index < COUNT_OF(lines); index++) {
        if (lines[index].label == NULL)
            pager_add_heading(pager, _(lines[index].text));
        else
            pager_add(pager, ROLE_TITLE, _(lines[index].label), ROLE_TEXT, _(lines[index].text));
    }
}

static struct pager help_text(const struct app *app)
{
    const struct song *song = app_song(app);
    struct pager pager = {.filter = app->help.filter[0] != '\0' ? app->help.filter : NULL};
    if (app->help.page == HELP_KEYS) {
        add_keys_of_view(&pager, &app->display.bindings, app->earlier_view);
        add_other_keys(&pager, &app->display.bindings, app->earlier_view);
        add_prompt_keys(&pager);
        if (app->display.mouse)
            add_mouse(&pager);
    } else if (app->help.page == HELP_EFFECTS) {
        add_summaries(&pager, _("Effects"), song != NULL ? song->effects : explain_effects_of(TRACKER_PROTRACKER));
        add_summaries(&pager, _("Volume column"), song != NULL ? song->volume_commands : NULL);
        if (song == NULL || song->effects != NULL)
            add_summaries(&pager, _("Signs in narrow columns"), signs);
    } else {
        add_screen_guide(&pager);
    }
    pager_finish(&pager);
    return pager;
}

static void draw_page_tabs(const struct app *app, struct canvas *canvas, struct area area)
{
    static const char *const titles[HELP_PAGE_COUNT] = {N_("Keys"), N_("Effects"), N_("Reading the screen")};
    char filter[FILTER_SIZE + 64];
    graphics_rule(canvas, area, NULL);
    struct pen pen = pen_in(canvas, area_inset(area));
    for (enum help_page page = 0; page < HELP_PAGE_COUNT; page++) {
        const int start = pen.x;
        pen_print(&pen, page == app->help.page ? ROLE_TITLE : ROLE_DIM, " %s ", _(titles[page]));
        const struct area tab = {start, pen.y, pen.x - start, 1};
        canvas_add_hotspot(canvas, tab, TARGET_HELP_PAGE, (int)page);
        if (page == app->help.page)
            canvas_highlight(canvas, tab, HIGHLIGHT_CURSOR);
    }
    if (app->help.filter[0] != '\0')
        pen_write_at_end(&pen, ROLE_BADGE,
                         text_format(filter, sizeof filter, " %s %s ", _("Filter:"), app->help.filter));
}

/* On a wide screen the columns grow, so that fewer lines wrap. */
static int column_width(struct area area)
{
    return max_int(NARROWEST_COLUMN, area.width / MOST_COLUMNS);
}

static void arrange(struct app *app, struct area area)
{
    if (app->help.scroll == 0)
        return;
    struct pager pager = help_text(app);
    area_take_top(&area, 1);
    app->help.scroll = pager_limit_scroll(&pager, area, column_width(area), app->help.scroll);
    pager_free(&pager);
}

static void draw(const struct app *app, struct canvas *canvas, struct area area)
{
    struct pager pager = help_text(app);
    draw_page_tabs(app, canvas, area_take_top(&area, 1));
    if (pager.count == 0)
        graphics_placeholder(canvas, area,
                             pager.filter != NULL ? _("Nothing matches the filter.")
                                                  : _("There is no list of this format's effects."));
    pager_draw(&pager, canvas, area, column_width(area), app->help.scroll);
    pager_free(&pager);
}

static void move(struct app *app, int steps)
{
    app->help.scroll =
        clamp_int(app->help.scroll + clamp_int(steps, -LONGEST_SCROLL, LONGEST_SCROLL), 0, LONGEST_SCROLL);
}

static void change_page(struct app *app)
{
    app->help.page = (enum help_page)(((int)app->help.page + 1) % HELP_PAGE_COUNT);
    app->help.scroll = 0;
}

const struct view_kind help_view = {
    .title = N_("Help"),
    .hints = {{"choose", NULL, N_("next page")},
              {"search", NULL, N_("filter")},
              {"up", "down", N_("scroll")},
              {"help", NULL, N_("close")}},
    .arrange = arrange,
    .draw = draw,
    .move = move,
    .choose = change_page,
};
