/* The rule under every view, with the views to choose from and the notices that last. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/screen/graphics.h"
#include "ui/views/view.h"

#include <string.h>

enum { LONGEST_TITLE = 16, SHORTEST_TITLE = 4 };

/* How much the tabs say. The present view's title is always whole. */
struct tab_style {
    bool has_keys;
    bool is_tight;   /* one space parts them, not two */
    int title_width; /* at most; 0 leaves the other views out */
};

static const struct tab_style whole_and_tight = {.is_tight = true, .title_width = LONGEST_TITLE};

static struct key_label key_of(const struct app *app, enum view view, struct tab_style style)
{
    char command[32];
    if (!style.has_keys || view == VIEW_HELP)
        return (struct key_label){""};
    return bindings_first_key(&app->display.bindings,
                              text_format(command, sizeof command, "view-%s", view_words[view]));
}

static int title_width(const struct app *app, enum view view, struct tab_style style)
{
    const int whole = unicode_width(_(view_kind(view)->title));
    return view == app->view ? whole : min_int(whole, style.title_width);
}

static int tab_width(const struct app *app, enum view view, struct tab_style style)
{
    const int title = title_width(app, view, style);
    const int key = unicode_width(key_of(app, view, style).text);
    return title > 0 ? key + (key > 0) + title + (style.is_tight ? 1 : 2) : 0;
}

static bool fits(const struct app *app, struct tab_style style, int room)
{
    for (enum view view = 0; view < VIEW_COUNT; view++)
        room -= tab_width(app, view, style);
    return room >= 0;
}

/* The keys go first, then a space if that is enough, else the ends of the longest titles, and last the other views. */
static struct tab_style choose_style(const struct app *app, int room)
{
    struct tab_style style = {.has_keys = true, .title_width = LONGEST_TITLE};
    if (fits(app, style, room))
        return style;
    style.has_keys = false;
    if (!fits(app, style, room) && fits(app, whole_and_tight, room))
        return whole_and_tight;
    for (; style.title_width >= SHORTEST_TITLE; style.title_width--)
        if (fits(app, style, room))
            return style;
    style = (struct tab_style){.is_tight = true, .title_width = SHORTEST_TITLE};
    return fits(app, style, room) ? style : (struct tab_style){0};
}

static void draw_tab(const struct app *app, struct pen *pen, enum view view, struct tab_style style)
{
    const struct area tab = {pen->x, pen->y, tab_width(app, view, style), 1};
    if (tab.width == 0 || tab.width > pen_room(pen))
        return;
    const struct key_label key = key_of(app, view, style);
    pen_print(pen, ROLE_DIM, "%s%s ", key.text[0] != '\0' ? " " : "", key.text);
    pen_column(pen, ROLE_DIM, title_width(app, view, style), _(view_kind(view)->title));
    if (!style.is_tight || (view == VIEW_HELP && pen_room(pen) > 0))
        pen_write(pen, ROLE_DIM, " ");
    canvas_add_hotspot(pen->canvas, tab, TARGET_VIEW, (int)view);
    if (view == app->view)
        canvas_band(pen->canvas, tab, BAND_CURSOR);
}

static bool leaves_titles_whole(const struct app *app, const char *notice, int room)
{
    return fits(app, whole_and_tight, room - unicode_width(notice) - 2);
}

/* It is cut short where that lets the tabs keep their whole titles: first at its colon. */
static const char *device_notice(const struct app *app, int room, char *cause, size_t size)
{
    const char *notice = player_device_notice(&app->player);
    if (notice == NULL || leaves_titles_whole(app, notice, room))
        return notice;
    text_format(cause, size, "%.*s", (int)strcspn(notice, ":"), notice);
    if (leaves_titles_whole(app, cause, room))
        return cause;
    return leaves_titles_whole(app, _("no sound"), room) ? _("no sound") : notice;
}

static void draw_notice(const struct app *app, struct pen *pen)
{
    char cause[128];
    const char *notice = device_notice(app, pen_room(pen), cause, sizeof cause);
    const struct warnings warnings =
        app_song(app) != NULL ? warnings_audible(app_song(app)->warnings) : (struct warnings){0};
    const int warning_count = warnings_count(&warnings);
    char words[128];
    char text[sizeof words + 2];
    if (notice != NULL && !pen_write_at_end(pen, ROLE_WARNING, text_format(text, sizeof text, " %s ", notice)))
        pen_write(pen, ROLE_WARNING, text);
    text_format(words, sizeof words, PLURAL("%d warning", "%d warnings", warning_count), warning_count);
    const int end = pen->end;
    if (warning_count > 0 && pen_write_at_end(pen, ROLE_WARNING, text_format(text, sizeof text, " %s ", words)))
        canvas_add_hotspot(pen->canvas, (struct area){pen->end, pen->y, end - pen->end, 1}, TARGET_VIEW, VIEW_SONG);
}

void tabs_draw(const struct app *app, struct canvas *canvas, struct area area)
{
    graphics_rule(canvas, area, NULL);
    struct pen pen = pen_in(canvas, area_inset(area));
    draw_notice(app, &pen);
    const struct tab_style style = choose_style(app, pen_room(&pen));
    for (enum view view = 0; view < VIEW_COUNT; view++)
        draw_tab(app, &pen, view, style);
}
