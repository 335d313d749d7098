/* Two pages of help: the keys as they are bound with the mouse, and the effects of this song's tracker. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "ui/screen/graphics.h"
#include "ui/views/pager.h"
#include "ui/views/widgets.h"

#include <string.h>

enum { NARROWEST_COLUMN = 40, MOST_COLUMNS = 4, LONGEST_SCROLL = 1000 };

static void add_keys(struct pager *pager, const struct bindings *bindings)
{
    for (int index = 0; index < bindings->count; index++) {
        const struct binding *binding = &bindings->at[index];
        char keys[160];
        bindings_describe(binding, keys, sizeof keys);
        if (binding->command == binding->group->commands)
            pager_add_heading(pager, _(binding->group->heading));
        if (keys[0] != '\0')
            pager_add(pager, ROLE_TITLE, strcmp(keys, "1 2 3 4 5 6 7 8 9 0") == 0 ? "1-9 0" : keys, ROLE_TEXT,
                      _(binding->command->help));
    }
}

static void add_mouse(struct pager *pager)
{
    pager_add_heading(pager, _("Mouse"));
    pager_add(pager, ROLE_TITLE, _("Click"), ROLE_TEXT,
              _("mute a channel, jump to a position or a time, choose a row, follow a hint"));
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

static bool shows_effects(const struct app *app)
{
    return app->help_shows_effects;
}

static bool shows_keys(const struct app *app)
{
    return !app->help_shows_effects;
}

static struct pager help_text(const struct app *app)
{
    const struct song *song = app_song(app);
    struct pager pager = {0};
    if (shows_effects(app)) {
        add_summaries(&pager, _("Effects"), song != NULL ? song->effects : explain_effects_of(TRACKER_PROTRACKER));
        add_summaries(&pager, _("Volume column"), song != NULL ? song->volume_commands : NULL);
        if (song == NULL || song->effects != NULL)
            add_summaries(&pager, _("Signs in narrow columns"), signs);
        return pager;
    }
    add_keys(&pager, &app->display.bindings);
    if (app->display.mouse)
        add_mouse(&pager);
    return pager;
}

static void draw_page_tab(struct pen *pen, const char *title, bool is_shown)
{
    const int start = pen->x;
    pen_print(pen, is_shown ? ROLE_TITLE : ROLE_DIM, " %s ", title);
    const struct area tab = {start, pen->y, pen->x - start, 1};
    if (is_shown)
        canvas_highlight(pen->canvas, tab, HIGHLIGHT_CURSOR);
    else
        canvas_add_hotspot(pen->canvas, tab, TARGET_ROW, 0);
}

static void draw_page_tabs(const struct app *app, struct canvas *canvas, struct area area)
{
    graphics_rule(canvas, area, NULL);
    struct pen pen = pen_in(canvas, area_inset(area));
    draw_page_tab(&pen, _("Keys"), shows_keys(app));
    draw_page_tab(&pen, _("Effects"), shows_effects(app));
}

/* On a wide screen the columns grow, so that fewer lines wrap. */
static int column_width(struct area area)
{
    return max_int(NARROWEST_COLUMN, area.width / MOST_COLUMNS);
}

static void arrange(struct app *app, struct area area)
{
    if (app->help_scroll == 0)
        return;
    struct pager pager = help_text(app);
    area_take_top(&area, 1);
    app->help_scroll = pager_limit_scroll(&pager, area, column_width(area), app->help_scroll);
    pager_free(&pager);
}

static void draw(const struct app *app, struct canvas *canvas, struct area area)
{
    struct pager pager = help_text(app);
    draw_page_tabs(app, canvas, area_take_top(&area, 1));
    if (pager.count == 0)
        graphics_placeholder(canvas, area, _("There is no list of this format's effects."));
    pager_draw(&pager, canvas, area, column_width(area), app->help_scroll);
    pager_free(&pager);
}

static void move(struct app *app, int steps)
{
    app->help_scroll =
        clamp_int(app->help_scroll + clamp_int(steps, -LONGEST_SCROLL, LONGEST_SCROLL), 0, LONGEST_SCROLL);
}

static void change_page(struct app *app)
{
    app->help_shows_effects = !app->help_shows_effects;
    app->help_scroll = 0;
}

const struct view_kind help_view = {
    .title = N_("Help"),
    .hints = {{"choose", NULL, N_("effects"), shows_keys},
              {"choose", NULL, N_("keys"), shows_effects},
              {"up", "down", N_("scroll")},
              {"help", NULL, N_("close")}},
    .arrange = arrange,
    .draw = draw,
    .move = move,
    .choose = change_page,
};
