/* The table of the Collection view: where each song lies, what it is, and why it was found. */
#include "ui/views/widgets.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

enum { MARK_WIDTH = 2, TIME_WIDTH = 6, WIDTH_FOR_TITLE = 60, WIDTH_FOR_FORMAT = 76, WIDTH_FOR_ALL = 110 };

/* Widths, without the gap after each. 0 leaves a column out. */
struct columns {
    int folder;
    int name;
    int title;
    int line;
    int format;
    int copies;
};

struct result_row {
    const char *mark;
    const char *folder;
    const char *name;
    const char *title;
    const char *line;
    const char *format;
    const char *time;
    const char *copies;
    enum role role;
    bool is_dim;
};

static bool has_lines(const struct index_results *found, int end)
{
    for (int index = 0; index < min_int(end, found->count); index++)
        if (found->at[index].line != NULL)
            return true;
    return false;
}

/* A narrow screen has one column for the title and the line that matched. */
static struct columns choose_columns(int width, bool with_lines)
{
    struct columns columns = {.copies = width >= WIDTH_FOR_ALL ? 7 : 3};
    columns.format = width >= WIDTH_FOR_ALL ? 8 : width >= WIDTH_FOR_FORMAT ? 6 : 0;
    int room = width - MARK_WIDTH - TIME_WIDTH - columns.format - columns.copies - 6;
    columns.folder = clamp_int(room / (width >= WIDTH_FOR_ALL ? 5 : 4), 1, 30);
    room -= columns.folder;
    if (width >= WIDTH_FOR_ALL && with_lines)
        columns.line = min_int(room * 2 / 5, 48);
    room -= columns.line + (columns.line > 0);
    columns.title = width >= WIDTH_FOR_TITLE ? min_int(room * 11 / 20, 36) : 0;
    columns.name = clamp_int(room - columns.title, 1, 44);
    return columns;
}

static void write_column(struct pen *pen, enum role role, int width, const char *text)
{
    if (width == 0)
        return;
    pen_column(pen, role, width, text);
    pen->x++;
}

static void write_row(struct pen *pen, const struct columns *columns, const struct result_row *row)
{
    const enum role line_role = row->is_dim ? ROLE_DIM : ROLE_ACCENT;
    pen_column(pen, row->role, MARK_WIDTH, row->mark);
    write_column(pen, row->is_dim ? ROLE_DIM : ROLE_FOLDER, columns->folder, row->folder);
    write_column(pen, row->role, columns->name, row->name);
    if (columns->line == 0 && row->line != NULL)
        write_column(pen, line_role, columns->title, row->line);
    else
        write_column(pen, row->is_dim ? ROLE_DIM : ROLE_SAMPLE, columns->title, row->title);
    write_column(pen, line_role, columns->line, row->line != NULL ? row->line : "");
    write_column(pen, ROLE_DIM, columns->format, row->format);
    write_column(pen, ROLE_DIM, -TIME_WIDTH, row->time);
    pen_column(pen, ROLE_DIM, -columns->copies, row->copies);
}

static void draw_titles(struct canvas *canvas, struct area area, const struct columns *columns, bool with_lines)
{
    char both[128];
    text_format(both, sizeof both, "%s / %s", _("title"), _("match"));
    const struct result_row row = {
        .mark = "",
        .folder = _("folder"),
        .name = _("name"),
        .title = _("title"),
        .line = columns->line > 0 ? _("match") : (with_lines ? both : NULL),
        .format = _("format"),
        .time = _("time"),
        .copies = columns->copies > 3 ? _("copies") : "",
        .role = ROLE_DIM,
        .is_dim = true,
    };
    struct pen pen = pen_in(canvas, area_inset(area));
    write_row(&pen, columns, &row);
}

/* A song that is packed by itself, as in "Jester/elysium.zip/elysium.mod", is still its author's. The caller frees it.
 */
static char *telling_folder(const char *path)
{
    char *folder = path_folder(path);
    const char *name = path_name(folder);
    const char *extension = strrchr(name, '.');
    if (extension == NULL || extension == name || strncmp(name, path_name(path), (size_t)(extension - name)) != 0)
        return folder;
    const char next = path_name(path)[extension - name];
    if (next != '.' && next != '\0')
        return folder;
    char *outer = path_folder(folder);
    free(folder);
    return outer;
}

static void draw_row(const struct app *app, struct pen *pen, const struct columns *columns, int index)
{
    const struct index_result *result = &app->collection.answer->found.at[index];
    const struct item *item = app->collection.answer->items.at[index];
    const struct item *current = app->player.current.item;
    const bool is_playing = current != NULL && path_leads_to(current->path, result->path);
    const struct clock_text time = clock_format(result->duration);
    char *folder = telling_folder(result->path);
    char copies[16];
    const struct result_row row = {
        .mark = is_playing ? "▶" : (starring_holds(app, item) ? "♥" : ""),
        .folder = path_name(folder),
        .name = item_name(item),
        .title = item->title,
        .line = result->line != NULL ? result->line + strspn(result->line, " ") : NULL,
        .format = result->format,
        .time = time.text,
        .copies = result->copies > 1 ? text_format(copies, sizeof copies, "×%d", result->copies) : "",
        .role = is_playing ? ROLE_LIT : ROLE_TEXT,
    };
    write_row(pen, columns, &row);
    free(folder);
}

void result_table_draw(const struct app *app, struct canvas *canvas, struct area titles, struct area rows)
{
    const struct collection_view *collection = &app->collection;
    const bool with_lines = has_lines(&collection->answer->found, collection->cursor.top + rows.height);
    const struct columns columns = choose_columns(area_inset(rows).width, with_lines);
    draw_titles(canvas, titles, &columns, with_lines);
    for (int line = 0; line < min_int(rows.height, collection_view_count(collection) - collection->cursor.top);
         line++) {
        const int index = collection->cursor.top + line;
        const struct area area = area_line(rows, line);
        struct pen pen = pen_in(canvas, area_inset(area));
        draw_row(app, &pen, &columns, index);
        canvas_add_hotspot(canvas, area, TARGET_ROW, index - collection->cursor.index);
        if (index == collection->cursor.index)
            canvas_highlight(canvas, area, HIGHLIGHT_CURSOR);
    }
}
