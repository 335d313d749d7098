/* The bottom of every screen: the tabs of the views, and the status line with its prompts, messages and key hints. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/path.h"
#include "ui/model/go_to.h"
#include "ui/model/playlist_save.h"
#include "ui/screen/graphics.h"
#include "ui/views/view.h"

#include <stdlib.h>
#include <string.h>

/* ---- The rule with the tabs, and lasting notices ---- */

enum { LONGEST_TITLE = 16, SHORTEST_TITLE = 4 };

/* How much the tabs say. The present view's title is always whole. */
struct tab_style {
    bool has_keys;
    bool is_tight;   /* one space parts them, not two */
    int title_width; /* at most; 0 leaves the other views out */
};

static const struct tab_style whole_and_tight = {.is_tight = true, .title_width = LONGEST_TITLE};

static struct key_label tab_key(const struct app *app, enum view view, struct tab_style style)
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
    const int key = unicode_width(tab_key(app, view, style).text);
    return title > 0 ? key + (key > 0) + title + (style.is_tight ? 1 : 2) : 0;
}

static bool tabs_fit(const struct app *app, struct tab_style style, int room)
{
    for (enum view view = 0; view < VIEW_COUNT; view++)
        room -= tab_width(app, view, style);
    return room >= 0;
}

/* To fit, it drops in turn: the keys, a space between tabs, the ends of long titles, and the other views' tabs. */
static struct tab_style choose_tab_style(const struct app *app, int room)
{
    struct tab_style style = {.has_keys = true, .title_width = LONGEST_TITLE};
    if (tabs_fit(app, style, room))
        return style;
    style.has_keys = false;
    if (!tabs_fit(app, style, room) && tabs_fit(app, whole_and_tight, room))
        return whole_and_tight;
    for (; style.title_width >= SHORTEST_TITLE; style.title_width--)
        if (tabs_fit(app, style, room))
            return style;
    style = (struct tab_style){.is_tight = true, .title_width = SHORTEST_TITLE};
    return tabs_fit(app, style, room) ? style : (struct tab_style){0};
}

static void draw_tab(const struct app *app, struct pen *pen, enum view view, struct tab_style style)
{
    const struct area tab = {pen->x, pen->y, tab_width(app, view, style), 1};
    if (tab.width == 0 || tab.width > pen_room(pen))
        return;
    const struct key_label key = tab_key(app, view, style);
    pen_print(pen, ROLE_DIM, "%s%s ", key.text[0] != '\0' ? " " : "", key.text);
    pen_column(pen, ROLE_DIM, title_width(app, view, style), _(view_kind(view)->title));
    if (!style.is_tight || (view == VIEW_HELP && pen_room(pen) > 0))
        pen_write(pen, ROLE_DIM, " ");
    canvas_add_hotspot(pen->canvas, tab, TARGET_VIEW, (int)view);
    if (view == app->view)
        canvas_highlight(pen->canvas, tab, HIGHLIGHT_CURSOR);
}

static bool leaves_titles_whole(const struct app *app, const char *notice, int room)
{
    return tabs_fit(app, whole_and_tight, room - unicode_width(notice) - 2);
}

/* It is cut short where that lets the tabs keep their whole titles: first at its colon. */
static const char *device_notice(const struct app *app, int room, char *cause, size_t size)
{
    const char *notice = player_device_notice(app->player);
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

void footer_draw_tabs(const struct app *app, struct canvas *canvas, struct area area)
{
    graphics_rule(canvas, area, NULL);
    struct pen pen = pen_in(canvas, area_inset(area));
    draw_notice(app, &pen);
    const struct tab_style style = choose_tab_style(app, pen_room(&pen));
    for (enum view view = 0; view < VIEW_COUNT; view++)
        draw_tab(app, &pen, view, style);
}

/* ---- Key hints, which also take clicks ---- */

static bool is_outside_help(const struct app *app)
{
    return app->view != VIEW_HELP;
}

/* They end every line of hints, and are the last to be left out. */
static const struct hint common_hints[] = {{"help", NULL, N_("help"), is_outside_help}, {"quit", NULL, N_("quit")}};

static struct key_label short_label(const struct app *app, const char *command)
{
    static const char *const arrows[] = {"↑", "↓", "←", "→"};
    struct key_label label = bindings_first_key(&app->display.bindings, command);
    const uint32_t key = bindings_named(&app->display.bindings, command)->keys[0];
    if (key >= KEYS_UP && key <= KEYS_RIGHT && !app->display.ascii)
        text_copy(label.text, sizeof label.text, arrows[key - KEYS_UP]);
    return label;
}

static bool is_offered(const struct app *app, const struct hint *hint)
{
    const struct command *command = bindings_named(&app->display.bindings, hint->command)->command;
    return (!command->needs_song || app_song(app) != NULL) && (hint->applies == NULL || hint->applies(app));
}

struct hint_keys {
    char text[40]; /* empty if the hint is withheld */
};

static struct hint_keys keys_of(const struct app *app, const struct hint *hint)
{
    struct hint_keys keys = {""};
    if (is_offered(app, hint))
        text_copy(keys.text, sizeof keys.text, short_label(app, hint->command).text);
    const bool is_arrow = strlen(keys.text) != (size_t)unicode_width(keys.text);
    if (keys.text[0] != '\0' && hint->partner != NULL)
        text_append(keys.text, sizeof keys.text, "%s%s", is_arrow ? "" : " ", short_label(app, hint->partner).text);
    return keys;
}

static int hint_width(const struct app *app, const struct hint *hint)
{
    const int keys = unicode_width(keys_of(app, hint).text);
    return keys > 0 ? 3 + keys + unicode_width(_(hint->text)) : 0;
}

/* Of a pair, the first command gets so many columns and its partner the rest. */
static void write_hint_part(const struct app *app, struct pen *pen, const struct hint *hint, enum role role,
                            const char *text, int first_width)
{
    const int start = pen->x;
    pen_write(pen, role, text);
    struct area area = {start, pen->y, pen->x - start, 1};
    view_add_command_hotspot(app, pen->canvas, area_take_left(&area, first_width), hint->command);
    view_add_command_hotspot(app, pen->canvas, area, hint->partner != NULL ? hint->partner : hint->command);
}

void footer_write_hint(const struct app *app, struct pen *pen, const struct hint *hint)
{
    const struct hint_keys keys = keys_of(app, hint);
    if (keys.text[0] == '\0')
        return;
    pen_write(pen, ROLE_DIM, "  ");
    write_hint_part(app, pen, hint, ROLE_TITLE, keys.text, unicode_width(short_label(app, hint->command).text));
    pen_write(pen, ROLE_DIM, " ");
    write_hint_part(app, pen, hint, ROLE_DIM, _(hint->text), unicode_width(_(hint->text)) / 2);
}

static const struct hint *present_hints(const struct app *app)
{
    return (app->view == VIEW_PATTERN || app->view == VIEW_ROLL) && app->place.browsing ? pattern_browsing_hints
                                                                                        : view_kind(app->view)->hints;
}

static int count_fitting(const struct app *app, const struct hint *hints, int room, int *width)
{
    int count = 0;
    for (; count < HINT_LIMIT && hints[count].text != NULL; count++) {
        const int wider = *width + hint_width(app, &hints[count]);
        if (wider > room)
            break;
        *width = wider;
    }
    return count;
}

/* The present view's, as many as fit in `room` columns at the end of the line. The pen then ends before them. */
static void draw_hints(const struct app *app, struct pen *pen, int room)
{
    const struct hint *hints = present_hints(app);
    int width = 0;
    for (int index = 0; index < COUNT_OF(common_hints); index++)
        width += hint_width(app, &common_hints[index]);
    const int count = count_fitting(app, hints, room, &width);
    if (width > pen_room(pen))
        return;
    struct pen hint_pen = {pen->canvas, pen->end - width, pen->y, pen->end};
    for (int index = 0; index < count; index++)
        footer_write_hint(app, &hint_pen, &hints[index]);
    for (int index = 0; index < COUNT_OF(common_hints); index++)
        footer_write_hint(app, &hint_pen, &common_hints[index]);
    pen->end -= width;
}

/* ---- The status line ---- */

int footer_status_height(const struct canvas *canvas)
{
    return canvas->height >= 30 && canvas->width < 150 ? 2 : canvas->height >= 3;
}

static void draw_destination(const struct app *app, struct pen *pen)
{
    char description[FAILURE_MESSAGE_SIZE];
    destination_describe(app, app->prompt.text, description, sizeof description);
    if (!pen_write_at_end(pen, ROLE_TEXT, description))
        pen_write(pen, ROLE_TEXT, description);
}

static void draw_save_path(const struct app *app, struct pen *pen, enum role role, const char *advice)
{
    char name[PROMPT_SIZE];
    text_copy(name, sizeof name, app->prompt.text);
    char *path = playlist_save_path(text_trim(name));
    const int needed = app->prompt.kind == PROMPT_REPLACE ? unicode_width(path_name(path)) + 1 : unicode_width(path);
    if (needed + 2 + unicode_width(advice) <= pen_room(pen)) {
        pen_write_at_end(pen, ROLE_DIM, advice);
        pen->end -= 2;
    }
    files_write_path(pen, role, path);
    free(path);
}

static void draw_save_preview(const struct app *app, struct pen *pen, const char *advice)
{
    const int count = app->playlist.shown.count;
    if (app_playlist(app)->filter[0] != '\0')
        pen_print(pen, ROLE_ACCENT, PLURAL("the %d song that matches", "the %d songs that match", count), count);
    pen_write(pen, ROLE_DIM, " → ");
    draw_save_path(app, pen, ROLE_DIM, advice);
}

/* A prompt that reopens after an error covers the message. It shows the path already, so only the cause is added. */
static void draw_error_cause(const struct app *app, struct pen *pen)
{
    const char *colon = strrchr(app->toast.text, ':');
    pen_write(pen, ROLE_ERROR, colon != NULL ? colon + 1 : app->toast.text);
}

static void draw_prompt(const struct app *app, struct pen *pen)
{
    static const struct {
        const char *question;
        const char *advice;
    } labels[] = {
        [PROMPT_GO_TO] = {N_("Go to:"), N_("a position, position:row, or a time such as 1m30")},
        [PROMPT_PATH] = {N_("Go to:"), N_("a folder or a file, such as ~/mods")},
        [PROMPT_SEARCH] = {N_("Find:"), N_("a note, sample or effect, such as C-3, 1F or A0x")},
        [PROMPT_FILTER] = {N_("Filter:"), N_("Enter opens, Down only keeps the filter, Esc drops it")},
        [PROMPT_FIND] = {N_("Find:"), N_("words, and filters such as format:xm channels:8 time:>3m")},
        [PROMPT_INDEX] = {N_("Folder to add:"), N_("Enter indexes it, Esc cancels")},
        [PROMPT_SAVE] = {N_("Save as:"), N_("Enter saves, Esc cancels")},
        [PROMPT_REPLACE] = {N_("Replace the existing file?"), N_("Enter replaces, Esc cancels")},
    };
    const struct prompt *prompt = &app->prompt;
    pen_print(pen, ROLE_ACCENT, "%s ", _(labels[prompt->kind].question));
    if (prompt->kind == PROMPT_REPLACE) {
        draw_save_path(app, pen, ROLE_TEXT, _(labels[prompt->kind].advice));
        return;
    }
    const char *text = prompt->text;
    while (*text != '\0' && unicode_width(text) >= pen_room(pen))
        unicode_next(&text);
    pen_write(pen, ROLE_TEXT, text);
    canvas_highlight(pen->canvas, (struct area){pen->x, pen->y, 1, pen_room(pen) > 0}, HIGHLIGHT_CURSOR);
    pen->x += 2;
    if (prompt->kind == PROMPT_GO_TO && !text_is_blank(prompt->text))
        draw_destination(app, pen);
    else if (prompt->kind == PROMPT_SAVE)
        draw_save_preview(app, pen, _(labels[prompt->kind].advice));
    else if (prompt->kind == PROMPT_INDEX && app->toast.role == ROLE_ERROR && app->toast.until > app->now)
        draw_error_cause(app, pen);
    else
        pen_write_at_end(pen, ROLE_DIM, _(labels[prompt->kind].advice));
}

static void draw_wait(const struct app *app, struct pen *pen)
{
    static const struct hint skip = {"next-file", NULL, N_("skip")};
    char text[sizeof app->toast.text];
    app_describe_wait(app, text, sizeof text);
    pen_print(pen, ROLE_ACCENT, "%s …", text);
    if (player_awaited(app->player) != NULL && app_playlist(app)->count > 1)
        footer_write_hint(app, pen, &skip);
}

void footer_draw_status(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct view_kind *kind = view_kind(app->view);
    struct pen pen = pen_in(canvas, area_inset(area));
    if (area.height > 1 && app->prompt.kind == PROMPT_NONE && !app->piano.is_open) {
        struct pen hint_pen = pen_in(canvas, area_inset(area_line(area, 1)));
        draw_hints(app, &hint_pen, pen_room(&hint_pen));
    }
    if (app->prompt.kind != PROMPT_NONE) {
        draw_prompt(app, &pen);
    } else if (app->toast.until > app->now) {
        pen_write(&pen, app->toast.role, app->toast.text);
    } else if (app_waits_noticeably(app)) {
        draw_wait(app, &pen);
    } else if (app->piano.is_open) {
        piano_keys_draw_hints(app, &pen);
    } else {
        /* The hints take the same room whatever is described, so that they stand still. */
        if (area.height == 1)
            draw_hints(app, &pen,
                       pen_room(&pen) - (kind->describe != NULL ? clamp_int(area.width / 2 - 2, 38, 70) : 0));
        if (kind->describe != NULL && view_is_ready(app))
            kind->describe(app, &pen);
    }
}
