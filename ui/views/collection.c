/* The songs that a search of the collection has found, and how far indexing has come. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/path.h"
#include "playlist/fingerprint.h"
#include "playlist/query.h"
#include "ui/screen/graphics.h"
#include "ui/views/song_table.h"

#include <stdlib.h>

enum { WIDEST_BAR = 40 };

struct collection_layout {
    struct area heading;
    struct area advice;
    struct area progress;
    struct area table;
};

static struct collection_layout lay_out(const struct collection_view *collection, struct area area)
{
    struct collection_layout layout = {.heading = area_take_top(&area, 1)};
    struct query query = query_parse(collection->search.text);
    layout.advice = area_take_top(&area, query_false_filter(&query) != NULL);
    query_free(&query);
    layout.progress = area_take_bottom(&area, collection->index_task != NULL);
    layout.table = area;
    return layout;
}

static void arrange(struct app *app, struct area area)
{
    app->page_height = song_table_page_height(lay_out(&app->collection, area).table);
    cursor_reveal(&app->collection.cursor, collection_view_count(&app->collection), app->page_height);
}

static bool finds_only_the_playing_song(const struct app *app)
{
    const struct collection_view *collection = &app->collection;
    const struct item *playing = player_item(app->player);
    return collection->search.fingerprint != NO_FINGERPRINT && !collection->is_outdated &&
           collection_view_count(collection) == 1 && playing != NULL &&
           path_leads_to(playing->path, collection->answer->found.at[0].path);
}

static void draw_heading(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct collection_view *collection = &app->collection;
    char text[SEARCH_TEXT_SIZE + 64];
    graphics_rule(canvas, area, NULL);
    struct pen pen = pen_in(canvas, area_inset(area));
    if (collection_view_count(collection) > 0)
        pen_write_at_end(&pen, ROLE_DIM,
                         text_format(text, sizeof text, " %d/%d%s ", collection->cursor.index + 1,
                                     collection_view_count(collection), collection->answer->found.has_more ? "+" : ""));
    pen_print(&pen, ROLE_TITLE, " %s ", _("Collection"));
    pen.x++;
    if (collection->search.fingerprint != NO_FINGERPRINT)
        pen_print(&pen, ROLE_BADGE, " %s %s ", _("Songs with the sample"), collection->sample_name);
    else if (collection_view_is_narrowed(collection))
        pen_print(&pen, ROLE_BADGE, " %s ", collection->search.text);
    if (finds_only_the_playing_song(app))
        pen_print(&pen, ROLE_DIM, " %s ", _("no other song has it"));
}

static void draw_advice(const struct collection_view *collection, struct canvas *canvas, struct area area)
{
    struct query query = query_parse(collection->search.text);
    struct pen pen = pen_in(canvas, area_inset(area));
    pen_print(&pen, ROLE_DIM, _("\"%s\" is not a filter; these are: %s"), query_false_filter(&query),
              "format:xm channels:8 time:>3m");
    query_free(&query);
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

static void draw_no_results(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct collection_view *collection = &app->collection;
    const struct search_task *answer = collection->answer;
    char text[2 * FAILURE_MESSAGE_SIZE];
    if (collection->index_task != NULL)
        text_copy(text, sizeof text, _("Nothing so far. Songs appear as they are read."));
    else if (answer->result == SEARCH_FAILED)
        text_copy(text, sizeof text, answer->failure.message);
    else if (answer->result == SEARCH_NO_COLLECTION || !collection_view_is_narrowed(collection))
        text_format(text, sizeof text, _("There is no collection yet. Press %s to name a folder of songs."),
                    bindings_first_key(&app->display.bindings, "choose").text);
    else if (answer->search.fingerprint != NO_FINGERPRINT)
        text_copy(text, sizeof text, _("No song in the collection has this sample."));
    else
        text_copy(text, sizeof text, _("Nothing in the collection matches."));
    graphics_placeholder(canvas, area, text);
}

static void draw_results(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct collection_view *collection = &app->collection;
    struct row_note *notes = memory_allocate((size_t)collection_view_count(collection), sizeof *notes);
    for (int index = 0; index < collection_view_count(collection); index++)
        notes[index].line = collection->answer->found.at[index].line;
    const struct song_table table = {.items = collection->answer->items,
                                     .cursor = collection->cursor,
                                     .has_folders = true,
                                     .order = collection->order,
                                     .notes = notes};
    song_table_draw(app, canvas, area, &table);
    free(notes);
}

static void draw(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct collection_view *collection = &app->collection;
    const struct collection_layout layout = lay_out(collection, area);
    draw_heading(app, canvas, layout.heading);
    if (layout.advice.height > 0)
        draw_advice(collection, canvas, layout.advice);
    if (collection->index_task != NULL)
        draw_progress(collection->index_task, canvas, area_inset(layout.progress));
    if (collection_view_count(collection) > 0)
        draw_results(app, canvas, layout.table);
    else if (collection->answer != NULL && (!collection->is_outdated || collection_view_is_narrowed(collection)))
        draw_no_results(app, canvas, layout.table);
}

static bool is_indexing(const struct app *app)
{
    return app->collection.index_task != NULL;
}

static bool can_update(const struct app *app)
{
    return !is_indexing(app) && app->collection.answer != NULL && app->collection.answer->result == SEARCH_DONE;
}

const struct view_kind collection_view = {
    .title = N_("Collection"),
    .hints = {{"find", NULL, N_("find")},
              {"choose", NULL, N_("play"), collection_view_shows_results},
              {"queue", "queue-found", N_("queue one, all"), collection_view_shows_results},
              {"index", NULL, N_("update"), can_update},
              {"index", NULL, N_("stop"), is_indexing},
              {"index-folder", NULL, N_("add folder")}},
    .arrange = arrange,
    .draw = draw,
    .move = collection_view_move,
    .choose = collection_view_choose,
    .choose_help = N_("play the song, and the rest after it"),
};
