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

static const char *hint_text(const struct app *app, const struct hint *hint)
{
    const bool is_silent = player_is_paused(app->player) || player_has_ended(app->player);
    return is_silent && strcmp(hint->command, "pause") == 0 ? _("play") : _(hint->text);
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
    return keys > 0 ? 3 + keys + unicode_width(hint_text(app, hint)) : 0;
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
    write_hint_part(app, pen, hint, ROLE_DIM, hint_text(app, hint), unicode_width(hint_text(app, hint)) / 2);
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
    static const struct hint command_hint = {"command", NULL, N_("commands")};
    const struct hint *hints = present_hints(app);
    int width = 0;
    for (int index = 0; index < COUNT_OF(common_hints); index++)
        width += hint_width(app, &common_hints[index]);
    const int count = count_fitting(app, hints, room, &width);
    const bool offers_commands = width + hint_width(app, &command_hint) <= room;
    width += offers_commands ? hint_width(app, &command_hint) : 0;
    if (width > pen_room(pen))
        return;
    struct pen hint_pen = {pen->canvas, pen->end - width, pen->y, pen->end};
    for (int index = 0; index < count; index++)
        footer_write_hint(app, &hint_pen, &hints[index]);
    if (offers_commands)
        footer_write_hint(app, &hint_pen, &command_hint);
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
        pen_print(pen, ROLE_ACCENT, PLURAL("the %d song shown", "the %d songs shown", count), count);
    pen_write(pen, ROLE_DIM, " → ");
    draw_save_path(app, pen, ROLE_DIM, advice);
}

/* A line that is too long loses its beginning, as far as the cursor allows. */
static void draw_line(const struct prompt *prompt, struct pen *pen)
{
    char before[PROMPT_SIZE];
    const char *shown = text_format(before, sizeof before, "%.*s", (int)prompt->cursor, prompt->text);
    for (int excess = unicode_width(shown) + 2 - pen_room(pen); excess > 0 && *shown != '\0';)
        excess -= unicode_character_width(unicode_next(&shown));
    const int start = pen->x;
    const char *rest = prompt->text + prompt->cursor;
    pen_write(pen, ROLE_TEXT, shown);
    struct area cursor = {pen->x, pen->y, 1, pen_room(pen) > 0};
    pen_write(pen, ROLE_TEXT, rest);
    if (prompt->is_selected)
        cursor = (struct area){start, pen->y, pen->x - start, 1};
    else if (*rest != '\0')
        cursor.width = max_int(1, unicode_character_width(unicode_next(&rest)));
    canvas_highlight(pen->canvas, cursor, HIGHLIGHT_CURSOR);
    pen->x += 2;
}

/* Once a command has been named, what it wants. */
static void draw_command_advice(const struct app *app, struct pen *pen, const char *advice)
{
    const struct binding *binding = completion_find_command(&app->display.bindings, app->prompt.text);
    char text[256];
    if (binding != NULL && binding->command->argument != NULL && strchr(app->prompt.text, ' ') != NULL)
        advice =
            text_format(text, sizeof text, "%s: %s", _(binding->command->argument->name), _(binding->command->help));
    pen_write_at_end(pen, ROLE_DIM, advice);
}

static void draw_prompt(const struct app *app, struct pen *pen)
{
    static const struct {
        const char *question;
        const char *advice;
    } labels[] = {
        [PROMPT_COMMAND] = {NULL, N_("Tab completes, Enter runs, Esc cancels")},
        [PROMPT_GO_TO] = {N_("Go to:"), N_("a position, position:row, or a time such as 1m30")},
        [PROMPT_PATH] = {N_("Go to:"), N_("a folder or a file; Tab completes")},
        [PROMPT_SEARCH] = {N_("Find:"), N_("a note, sample or effect, such as C-3, 1F or A0x")},
        [PROMPT_FILTER] = {N_("Filter:"), N_("Enter opens, Down only keeps the filter, Esc drops it")},
        [PROMPT_FIND] = {N_("Find:"), N_("words, and filters such as format:xm channels:8 time:>3m")},
        [PROMPT_INDEX] = {N_("Folder to add:"), N_("Tab completes, Enter indexes it, Esc cancels")},
        [PROMPT_SAVE] = {N_("Save as:"), N_("Enter saves, Esc cancels")},
        [PROMPT_REPLACE] = {N_("Replace the existing file?"), N_("Enter replaces, Esc cancels")},
    };
    const struct prompt *prompt = &app->prompt;
    if (prompt->kind == PROMPT_COMMAND)
        pen_write(pen, ROLE_ACCENT, ":");
    else
        pen_print(pen, ROLE_ACCENT, "%s ", _(labels[prompt->kind].question));
    if (prompt->kind == PROMPT_REPLACE) {
        draw_save_path(app, pen, ROLE_TEXT, _(labels[prompt->kind].advice));
        return;
    }
    draw_line(prompt, pen);
    if (prompt->error.message[0] != '\0')
        pen_write(pen, ROLE_ERROR, prompt->error.message);
    else if (prompt->kind == PROMPT_COMMAND)
        draw_command_advice(app, pen, _(labels[prompt->kind].advice));
    else if (prompt->kind == PROMPT_GO_TO && !text_is_blank(prompt->text))
        draw_destination(app, pen);
    else if (prompt->kind == PROMPT_SAVE)
        draw_save_preview(app, pen, _(labels[prompt->kind].advice));
    else if (prompt->kind == PROMPT_FIND && prompt->text[0] != '\0' && collection_view_shows_results(app))
        pen_write_at_end(pen, ROLE_DIM, _("Enter plays, Down goes to the list"));
    else
        pen_write_at_end(pen, ROLE_DIM,
                         app->view == VIEW_HELP ? _("Enter keeps the filter, Esc drops it")
                                                : _(labels[prompt->kind].advice));
}

static void draw_suggested_command(const struct app *app, struct pen *pen, const struct binding *binding)
{
    enum { NAME_WIDTH = 23, HELP_WIDTH = 44 };
    const struct command *command = binding->command;
    const struct command_argument *argument = command->argument;
    const int start = pen->x;
    char keys[160];
    bindings_summarise(binding, keys, sizeof keys);
    if (keys[0] == '\0' && argument != NULL && argument->steps[0] != NULL)
        text_format(keys, sizeof keys, "%s %s", bindings_first_key(&app->display.bindings, argument->steps[0]).text,
                    bindings_first_key(&app->display.bindings, argument->steps[1]).text);
    pen_write(pen, command_works_in(command, app->view) ? ROLE_TEXT : ROLE_DIM, command->name);
    if (argument != NULL)
        pen_print(pen, ROLE_DIM, " %s", _(argument->name));
    pen->x = max_int(pen->x + 1, start + NAME_WIDTH);
    pen_column(pen, ROLE_DIM, min_int(HELP_WIDTH, pen_room(pen) - unicode_width(keys) - 1), _(command->help));
    pen_print(pen, ROLE_TITLE, " %s", keys);
}

/* They lie over the bottom of the view, just above the prompt. */
static void draw_suggestions(const struct app *app, struct canvas *canvas, int bottom)
{
    const struct completion *completion = &app->completion;
    const int rows = min_int(completion->count, min_int(bottom / 2, 16));
    const int top = max_int(0, completion->chosen + 1 - rows);
    struct area area = {0, bottom - rows - 1, canvas->width, rows + 1};
    char more[64];
    if (rows == 0)
        return;
    canvas_fill(canvas, area, ROLE_TEXT, ' ');
    canvas_highlight(canvas, area, HIGHLIGHT_NONE);
    const struct area rule = area_take_top(&area, 1);
    struct pen pen = pen_in(canvas, area_inset(rule));
    graphics_rule(canvas, rule, NULL);
    if (rows < completion->count)
        pen_write_at_end(&pen, ROLE_DIM, text_format(more, sizeof more, " %d/%d ", top + rows, completion->count));
    for (int row = 0; row < rows; row++) {
        const struct suggestion *suggestion = &completion->at[top + row];
        pen = pen_in(canvas, area_inset(area_inset(area_line(area, row))));
        if (suggestion->binding != NULL)
            draw_suggested_command(app, &pen, suggestion->binding);
        else
            pen_print(&pen, ROLE_TEXT, "%s%s", suggestion->word, suggestion->ending);
        if (top + row == completion->chosen)
            canvas_highlight(canvas, area_line(area, row), HIGHLIGHT_CURSOR);
    }
}

/* What is left for the hints where they share a line. It does not change as the music moves, so they stand still. */
static int room_for_hints(const struct app *app, int width)
{
    enum { FILE_NAME_WIDTH = 14 };
    const bool only_names_file = view_is_live(app->view) && !app->place.browsing && !player_is_paused(app->player);
    if (view_kind(app->view)->describe == NULL)
        return width;
    return width - (only_names_file ? FILE_NAME_WIDTH : clamp_int(width / 2 - 1, 38, 70));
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
        draw_suggestions(app, canvas, area.y);
        draw_prompt(app, &pen);
    } else if (app->toast.until > app->now) {
        pen_write(&pen, app->toast.role, app->toast.text);
    } else if (app_waits_noticeably(app)) {
        draw_wait(app, &pen);
    } else if (app->piano.is_open) {
        piano_keys_draw_hints(app, &pen);
    } else if (view_is_list(app->view)) {
        /* A list seldom has anything to describe, so that comes first. */
        if (kind->describe != NULL)
            kind->describe(app, &pen);
        if (area.height == 1)
            draw_hints(app, &pen, pen_room(&pen));
    } else {
        if (area.height == 1)
            draw_hints(app, &pen, room_for_hints(app, pen_room(&pen)));
        if (kind->describe != NULL && view_is_ready(app))
            kind->describe(app, &pen);
    }
}
