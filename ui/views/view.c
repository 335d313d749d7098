#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/text.h"
#include "ui/screen/graphics.h"
#include "ui/views/widgets.h"

const struct view_kind *view_kind(enum view view)
{
#define KIND(view, kind, ...) &(kind),
    static const struct view_kind *const kinds[VIEW_COUNT] = {VIEW_TABLE(KIND)[VIEW_HELP] = &help_view};
    return kinds[view];
}

bool view_is_ready(const struct app *app)
{
    return !view_kind(app->view)->needs_song || app_song(app) != NULL;
}

void view_move(struct app *app, int steps)
{
    if (view_is_ready(app))
        view_kind(app->view)->move(app, steps);
}

void view_choose(struct app *app)
{
    if (view_is_ready(app) && view_kind(app->view)->choose != NULL)
        view_kind(app->view)->choose(app);
}

void view_add_command_hotspot(const struct app *app, struct canvas *canvas, struct area area, const char *command)
{
    const struct bindings *bindings = &app->display.bindings;
    canvas_add_hotspot(canvas, area, TARGET_COMMAND, (int)(bindings_named(bindings, command) - bindings->at));
}

static void draw_without_song(const struct app *app, struct canvas *canvas, struct area area)
{
    char text[256];
    graphics_rule(canvas, area_take_top(&area, 1), _(view_kind(app->view)->title));
    if (player_is_loading(app->player))
        return;
    graphics_placeholder(canvas, area,
                         text_format(text, sizeof text, _("Nothing is playing. Press %s to browse for a song."),
                                     bindings_first_key(&app->display.bindings, "browser").text));
}

struct screen_layout {
    struct area header;
    struct area view;
    struct area tabs;
    struct area status;
};

static struct screen_layout lay_out(const struct app *app, const struct canvas *canvas)
{
    struct screen_layout layout = {.view = {0, 0, canvas->width, canvas->height}};
    layout.header = area_take_top(&layout.view, header_height(app, canvas));
    layout.status = area_take_bottom(&layout.view, footer_status_height(canvas));
    layout.tabs = area_take_bottom(&layout.view, canvas->height >= 8);
    return layout;
}

void view_arrange(struct app *app, const struct canvas *canvas)
{
    const struct area area = lay_out(app, canvas).view;
    app->page_height = area.height;
    if (view_is_ready(app))
        view_kind(app->view)->arrange(app, area);
}

static void name_window(const struct app *app, struct canvas *canvas)
{
    if (app_song(app) == NULL)
        text_copy(canvas->title, sizeof canvas->title, PACKAGE);
    else
        text_format(canvas->title, sizeof canvas->title, "%s - %s", header_song_name(app), PACKAGE);
}

void view_draw(const struct app *app, struct canvas *canvas)
{
    const struct screen_layout layout = lay_out(app, canvas);
    name_window(app, canvas);
    canvas->header_height = layout.header.height;
    header_draw(app, canvas, layout.header);
    /* The footer's rule comes before the view, whose dividers join it, and its status line after. */
    footer_draw_tabs(app, canvas, layout.tabs);
    if (view_is_ready(app))
        view_kind(app->view)->draw(app, canvas, layout.view);
    else
        draw_without_song(app, canvas, layout.view);
    footer_draw_status(app, canvas, layout.status);
    if (app->display.appearance.theme == THEME_PROTRACKER)
        graphics_raise_panels(canvas, layout.view);
}

bool view_redraw(const struct app *app, struct canvas *canvas)
{
    const struct screen_layout layout = lay_out(app, canvas);
    const struct view_kind *kind = view_kind(app->view);
    const bool stands_still = view_is_list(app->view) || app->view == VIEW_HELP;
    /* A prompt's suggestions and the raised panels lie over what the view has drawn. */
    if (app->prompt.kind != PROMPT_NONE || app->display.appearance.theme == THEME_PROTRACKER || !view_is_ready(app) ||
        layout.header.height != canvas->header_height)
        return false;
    const int hotspot_count = canvas->hotspot_count;
    canvas->scrolled_by = 0;
    canvas->kept_lines = canvas->height - layout.view.y - (stands_still ? 0 : layout.view.height);
    if (!stands_still && (kind->redraw == NULL || !kind->redraw(app, canvas, layout.view)))
        return false;
    canvas_clear(canvas, layout.header);
    header_draw(app, canvas, layout.header);
    canvas->hotspot_count = hotspot_count;
    return true;
}
