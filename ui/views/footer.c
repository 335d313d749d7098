/* The bottom line of every screen, for prompts, messages and hints. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/path.h"
#include "ui/model/destination.h"
#include "ui/model/saving.h"
#include "ui/views/view.h"

#include <stdlib.h>
#include <string.h>

int footer_status_height(const struct canvas *canvas)
{
    return canvas->height >= 30 && canvas->width < 150 ? 2 : canvas->height >= 3;
}

static void draw_destination(const struct app *app, struct pen *pen)
{
    char reading[FAILURE_MESSAGE_SIZE];
    destination_describe(app, app->prompt.text, reading, sizeof reading);
    if (!pen_write_at_end(pen, ROLE_TEXT, reading))
        pen_write(pen, ROLE_TEXT, reading);
}

static void draw_save_path(const struct app *app, struct pen *pen, enum role role, const char *advice)
{
    char name[PROMPT_SIZE];
    text_copy(name, sizeof name, app->prompt.text);
    char *path = saving_path(text_trim(name));
    const int needed = app->prompt.kind == PROMPT_REPLACE ? unicode_width(path_name(path)) + 1 : unicode_width(path);
    if (needed + 2 + unicode_width(advice) <= pen_room(pen)) {
        pen_write_at_end(pen, ROLE_DIM, advice);
        pen->end -= 2;
    }
    files_write_path(pen, role, path);
    free(path);
}

static void draw_save_reading(const struct app *app, struct pen *pen, const char *advice)
{
    const int count = app->playlist.shown.count;
    if (app->player.playlist.filter[0] != '\0')
        pen_print(pen, ROLE_ACCENT, PLURAL("the %d song that matches", "the %d songs that match", count), count);
    pen_write(pen, ROLE_DIM, " → ");
    draw_save_path(app, pen, ROLE_DIM, advice);
}

/* The prompt hides the toast that says why it is back. The path is on show already, so the cause is enough. */
static void draw_refusal(const struct app *app, struct pen *pen)
{
    const char *colon = strrchr(app->toast.text, ':');
    pen_write(pen, ROLE_ERROR, colon != NULL ? colon + 1 : app->toast.text);
}

static void draw_prompt(const struct app *app, struct pen *pen)
{
    static const struct {
        const char *question;
        const char *advice;
    } wordings[] = {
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
    pen_print(pen, ROLE_ACCENT, "%s ", _(wordings[prompt->kind].question));
    if (prompt->kind == PROMPT_REPLACE) {
        draw_save_path(app, pen, ROLE_TEXT, _(wordings[prompt->kind].advice));
        return;
    }
    const char *text = prompt->text;
    while (*text != '\0' && unicode_width(text) >= pen_room(pen))
        unicode_next(&text);
    pen_write(pen, ROLE_TEXT, text);
    canvas_band(pen->canvas, (struct area){pen->x, pen->y, 1, pen_room(pen) > 0}, BAND_CURSOR);
    pen->x += 2;
    if (prompt->kind == PROMPT_GO_TO && !text_is_blank(prompt->text))
        draw_destination(app, pen);
    else if (prompt->kind == PROMPT_SAVE)
        draw_save_reading(app, pen, _(wordings[prompt->kind].advice));
    else if (prompt->kind == PROMPT_INDEX && app->toast.role == ROLE_ERROR && app->toast.until > app->now)
        draw_refusal(app, pen);
    else
        pen_write_at_end(pen, ROLE_DIM, _(wordings[prompt->kind].advice));
}

static void draw_wait(const struct app *app, struct pen *pen)
{
    static const struct hint skip = {"next-file", NULL, N_("skip")};
    char text[sizeof app->toast.text];
    app_describe_wait(app, text, sizeof text);
    pen_print(pen, ROLE_ACCENT, "%s …", text);
    if (player_awaited(&app->player) != NULL && app->player.playlist.count > 1)
        hints_write(app, pen, &skip);
}

void footer_draw_status(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct view_kind *kind = view_kind(app->view);
    struct pen pen = pen_in(canvas, area_inset(area));
    if (area.height > 1 && app->prompt.kind == PROMPT_NONE && !app->piano.is_open) {
        struct pen hint_pen = pen_in(canvas, area_inset(area_line(area, 1)));
        hints_draw(app, &hint_pen, pen_room(&hint_pen));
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
            hints_draw(app, &pen,
                       pen_room(&pen) - (kind->describe != NULL ? clamp_int(area.width / 2 - 2, 38, 70) : 0));
        if (kind->describe != NULL && view_is_ready(app))
            kind->describe(app, &pen);
    }
}
