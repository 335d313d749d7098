/* The songs that a search of the collection has found, and how far indexing has come. */
#include "ui/views/view.h"

#include "base/i18n.h"
#include "base/numbers.h"
#include "base/text.h"
#include "collection/index/fingerprint.h"
#include "collection/query.h"
#include "files/path.h"
#include "ui/screen/graphics.h"
#include "ui/views/widgets.h"

enum { HEIGHT_FOR_TITLES = 7, WIDEST_BAR = 40 };

struct collection_layout {
    struct area heading;
    struct area advice;
    struct area progress;
    struct area titles;
    struct area rows;
};

static struct collection_layout lay_out(const struct finder *finder, struct area area)
{
    struct collection_layout layout = {.heading = area_take_top(&area, 1)};
    struct query query = query_parse(finder->search.text);
    layout.advice = area_take_top(&area, query_false_filter(&query) != NULL);
    query_free(&query);
    layout.progress = area_take_bottom(&area, finder->indexer != NULL);
    layout.titles = area_take_top(&area, area.height >= HEIGHT_FOR_TITLES && finder_count(finder) > 0);
    layout.rows = area;
    return layout;
}

static void arrange(struct app *app, struct area area)
{
    app->page_height = lay_out(&app->finder, area).rows.height;
    cursor_reveal(&app->finder.cursor, finder_count(&app->finder), app->page_height);
}

static bool finds_only_the_playing_song(const struct app *app)
{
    const struct finder *finder = &app->finder;
    const struct item *playing = app->player.current.item;
    return finder->search.fingerprint != NO_FINGERPRINT && !finder->is_outdated && finder_count(finder) == 1 &&
           playing != NULL && path_leads_to(playing->path, finder->answer->found.at[0].path);
}

static void draw_heading(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct finder *finder = &app->finder;
    char text[SEARCH_TEXT_SIZE + 64];
    graphics_rule(canvas, area, NULL);
    struct pen pen = pen_in(canvas, area_inset(area));
    if (finder_count(finder) > 0)
        pen_write_at_end(&pen, ROLE_DIM,
                         text_format(text, sizeof text, " %d/%d%s ", finder->cursor.index + 1, finder_count(finder),
                                     finder->answer->found.has_more ? "+" : ""));
    pen_print(&pen, ROLE_TITLE, " %s ", _("Collection"));
    pen.x++;
    if (finder->search.fingerprint != NO_FINGERPRINT)
        pen_print(&pen, ROLE_BADGE, " %s %s ", _("Songs with the sample"), finder->sample_name);
    else if (finder_is_narrowed(finder))
        pen_print(&pen, ROLE_BADGE, " %s ", finder->search.text);
    if (finds_only_the_playing_song(app))
        pen_print(&pen, ROLE_DIM, " %s ", _("no other song has it"));
}

static void draw_advice(const struct finder *finder, struct canvas *canvas, struct area area)
{
    struct query query = query_parse(finder->search.text);
    struct pen pen = pen_in(canvas, area_inset(area));
    pen_print(&pen, ROLE_DIM, _("\"%s\" is not a filter; these are: %s"), query_false_filter(&query),
              "format:xm channels:8 time:>3m");
    query_free(&query);
}

static void draw_progress(const struct indexer *indexer, struct canvas *canvas, struct area area)
{
    const enum index_stage stage = (enum index_stage)atomic_load(&indexer->stage);
    const int read = atomic_load(&indexer->files_read);
    const int total = max_int(read, atomic_load(&indexer->files_to_read));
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
        pen_print(&pen, ROLE_ACCENT, _("Indexing: looking for files, %d so far"), atomic_load(&indexer->files_seen));
    else
        pen_print(&pen, ROLE_ACCENT, _("Indexing: reading file %d of %d"), read, total);
}

static void draw_absence(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct finder *finder = &app->finder;
    const struct seeker *answer = finder->answer;
    char text[2 * FAILURE_MESSAGE_SIZE];
    if (finder->indexer != NULL)
        text_copy(text, sizeof text, _("Nothing so far. Songs appear as they are read."));
    else if (answer->result == SEEK_FAILED)
        text_copy(text, sizeof text, answer->failure.message);
    else if (answer->result == SEEK_NO_COLLECTION || !finder_is_narrowed(finder))
        text_format(text, sizeof text, _("There is no collection yet. Press %s to name a folder of songs."),
                    bindings_first_key(&app->display.bindings, "choose").text);
    else if (answer->search.fingerprint != NO_FINGERPRINT)
        text_copy(text, sizeof text, _("No song in the collection has this sample."));
    else
        text_copy(text, sizeof text, _("Nothing in the collection matches."));
    graphics_placeholder(canvas, area, text);
}

static void draw(const struct app *app, struct canvas *canvas, struct area area)
{
    const struct finder *finder = &app->finder;
    const struct collection_layout layout = lay_out(finder, area);
    draw_heading(app, canvas, layout.heading);
    if (layout.advice.height > 0)
        draw_advice(finder, canvas, layout.advice);
    if (finder->indexer != NULL)
        draw_progress(finder->indexer, canvas, area_inset(layout.progress));
    if (finder_count(finder) > 0)
        result_table_draw(app, canvas, layout.titles, layout.rows);
    else if (finder->answer != NULL && (!finder->is_outdated || finder_is_narrowed(finder)))
        draw_absence(app, canvas, layout.rows);
}

static bool is_indexing(const struct app *app)
{
    return app->finder.indexer != NULL;
}

static bool can_update(const struct app *app)
{
    return !is_indexing(app) && app->finder.answer != NULL && app->finder.answer->result == SEEK_DONE;
}

const struct view_kind collection_view = {
    .title = N_("Collection"),
    .hints = {{"find", NULL, N_("find")},
              {"choose", NULL, N_("play"), finder_shows_results},
              {"queue", "queue-found", N_("queue one, all"), finder_shows_results},
              {"index", NULL, N_("update"), can_update},
              {"index", NULL, N_("stop"), is_indexing},
              {"index-folder", NULL, N_("add folder")}},
    .arrange = arrange,
    .draw = draw,
    .move = finder_move,
    .choose = finder_choose,
};
