#include "ui/views/song_table.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/path.h"

#include <string.h>
#include <time.h>

enum { MARK_WIDTH = 2, HEIGHT_FOR_HEADINGS = 7 };

/* ---- The columns ---- */

struct table_row {
    const struct item *item;
    struct row_note note;
    struct song_use use;
    bool is_demo;
};

struct table_cell {
    char text[FAILURE_MESSAGE_SIZE];
};

static void name_cell(const struct table_row *row, struct table_cell *cell)
{
    const enum item_kind kind = item_kind(row->item);
    if (row->is_demo)
        text_copy(cell->text, sizeof cell->text, _("Play the demo song"));
    else
        text_format(cell->text, sizeof cell->text, "%s%s", item_name(row->item),
                    kind == ITEM_FOLDER || kind == ITEM_ARCHIVE ? "/" : "");
}

static void title_cell(const struct table_row *row, struct table_cell *cell)
{
    if (row->note.is_away)
        text_format(cell->text, sizeof cell->text, "(%s) ", _("disk away"));
    text_append(cell->text, sizeof cell->text, "%s", row->item->title);
}

/* The sample name or line of the message for which a search found the song. */
static void match_cell(const struct table_row *row, struct table_cell *cell)
{
    const char *line = row->note.line;
    if (line != NULL)
        text_copy(cell->text, sizeof cell->text, line + strspn(line, " "));
}

static void folder_cell(const struct table_row *row, struct table_cell *cell)
{
    text_copy(cell->text, sizeof cell->text, row->item->folder);
}

static void format_cell(const struct table_row *row, struct table_cell *cell)
{
    text_copy(cell->text, sizeof cell->text, row->item->format);
}

static void channels_cell(const struct table_row *row, struct table_cell *cell)
{
    if (row->item->channel_count > 0)
        text_format(cell->text, sizeof cell->text, "%d", row->item->channel_count);
}

static void time_cell(const struct table_row *row, struct table_cell *cell)
{
    text_copy(cell->text, sizeof cell->text, clock_format(row->item->duration).text);
}

static void plays_cell(const struct table_row *row, struct table_cell *cell)
{
    if (row->use.plays > 0)
        text_format(cell->text, sizeof cell->text, "%d", row->use.plays);
}

/* How long ago, and after two months the year and month. */
static void played_cell(const struct table_row *row, struct table_cell *cell)
{
    enum { HOUR = 60, DAY = 24 * HOUR };
    if (row->use.played == 0)
        return;
    const time_t then = (time_t)(row->use.played / 1000);
    const int64_t minutes = (time(NULL) - then) / 60;
    struct tm date;
    if (minutes < 1)
        text_copy(cell->text, sizeof cell->text, _("now"));
    else if (minutes < HOUR)
        text_format(cell->text, sizeof cell->text, _("%d min"), (int)minutes);
    else if (minutes < DAY)
        text_format(cell->text, sizeof cell->text, _("%d h"), (int)minutes / HOUR);
    else if (minutes / DAY < 60)
        text_format(cell->text, sizeof cell->text, _("%d d"), (int)minutes / DAY);
    else if (gmtime_r(&then, &date) != NULL)
        strftime(cell->text, sizeof cell->text, "%Y-%m", &date);
}

static void copies_cell(const struct table_row *row, struct table_cell *cell)
{
    if (row->item->copies > 1)
        text_format(cell->text, sizeof cell->text, "×%d", row->item->copies);
}

/* From left to right. */
enum song_column {
    SONG_COLUMN_NAME,
    SONG_COLUMN_TITLE,
    SONG_COLUMN_MATCH,
    SONG_COLUMN_FOLDER,
    SONG_COLUMN_FORMAT,
    SONG_COLUMN_CHANNELS,
    SONG_COLUMN_TIME,
    SONG_COLUMN_PLAYS,
    SONG_COLUMN_PLAYED,
    SONG_COLUMN_COPIES,
    SONG_COLUMN_COUNT,
};

enum column_size { SIZE_USUAL, SIZE_WIDEST, SIZE_COUNT };

static const struct song_column_kind {
    const char *heading; /* untranslated */
    void (*fill)(const struct table_row *row, struct table_cell *cell);
    enum role role;
    int shown_from; /* the width of the narrowest table that has it */
    int widths[SIZE_COUNT];
    enum sort_key key;
    bool is_optional;  /* shown only while a row in sight has something for it */
    bool is_number;    /* aligned to the right */
    bool for_any_file; /* not only for those known to be songs */
} columns[SONG_COLUMN_COUNT] = {
    [SONG_COLUMN_NAME] = {N_("name"), name_cell, ROLE_TEXT, 0, {24, 50}, SORT_NAME, .for_any_file = true},
    [SONG_COLUMN_TITLE] = {N_("title"), title_cell, ROLE_SAMPLE, 50, {22, 40}, SORT_TITLE},
    [SONG_COLUMN_MATCH] = {N_("match"), match_cell, ROLE_ACCENT, 110, {28, 48}, .is_optional = true},
    [SONG_COLUMN_FOLDER] = {N_("folder"), folder_cell, ROLE_DIM, 36, {12, 40}, SORT_FOLDER, .for_any_file = true},
    [SONG_COLUMN_FORMAT] = {N_("format"), format_cell, ROLE_DIM, 70, {6, 13}, SORT_FORMAT},
    [SONG_COLUMN_CHANNELS] = {N_("ch"), channels_cell, ROLE_DIM, 70, {2, 3}, SORT_CHANNELS, .is_number = true},
    [SONG_COLUMN_TIME] = {N_("time"), time_cell, ROLE_DIM, 20, {7, 7}, SORT_TIME, .is_number = true},
    [SONG_COLUMN_PLAYS] =
        {N_("plays"), plays_cell, ROLE_DIM, 76, {5, 8}, SORT_PLAYS, .is_optional = true, .is_number = true},
    [SONG_COLUMN_PLAYED] =
        {N_("played"), played_cell, ROLE_DIM, 100, {7, 8}, SORT_PLAYED, .is_optional = true, .is_number = true},
    [SONG_COLUMN_COPIES] = {N_("copies"), copies_cell, ROLE_DIM, 30, {3, 7}, .is_optional = true, .is_number = true},
};

/* ---- Their widths ---- */

struct table_layout {
    int widths[SONG_COLUMN_COUNT]; /* without the space between columns; 0 leaves one out */
    bool matches_replace_titles;   /* there is no room for both */
};

/* Gives out `spare` a character at a time, always to the narrowest column below that size. Returns what is left. */
static int widen_columns(int *widths, enum column_size size, int spare)
{
    for (; spare > 0; spare--) {
        int *narrowest = NULL;
        for (enum song_column column = 0; column < SONG_COLUMN_COUNT; column++) {
            const bool can_grow = widths[column] > 0 && widths[column] < columns[column].widths[size];
            if (can_grow && (narrowest == NULL || widths[column] < *narrowest))
                narrowest = &widths[column];
        }
        if (narrowest == NULL)
            break;
        ++*narrowest;
    }
    return spare;
}

static bool is_sorted_by(const struct song_table *table, enum song_column column)
{
    return table->order.key != SORT_NONE && table->order.key == columns[column].key;
}

static struct row_note note_of(const struct song_table *table, int index)
{
    return table->notes != NULL ? table->notes[index] : (struct row_note){0};
}

static struct table_row row_of(const struct app *app, const struct song_table *table, int index)
{
    const struct item *item = table->items.at[index];
    return (struct table_row){item, note_of(table, index), song_summary_of(item, app_user_data(app)).use,
                              table->playlist_indexes == NULL && item == app->browser.demo};
}

/* Whether the column has anything to show in the rows in sight, which stop at `end`. */
static bool applies(const struct app *app, const struct song_table *table, enum song_column column, int end)
{
    if (!columns[column].is_optional)
        return column != SONG_COLUMN_FOLDER || table->has_folders;
    struct table_cell cell = {""};
    for (int index = table->cursor.top; index < end && cell.text[0] == '\0'; index++) {
        const struct table_row row = row_of(app, table, index);
        if (item_kind(row.item) == ITEM_SONG)
            columns[column].fill(&row, &cell);
    }
    return cell.text[0] != '\0';
}

static struct table_layout lay_out(const struct app *app, const struct song_table *table, int width, int end)
{
    struct table_layout layout = {0};
    int spare = width - MARK_WIDTH + 1; /* the last column has no space after it */
    for (enum song_column column = 0; column < SONG_COLUMN_COUNT; column++) {
        const struct song_column_kind *kind = &columns[column];
        if (is_sorted_by(table, column))
            layout.widths[column] = unicode_width(_(kind->heading)) + 1; /* with its arrow */
        else if (width >= kind->shown_from && applies(app, table, column, end))
            layout.widths[column] = 1;
        spare -= layout.widths[column] + (layout.widths[column] > 0);
    }
    for (enum column_size size = 0; size < SIZE_COUNT; size++)
        spare = widen_columns(layout.widths, size, spare);
    layout.matches_replace_titles =
        layout.widths[SONG_COLUMN_MATCH] == 0 && applies(app, table, SONG_COLUMN_MATCH, end);
    return layout;
}

/* ---- Drawing ---- */

/* The sign before a name, and the role of both. */
struct table_mark {
    const char *sign;
    enum role role;
};

static bool is_playing(const struct app *app, const struct song_table *table, int index)
{
    const struct item *current = player_item(app->player);
    if (table->playlist_indexes != NULL)
        return table->playlist_indexes[index] == playlist_current(app_playlist(app));
    return current != NULL && path_leads_to(current->path, table->items.at[index]->path);
}

static struct table_mark mark_of(const struct app *app, const struct song_table *table, int index)
{
    const struct item *item = table->items.at[index];
    const struct entry *entry =
        table->playlist_indexes != NULL ? &app_playlist(app)->entries[table->playlist_indexes[index]] : NULL;
    if (is_playing(app, table, index))
        return (struct table_mark){"▶", ROLE_LIT};
    if (app_waits_noticeably(app) && item == player_awaited(app->player))
        return (struct table_mark){"…", ROLE_ACCENT};
    if (entry != NULL && entry->queued && !entry->failed)
        return (struct table_mark){"+", ROLE_ACCENT};
    if (note_of(table, index).is_away)
        return (struct table_mark){"?", ROLE_DIM};
    if (item_has_problem(item) || (entry != NULL && entry->failed))
        return (struct table_mark){"×", ROLE_ERROR};
    const enum item_kind kind = item_kind(item);
    const bool has_played =
        entry != NULL && app_playlist(app)->shuffled && entry->rank < app_playlist(app)->current.rank;
    const enum role file_role = kind == ITEM_SONG ? columns[SONG_COLUMN_NAME].role : ROLE_FOLDER;
    return (struct table_mark){favourites_include(app, item) ? "♥" : "",
                               kind == ITEM_UNEXAMINED || has_played ? ROLE_DIM : file_role};
}

/* What a file is, if it is no song. Empty for a folder, and until the file has been examined. */
static void describe_file(const struct item *item, struct table_cell *cell)
{
    const enum item_kind kind = item_kind(item);
    if (kind == ITEM_ARCHIVE) {
        const int count = atomic_load(&item->member_count);
        text_format(cell->text, sizeof cell->text, PLURAL("archive of %d module", "archive of %d modules", count),
                    count);
        text_append(cell->text, sizeof cell->text, "%s", atomic_load(&item->has_all_members) ? "" : " …");
    } else if (kind == ITEM_NAMED) {
        text_copy(cell->text, sizeof cell->text, "…");
    } else if (kind == ITEM_PLAYLIST) {
        text_copy(cell->text, sizeof cell->text, _("playlist"));
    } else if (item_has_problem(item)) {
        text_copy(cell->text, sizeof cell->text, item->problem);
    }
}

/* Cuts a column off the left of the line. A number may reach into the space before it. */
static struct pen take_column(struct pen *line, const struct table_layout *layout, enum song_column column)
{
    const int width = layout->widths[column];
    const struct pen pen = {line->canvas, line->x - columns[column].is_number, line->y,
                            min_int(line->x + width, line->end)};
    line->x += width + 1;
    return pen;
}

/* A number that does not fit is left out, since part of it would mislead. */
static void write_cell(struct pen pen, enum song_column column, enum role role, const char *text)
{
    if (columns[column].is_number)
        pen_write_at_end(&pen, role, text);
    else
        pen_write(&pen, role, text);
}

static void draw_headings(struct pen line, const struct song_table *table, const struct table_layout *layout)
{
    line.x += MARK_WIDTH;
    for (enum song_column column = 0; column < SONG_COLUMN_COUNT; column++) {
        if (layout->widths[column] == 0)
            continue;
        const struct pen pen = take_column(&line, layout, column);
        char heading[128];
        text_copy(heading, sizeof heading, _(columns[column].heading));
        if (is_sorted_by(table, column))
            text_append(heading, sizeof heading, "%s", table->order.is_reversed ? "▾" : "▴");
        if (column == SONG_COLUMN_TITLE && layout->matches_replace_titles)
            text_append(heading, sizeof heading, " / %s", _(columns[SONG_COLUMN_MATCH].heading));
        if (columns[column].key != SORT_NONE)
            canvas_add_hotspot(pen.canvas, (struct area){pen.x, pen.y, pen.end - pen.x, 1}, TARGET_HEADING,
                               (int)columns[column].key);
        write_cell(pen, column, is_sorted_by(table, column) ? ROLE_TEXT : ROLE_DIM, heading);
    }
}

static void draw_row(struct pen line, const struct table_layout *layout, const struct table_row *row,
                     struct table_mark mark)
{
    const bool is_song = item_kind(row->item) == ITEM_SONG;
    const bool shows_match = layout->matches_replace_titles && row->note.line != NULL && !row->note.is_away;
    struct table_cell description = {""};
    describe_file(row->item, &description);
    pen_column(&line, mark.role, MARK_WIDTH, mark.sign);
    for (enum song_column column = 0; column < SONG_COLUMN_COUNT; column++) {
        if (layout->widths[column] == 0)
            continue;
        const struct song_column_kind *kind =
            &columns[column == SONG_COLUMN_TITLE && shows_match ? SONG_COLUMN_MATCH : column];
        struct table_cell cell = {""};
        if (is_song || kind->for_any_file)
            kind->fill(row, &cell);
        const bool takes_mark_role = column == SONG_COLUMN_NAME || mark.role == ROLE_DIM;
        write_cell(take_column(&line, layout, column), column, takes_mark_role ? mark.role : kind->role, cell.text);
        /* A description takes the place of all the columns after the name. */
        if (description.text[0] != '\0') {
            pen_write(&line, ROLE_DIM, description.text);
            return;
        }
    }
}

int song_table_page_height(struct area area)
{
    return area.height - (area.height >= HEIGHT_FOR_HEADINGS);
}

void song_table_draw(const struct app *app, struct canvas *canvas, struct area area, const struct song_table *table)
{
    const struct cursor *cursor = &table->cursor;
    const struct area rows = area_take_bottom(&area, song_table_page_height(area));
    const int end = min_int(cursor->top + rows.height, table->items.count);
    const struct table_layout layout = lay_out(app, table, area_inset(rows).width, end);
    if (table->items.count > 0 && area.height > 0)
        draw_headings(pen_in(canvas, area_inset(area)), table, &layout);
    for (int index = cursor->top; index < end; index++) {
        const struct area line = area_line(rows, index - cursor->top);
        const struct table_row row = row_of(app, table, index);
        draw_row(pen_in(canvas, area_inset(line)), &layout, &row, mark_of(app, table, index));
        canvas_add_hotspot(canvas, line, TARGET_ROW, index - cursor->index);
        if (index == cursor->index)
            canvas_highlight(canvas, line, HIGHLIGHT_CURSOR);
    }
}
