/* The bottom of every screen: the views to choose from, and a line for prompts, messages and hints. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/screen/graphics.h"
#include "ui/views/view.h"

#include <string.h>

int footer_status_height(const struct canvas *canvas)
{
    return canvas->height >= 30 && canvas->width < 150 ? 2 : canvas->height >= 3;
}

static void draw_notice(const struct app *app, struct pen *pen)
{
    const char *notice = player_device_notice(&app->player);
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

void footer_draw_tabs(const struct app *app, struct canvas *canvas, struct area area)
{
    graphics_rule(canvas, area, NULL);
    struct pen pen = pen_in(canvas, area_inset(area));
    draw_notice(app, &pen);
    int width = 0;
    for (enum view view = 0; view < VIEW_COUNT; view++)
        width += unicode_width(_(view_kind(view)->title)) + 2;
    const bool all_fit = width <= pen_room(&pen);
    for (enum view view = 0; view < VIEW_COUNT; view++) {
        const char *title = _(view_kind(view)->title);
        const struct area tab = {pen.x, area.y, unicode_width(title) + 2, area.height};
        if ((!all_fit && view != app->view) || tab.width > pen_room(&pen))
            continue;
        pen_print(&pen, ROLE_DIM, " %s ", title);
        canvas_add_hotspot(canvas, tab, TARGET_VIEW, (int)view);
        if (view == app->view)
            canvas_band(canvas, tab, BAND_CURSOR);
    }
}

static struct key_label short_label(const struct app *app, const char *command)
{
    static const char *const arrows[] = {"↑", "↓", "←", "→"};
    struct key_label label = bindings_first_key(&app->display.bindings, command);
    const uint32_t key = bindings_named(&app->display.bindings, command)->keys[0];
    if (key >= KEYS_UP && key <= KEYS_RIGHT && !app->display.ascii)
        text_copy(label.text, sizeof label.text, arrows[key - KEYS_UP]);
    return label;
}

/* Returns its width, and draws nothing without a pen. */
static int write_hint(const struct app *app, struct pen *pen, const struct hint *hint)
{
    char keys[40];
    text_copy(keys, sizeof keys, short_label(app, hint->command).text);
    if (keys[0] == '\0')
        return 0;
    const bool is_arrow = strlen(keys) != (size_t)unicode_width(keys);
    if (hint->partner != NULL)
        text_append(keys, sizeof keys, "%s%s", is_arrow ? "" : " ", short_label(app, hint->partner).text);
    if (pen != NULL) {
        pen_print(pen, ROLE_TITLE, "  %s", keys);
        pen_print(pen, ROLE_DIM, " %s", _(hint->text));
    }
    return 3 + unicode_width(keys) + unicode_width(_(hint->text));
}

static const struct hint *present_hints(const struct app *app)
{
    return app->view == VIEW_PATTERN && app->place.browsing ? pattern_browsing_hints : view_kind(app->view)->hints;
}

/* As many as fit in `room` columns at the end of the line. The way to the help is the last to be left out. */
static void draw_hints(const struct app *app, struct pen *pen, int room)
{
    static const struct hint help = {"help", NULL, N_("help")};
    const struct hint *hints = present_hints(app);
    const bool offers_help = app->view != VIEW_HELP;
    int width = offers_help ? write_hint(app, NULL, &help) : 0;
    int count = 0;
    for (; count < HINT_LIMIT && hints[count].text != NULL && width + write_hint(app, NULL, &hints[count]) <= room;
         count++)
        width += write_hint(app, NULL, &hints[count]);
    if (width > pen_room(pen))
        return;
    struct pen hint_pen = {pen->canvas, pen->end - width, pen->y, pen->end};
    for (int index = 0; index < count; index++)
        write_hint(app, &hint_pen, &hints[index]);
    if (offers_help)
        write_hint(app, &hint_pen, &help);
    pen->end -= width;
}

static void draw_prompt(const struct prompt *prompt, struct pen *pen)
{
    static const struct {
        const char *question;
        const char *advice;
    } wordings[] = {
        [PROMPT_GO_TO] = {N_("Go to:"), N_("a position, position:row, or a time such as 1m30")},
        [PROMPT_SEARCH] = {N_("Find:"), N_("a note, sample or effect, such as C-3, 1F or A0x")},
        [PROMPT_FILTER] = {N_("Filter:"), N_("Enter opens, Esc shows all again")},
        [PROMPT_SAVE] = {N_("Save as:"), N_("Enter saves, Esc cancels")},
        [PROMPT_REPLACE] = {N_("Replace the existing file?"), N_("Enter replaces, Esc cancels")},
    };
    pen_print(pen, ROLE_ACCENT, "%s ", _(wordings[prompt->kind].question));
    const char *text = prompt->text;
    while (*text != '\0' && unicode_width(text) >= pen_room(pen))
        unicode_next(&text);
    pen_write(pen, ROLE_TEXT, text);
    if (prompt->kind != PROMPT_REPLACE)
        canvas_band(pen->canvas, (struct area){pen->x, pen->y, 1, pen_room(pen) > 0}, BAND_CURSOR);
    pen->x += 2;
    pen_write_at_end(pen, ROLE_DIM, _(wordings[prompt->kind].advice));
}

static void draw_wait(const struct app *app, struct pen *pen)
{
    static const struct hint skip = {"next-file", NULL, N_("skip")};
    char text[sizeof app->toast.text];
    app_describe_wait(app, text, sizeof text);
    pen_print(pen, ROLE_ACCENT, "%s …", text);
    if (player_awaited(&app->player) != NULL && app->player.playlist.count > 1)
        write_hint(app, pen, &skip);
}

void footer_draw_status(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct view_kind *kind = view_kind(app->view);
    struct pen pen = pen_in(canvas, area_inset(area));
    if (area.height > 1 && app->prompt.kind == PROMPT_NONE) {
        struct pen hint_pen = pen_in(canvas, area_inset(area_line(area, 1)));
        draw_hints(app, &hint_pen, pen_room(&hint_pen));
    }
    if (app->prompt.kind != PROMPT_NONE) {
        draw_prompt(&app->prompt, &pen);
    } else if (app->toast.until > app->now) {
        pen_write(&pen, app->toast.role, app->toast.text);
    } else if (app_waits_noticeably(app)) {
        draw_wait(app, &pen);
    } else {
        /* The hints take the same room whatever is described, so that they stand still. */
        if (area.height == 1)
            draw_hints(app, &pen, pen_room(&pen) - (kind->describe != NULL ? clamp_int(area.width / 2, 40, 70) : 0));
        if (kind->describe != NULL && view_is_ready(app))
            kind->describe(app, &pen);
    }
}
