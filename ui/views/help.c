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
    for (enum action action = 0; action < ACTION_COUNT; action++) {
        const struct action_info *info = action_info(action);
        char keys[160];
        bindings_describe(bindings, action, keys, sizeof keys);
        if (info->heading != NULL)
            pager_add_heading(pager, _(info->heading));
        if (keys[0] != '\0')
            pager_add(pager, ROLE_TITLE, strcmp(keys, "1 2 3 4 5 6 7 8 9 0") == 0 ? "1-9 0" : keys, ROLE_TEXT,
                      _(info->description));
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

static void draw(struct app *app, struct canvas *canvas, struct area area)
{
    struct pager pager = {0};
    add_keys(&pager, &app->display.bindings);
    if (app->display.mouse)
        add_mouse(&pager);
    add_effects(&pager, app_song(app));
    graphics_rule(canvas, area_take_top(&area, 1), _("Help"));
    pager_draw(&pager, canvas, area, COLUMN_WIDTH, &app->help_scroll);
    pager_free(&pager);
}

static void move(struct app *app, int steps)
{
    app->help_scroll =
        clamp_int(app->help_scroll + clamp_int(steps, -LONGEST_SCROLL, LONGEST_SCROLL), 0, LONGEST_SCROLL);
}

const struct view_kind help_view = {
    .title = N_("Help"),
    .hints = {{ACTION_UP, ACTION_DOWN, N_("scroll")},
              {ACTION_HELP, ACTION_HELP, N_("close")},
              {ACTION_QUIT, ACTION_QUIT, N_("quit")}},
    .draw = draw,
    .move = move,
};
