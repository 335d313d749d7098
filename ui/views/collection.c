/* The Collection view: a pane of folders, the songs that were found, and the chosen one's text and copies. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/path.h"
#include "playlist/query.h"
#include "ui/screen/graphics.h"
#include "ui/views/song_table.h"
#include "ui/views/widgets.h"

#include <stdlib.h>

enum { WIDEST_BAR = 40, WIDTH_FOR_PANE = 110, NARROWEST_PANE = 26, WIDEST_PANE = 36, MOST_COPIES_SHOWN = 6 };

/* An area that is left out has no width. */
struct collection_layout {
    struct area pane;
    struct area heading;
    struct area advice;
    struct area table;
    struct area text;
    struct area progress;
};

/* Returns whether there is any. */
static bool find_advice(const struct collection_view *collection, char *text, size_t size)
{
    struct query query = query_parse(collection->search.text);
    text[0] = '\0';
    if (query.false_filter[0] != '\0')
        text_format(text, size, _("\"%s\" is not a filter; these are: %s"), query.false_filter,
                    "format: channels: time: folder: copies: plays: is:favourite not:");
    else if (collection->answer != NULL && collection->answer->corrected[0] != '\0')
        text_format(text, size, _("Nothing matches \"%s\". These match \"%s\"."), collection->answer->request.text,
                    collection->answer->corrected);
    query_free(&query);
    return text[0] != '\0';
}

/* Without room for both, the pane is a level above the songs. */
static struct collection_layout lay_out(const struct collection_view *collection, struct area area)
{
    struct collection_layout layout = {.progress = area_take_bottom(&area, collection->index_task != NULL)};
    char advice[2 * SEARCH_TEXT_SIZE];
    if (area.width >= WIDTH_FOR_PANE)
        layout.pane = area_take_left(&area, clamp_int(area.width / 6, NARROWEST_PANE, WIDEST_PANE));
    else if (collection->is_in_pane)
        layout.pane = area_take_left(&area, area.width);
    layout.text = area_take_right(&area, song_text_width(area));
    layout.heading = area_take_top(&area, 1);
    area_take_left(&area, layout.pane.width > 0);
    layout.advice = area_take_top(&area, find_advice(collection, advice, sizeof advice));
    layout.table = area;
    return layout;
}

static void arrange(struct app *app, struct area area)
{
    const struct collection_layout layout = lay_out(&app->collection, area);
    app->page_height = song_table_page_height(layout.table);
    app->browser.preview.has_room = layout.text.width > 0;
    cursor_reveal(&app->collection.pane_cursor, app->collection.pane_count, max_int(1, area.height - 2));
    collection_view_arrange(app);
}

/* ---- The pane */

static const char *scope_name(enum search_scope scope)
{
    static const char *const names[SCOPE_FOLDER] = {N_("All"), N_("Favourites"), N_("Recently played"),
                                                    N_("Duplicates")};
    return _(names[scope]);
}

static int count_of_row(const struct app *app, struct pane_row row)
{
    const struct catalog *catalog = app->collection.catalog;
    if (row.scope == SCOPE_FAVOURITES || row.scope == SCOPE_HISTORY)
        return user_data_count(app_user_data(app), row.scope == SCOPE_HISTORY ? USER_HISTORY : USER_FAVOURITES);
    if (row.scope == SCOPE_FOLDER)
        return catalog->folders[row.folder].song_count;
    return row.scope == SCOPE_ALL ? catalog->distinct_count : catalog->duplicate_count;
}

static void draw_pane_row(const struct app *app, struct pen pen, int index)
{
    const struct collection_view *collection = &app->collection;
    const struct pane_row row = collection->pane[index];
    const bool is_chosen = index == collection->pane_cursor.index;
    char count[16];
    pen_write_at_end(&pen, ROLE_DIM, text_format(count, sizeof count, " %d", count_of_row(app, row)));
    if (row.scope != SCOPE_FOLDER) {
        pen_print(&pen, is_chosen ? ROLE_ACCENT : ROLE_TEXT, "  %s", scope_name(row.scope));
        return;
    }
    const struct catalog_folder *folder = &collection->catalog->folders[row.folder];
    const bool has_folders = folder->end > row.folder + 1;
    const bool is_open = index + 1 < collection->pane_count && collection->pane[index + 1].folder == row.folder + 1;
    const bool is_away = atomic_load(&folder->is_away);
    if (is_away)
        pen_write_at_end(&pen, ROLE_WARNING, _("away"));
    pen.x += min_int(2 * folder->depth, pen_room(&pen) / 2);
    pen_column(&pen, ROLE_DIM, 2, !has_folders ? "" : is_open ? "▾" : "▸");
    pen_write(&pen, is_chosen ? ROLE_ACCENT : is_away ? ROLE_DIM : ROLE_FOLDER, folder->name);
}

static void draw_pane(const struct app *app, struct canvas *canvas, struct area area)
{
    enum { WIDEST_ROW = 50 };
    const struct collection_view *collection = &app->collection;
    const struct cursor *cursor = &collection->pane_cursor;
    graphics_rule(canvas, area_take_top(&area, 1), _("Collection"));
    area.width = min_int(area.width, WIDEST_ROW);
    for (int index = cursor->top; index < min_int(cursor->top + area.height, collection->pane_count); index++) {
        const struct area line = area_line(area, index - cursor->top);
        draw_pane_row(app, pen_in(canvas, area_inset(line)), index);
        canvas_add_hotspot(canvas, line, TARGET_PANE, index - cursor->index);
        if (index == cursor->index)
            canvas_highlight(canvas, line, collection->is_in_pane ? HIGHLIGHT_CURSOR : HIGHLIGHT_PLAYING);
    }
}

/* ---- The songs */

static bool finds_only_the_playing_song(const struct app *app)
{
    const struct collection_view *collection = &app->collection;
    const struct item *playing = player_item(app->player);
    return collection->search.fingerprint != NO_FINGERPRINT && !collection->is_outdated &&
           collection_view_count(collection) == 1 && playing != NULL &&
           item_contents(playing) == collection->answer->rows[0]->contents;
}

static void draw_heading(const struct app *app, struct canvas *canvas, struct area area, bool has_pane)
{
    const struct collection_view *collection = &app->collection;
    const struct search_request *search = &collection->search;
    const int count = collection_view_count(collection);
    char text[64];
    graphics_rule(canvas, area, NULL);
    struct pen pen = pen_in(canvas, area_inset(area));
    if (count > 0)
        pen_write_at_end(&pen, ROLE_DIM,
                         text_format(text, sizeof text, " %d/%d ", collection->cursor.index + 1, count));
    if (search->scope == SCOPE_ALL && !has_pane)
        pen_print(&pen, ROLE_TITLE, " %s ", _("Collection"));
    else
        pen_print(&pen, ROLE_TITLE, " %s ",
                  search->scope == SCOPE_FOLDER ? path_name(search->folder) : scope_name(search->scope));
    if (count > 0)
        pen_print(&pen, ROLE_DIM, "· %s · %s ",
                  text_format(text, sizeof text, PLURAL("%d song", "%d songs", count), count),
                  clock_format(collection->answer->duration).text);
    if (search->fingerprint != NO_FINGERPRINT)
        pen_print(&pen, ROLE_BADGE, " %s %s ", _("Songs with the sample"), collection->sample_name);
    else if (collection_view_is_narrowed(collection))
        pen_print(&pen, ROLE_BADGE, " %s ", search->text);
    if (finds_only_the_playing_song(app))
        pen_print(&pen, ROLE_DIM, " %s ", _("no other song has it"));
}

static void draw_progress(const struct index_task *index_task, struct canvas *canvas, struct area area)
{
    const enum index_stage stage = (enum index_stage)atomic_load(&index_task->stage);
    const int read = atomic_load(&index_task->files_read);
    const int total = max_int(read, atomic_load(&index_task->files_to_read));
    if (stage == INDEX_READING) {
        const struct area bar = area_take_right(&area, min_int(area.width / 3, WIDEST_BAR));
        canvas_fill(canvas, bar, ROLE_DIM, U'─');
        canvas_fill(canvas,
                    (struct area){bar.x, bar.y, (int)((int64_t)bar.width * read / max_int(1, total)), bar.height},
                    ROLE_ACCENT, U'━');
    }
    struct pen pen = pen_in(canvas, area);
    if (stage == INDEX_WAITING)
        pen_write(&pen, ROLE_ACCENT, _("Indexing: waiting for another update to end"));
    else if (stage == INDEX_LOOKING)
        pen_print(&pen, ROLE_ACCENT, _("Indexing: looking for files, %d so far"), atomic_load(&index_task->files_seen));
    else
        pen_print(&pen, ROLE_ACCENT, _("Indexing: reading file %d of %d"), read, total);
}

static const char *why_nothing_is_shown(const struct app *app, char *text, size_t size)
{
    const struct collection_view *collection = &app->collection;
    const struct search_request *search = &collection->answer->request;
    const struct failure *failure =
        collection->failure.message[0] != '\0' ? &collection->failure : &collection->answer->failure;
    const bool is_narrowed = collection_view_is_narrowed(collection);
    if (search->scope == SCOPE_FAVOURITES && !is_narrowed)
        return text_format(text, size, _("no favourites yet; %s makes a song one"),
                           bindings_first_key(&app->display.bindings, "favourite").text);
    if (search->scope == SCOPE_HISTORY && !is_narrowed)
        return _("Nothing has been played yet.");
    if (collection->index_task != NULL)
        return _("Nothing so far. Songs appear as they are read.");
    if (failure->message[0] != '\0' && !failure->unrecognised)
        return failure->message;
    if (collection->catalog->song_count == 0)
        return text_format(text, size, _("There is no collection yet. Press %s to name a folder of songs."),
                           bindings_first_key(&app->display.bindings, "choose").text);
    if (search->fingerprint != NO_FINGERPRINT)
        return _("No song in the collection has this sample.");
    if (!is_narrowed)
        return _("No song has a second copy.");
    return search->scope == SCOPE_ALL ? _("Nothing in the collection matches.") : _("Nothing here matches.");
}

static void draw_results(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct collection_view *collection = &app->collection;
    struct row_note *notes = memory_allocate((size_t)collection->page.count, sizeof *notes);
    for (int index = 0; index < collection->page.count; index++) {
        const int row = collection->page_top + index;
        notes[index] = (struct row_note){search_line(collection->answer, row),
                                         atomic_load(&collection->answer->rows[row]->presence) == SONG_AWAY};
    }
    const int chosen = collection->cursor.index - collection->page_top;
    song_table_draw(app, canvas, area,
                    &(struct song_table){.items = collection->page,
                                         .cursor = {chosen, 0},
                                         .order = collection->order,
                                         .has_folders = true,
                                         .notes = notes});
    /* Only one cursor is in sight: the one that the keys move. */
    if (collection->is_in_pane)
        canvas_highlight(canvas, area, HIGHLIGHT_NONE);
    free(notes);
}

/* The chosen song's copy after `copy`, or the first for NULL. NULL when there are no more. */
static const struct catalog_song *next_other_copy(const struct collection_view *collection,
                                                  const struct catalog_song *copy)
{
    if (collection_view_chosen(collection) == NULL)
        return NULL;
    const struct catalog_song *chosen = collection->answer->rows[collection->cursor.index];
    const struct catalog_song *next =
        chosen->summary.copies > 1 ? &collection->answer->catalog->songs[(copy != NULL ? copy : chosen)->next_copy]
                                   : NULL;
    return next != chosen ? next : NULL;
}

static void write_copy(const struct catalog_song *copy, struct pen *pen)
{
    if (atomic_load(&copy->presence) == SONG_AWAY)
        pen_print(pen, ROLE_WARNING, "(%s) ", _("away"));
    files_write_path(pen, ROLE_TEXT, copy->path);
}

static void draw_text(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct collection_view *collection = &app->collection;
    const struct catalog_song *copy = next_other_copy(collection, NULL);
    struct area copies =
        area_take_bottom(&area, copy != NULL ? min_int(copy->summary.copies, 1 + MOST_COPIES_SHOWN) : 0);
    if (copy != NULL) {
        graphics_rule(canvas, area_line(copies, 0), _("Also at"));
        graphics_divider(canvas, copies);
    }
    song_text_draw(app, canvas, area, collection_view_chosen(collection));
    area_take_top(&copies, 1);
    area_take_left(&copies, 1);
    for (; copy != NULL && copies.height > 0; copy = next_other_copy(collection, copy)) {
        struct pen pen = pen_in(canvas, area_inset(area_take_top(&copies, 1)));
        write_copy(copy, &pen);
    }
}

/* Where there is no room for the text, the status line names a copy. */
static void describe(const struct app *app, struct pen *pen)
{
    const struct catalog_song *copy = next_other_copy(&app->collection, NULL);
    if (copy == NULL || app->browser.preview.has_room || app->collection.is_in_pane)
        return;
    pen_print(pen, ROLE_DIM, "%s ", _("Also at"));
    write_copy(copy, pen);
}

static void draw(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct collection_view *collection = &app->collection;
    const struct collection_layout layout = lay_out(collection, area);
    char text[2 * SEARCH_TEXT_SIZE + FAILURE_MESSAGE_SIZE];
    if (collection->index_task != NULL)
        draw_progress(collection->index_task, canvas, area_inset(layout.progress));
    if (layout.pane.width > 0)
        draw_pane(app, canvas, layout.pane);
    if (layout.table.width == 0)
        return;
    draw_heading(app, canvas, layout.heading, layout.pane.width > 0);
    if (layout.pane.width > 0)
        graphics_divider(canvas, (struct area){layout.heading.x, layout.pane.y, 1, layout.pane.height});
    struct pen pen = pen_in(canvas, area_inset(layout.advice));
    if (find_advice(collection, text, sizeof text))
        pen_write(&pen, ROLE_WARNING, text);
    if (collection_view_count(collection) > 0)
        draw_results(app, canvas, layout.table);
    else if (collection->answer != NULL && (!collection->is_outdated || collection_view_is_narrowed(collection)))
        graphics_placeholder(canvas, layout.table, why_nothing_is_shown(app, text, sizeof text));
    if (layout.text.width > 0)
        draw_text(app, canvas, layout.text);
}

static bool is_indexing(const struct app *app)
{
    return app->collection.index_task != NULL;
}

static bool can_update(const struct app *app)
{
    return !is_indexing(app) && app->collection.catalog != NULL && app->collection.failure.message[0] == '\0';
}

static bool is_in_pane(const struct app *app)
{
    return app->collection.is_in_pane;
}

static bool is_among_songs(const struct app *app)
{
    return !is_in_pane(app) && collection_view_shows_results(app);
}

const struct view_kind collection_view = {
    .title = N_("Collection"),
    .hints = {{"find", NULL, N_("find")},
              {"index", NULL, N_("stop"), is_indexing},
              {"choose", NULL, N_("songs"), is_in_pane},
              {"parent", NULL, N_("folders"), is_among_songs},
              {"queue", "queue-found", N_("queue one, all"), collection_view_shows_results},
              {"index", NULL, N_("update"), can_update},
              {"index-folder", NULL, N_("add folder")}},
    .arrange = arrange,
    .draw = draw,
    .move = collection_view_move,
    .describe = describe,
    .choose = collection_view_choose,
    .choose_help = N_("play the song, and the rest after it"),
};
