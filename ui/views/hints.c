/* The reminders of keys in the footer, which also take clicks. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "ui/views/view.h"

#include <string.h>

static bool is_outside_help(const struct app *app)
{
    return app->view != VIEW_HELP;
}

/* They end every line of hints, and are the last to be left out. */
static const struct hint standing_hints[] = {{"help", NULL, N_("help"), is_outside_help}, {"quit", NULL, N_("quit")}};

void hints_add_hotspot(const struct app *app, struct canvas *canvas, struct area area, const char *command)
{
    const struct bindings *bindings = &app->display.bindings;
    canvas_add_hotspot(canvas, area, TARGET_COMMAND, (int)(bindings_named(bindings, command) - bindings->at));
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

static int width_of(const struct app *app, const struct hint *hint)
{
    const int keys = unicode_width(keys_of(app, hint).text);
    return keys > 0 ? 3 + keys + unicode_width(_(hint->text)) : 0;
}

/* Of a pair, the first command gets so many columns and its partner the rest. */
static void write_part(const struct app *app, struct pen *pen, const struct hint *hint, enum role role,
                       const char *text, int first_width)
{
    const int start = pen->x;
    pen_write(pen, role, text);
    struct area area = {start, pen->y, pen->x - start, 1};
    hints_add_hotspot(app, pen->canvas, area_take_left(&area, first_width), hint->command);
    hints_add_hotspot(app, pen->canvas, area, hint->partner != NULL ? hint->partner : hint->command);
}

void hints_write(const struct app *app, struct pen *pen, const struct hint *hint)
{
    const struct hint_keys keys = keys_of(app, hint);
    if (keys.text[0] == '\0')
        return;
    pen_write(pen, ROLE_DIM, "  ");
    write_part(app, pen, hint, ROLE_TITLE, keys.text, unicode_width(short_label(app, hint->command).text));
    pen_write(pen, ROLE_DIM, " ");
    write_part(app, pen, hint, ROLE_DIM, _(hint->text), unicode_width(_(hint->text)) / 2);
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
        const int wider = *width + width_of(app, &hints[count]);
        if (wider > room)
            break;
        *width = wider;
    }
    return count;
}

void hints_draw(const struct app *app, struct pen *pen, int room)
{
    const struct hint *hints = present_hints(app);
    int width = 0;
    for (int index = 0; index < COUNT_OF(standing_hints); index++)
        width += width_of(app, &standing_hints[index]);
    const int count = count_fitting(app, hints, room, &width);
    if (width > pen_room(pen))
        return;
    struct pen hint_pen = {pen->canvas, pen->end - width, pen->y, pen->end};
    for (int index = 0; index < count; index++)
        hints_write(app, &hint_pen, &hints[index]);
    for (int index = 0; index < COUNT_OF(standing_hints); index++)
        hints_write(app, &hint_pen, &standing_hints[index]);
    pen->end -= width;
}
