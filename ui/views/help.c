/* The keys as they are bound, the mouse, and the effects of this song's tracker. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "ui/screen/graphics.h"
#include "ui/views/pager.h"
#include "ui/views/widgets.h"

#include <string.h>

enum { COLUMN_WIDTH = 40, LONGEST_SCROLL = 1000 };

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
              _("mute a channel, jump to a position or a time, choose a row"));
    pager_add(pager, ROLE_TITLE, _("Right click"), ROLE_TEXT, _("solo a channel"));
    pager_add(pager, ROLE_TITLE, _("Wheel"), ROLE_TEXT, _("scroll"));
}

static void add_effects(struct pager *pager, const struct song *song)
{
    const struct effect_summary *effect = song != NULL ? song->effects : explain_effects_of(TRACKER_PROTRACKER);
    if (effect == NULL)
        return;
    pager_add_heading(pager, _("Effects"));
    for (; effect->digits != NULL; effect++)
        pager_add(pager, rows_effect_role(effect->kind), effect->digits, ROLE_TEXT, _(effect->meaning));
}

static struct pager help_text(const struct app *app)
{
    struct pager pager = {0};
    add_keys(&pager, &app->display.bindings);
    if (app->display.mouse)
        add_mouse(&pager);
    add_effects(&pager, app_song(app));
    return pager;
}

static void arrange(struct app *app, struct area area)
{
    if (app->help_scroll == 0)
        return;
    struct pager pager = help_text(app);
    area_take_top(&area, 1);
    app->help_scroll = pager_limit_scroll(&pager, area, COLUMN_WIDTH, app->help_scroll);
    pager_free(&pager);
}

static void draw(const struct app *app, struct canvas *canvas, struct area area)
{
    struct pager pager = help_text(app);
    graphics_rule(canvas, area_take_top(&area, 1), _("Help"));
    pager_draw(&pager, canvas, area, COLUMN_WIDTH, app->help_scroll);
    pager_free(&pager);
}

static void move(struct app *app, int steps)
{
    app->help_scroll =
        clamp_int(app->help_scroll + clamp_int(steps, -LONGEST_SCROLL, LONGEST_SCROLL), 0, LONGEST_SCROLL);
}

const struct view_kind help_view = {
    .title = N_("Help"),
    .hints = {{"up", "down", N_("scroll")}, {"help", NULL, N_("close")}},
    .arrange = arrange,
    .draw = draw,
    .move = move,
};
