#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/text.h"
#include "ui/screen/graphics.h"
#include "ui/views/widgets.h"

const struct view_kind *view_kind(enum view view)
{
    static const struct view_kind *const kinds[VIEW_COUNT] = {
        [VIEW_PATTERN] = &pattern_view,   [VIEW_SAMPLES] = &samples_view, [VIEW_SONG] = &song_view,
        [VIEW_PLAYLIST] = &playlist_view, [VIEW_BROWSER] = &browser_view, [VIEW_HELP] = &help_view,
    };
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

static void draw_without_song(const struct app *app, struct canvas *canvas, struct area area)
{
    char text[256];
    graphics_rule(canvas, area_take_top(&area, 1), _(view_kind(app->view)->title));
    graphics_placeholder(canvas, area,
                         text_format(text, sizeof text, _("Nothing is playing. Press %s to browse for a song."),
                                     bindings_first_key(&app->display.bindings, ACTION_BROWSER).text));
}

void view_draw(struct app *app, struct canvas *canvas)
{
    struct area area = {0, 0, canvas->width, canvas->height};
    header_draw(app, canvas, &area);
    /* The footer's rule comes before the view, whose dividers join it, and its status line after. */
    const struct area status = area_take_bottom(&area, footer_status_height(canvas));
    footer_draw_tabs(app, canvas, area_take_bottom(&area, canvas->height >= 8));
    app->page_height = area.height;
    if (view_is_ready(app))
        view_kind(app->view)->draw(app, canvas, area);
    else
        draw_without_song(app, canvas, area);
    footer_draw_status(app, canvas, status);
}
