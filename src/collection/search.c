#include "collection/search.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "collection/locate.h"
#include "collection/spelling.h"
#include "collection/terms.h"
#include "playlist/query.h"

#include <stdlib.h>
#include <string.h>

/* A bit for each term, so those beyond are not sought in the songs' text. */
typedef uint8_t term_set;
enum { TEXT_TERM_LIMIT = 8 };

struct search {
    struct search_results *results;
    const struct catalog *catalog;
    const struct cancel_token *cancel;
    struct index *index; /* NULL until it is needed, and without a collection */
    struct query query;
    uint64_t letters[TEXT_TERM_LIMIT];
    int folder;
    term_set *in_text; /* for each song, the terms that begin a word of its text */
    term_set visited;  /* the term that is being looked up */
    uint8_t *ranks;    /* of the rows */
};

static struct index *index_of(struct search *search)
{
    if (search->index == NULL && search->catalog->song_count > 0 && search->results->failure.message[0] == '\0')
        search->index = index_open(&search->results->failure);
    return search->index;
}

static void mark_song(void *context, int64_t id)
{
    struct search *search = context;
    const struct catalog_song *song = catalog_find_id(search->catalog, id);
    if (song != NULL)
        search->in_text[song - search->catalog->songs] |= search->visited;
}

static void look_up_text(struct search *search)
{
    struct search_results *results = search->results;
    memset(search->in_text, 0, (size_t)search->catalog->song_count * sizeof *search->in_text);
    search->visited = 1;
    if (results->request.fingerprint != NO_FINGERPRINT && index_of(search) != NULL)
        index_find_sample(search->index, results->request.fingerprint, mark_song, search, &results->failure);
    for (int term = 0; term < min_int(search->query.term_count, TEXT_TERM_LIMIT); term++) {
        const char *rest = search->query.terms[term];
        search->letters[term] = catalog_letters(rest);
        search->visited = (term_set)(1 << term);
        if (!cancel_requested(search->cancel) && query_next_term(&rest) > 0 && index_of(search) != NULL)
            index_find_word(search->index, search->query.terms[term], mark_song, search, &results->failure);
    }
}

static bool is_in_scope(const struct search *search, const struct catalog_song *song)
{
    const struct search_request *request = &search->results->request;
    if (request->fingerprint != NO_FINGERPRINT)
        return search->in_text[song - search->catalog->songs] != 0;
    if (request->scope == SCOPE_FOLDER)
        return catalog_folder_holds(search->catalog, search->folder, song->folder);
    return request->scope != SCOPE_DUPLICATES || song->summary.copies > 1;
}

static struct song_summary summary_with_use(const struct search_results *results, const struct catalog_song *song)
{
    struct song_summary summary = song->summary;
    summary.use = user_data_find(results->user_data, song->contents, song->path);
    return summary;
}

/* A song ranks as its worst-matching term does. */
static enum match_rank rank_song(const struct search *search, const struct catalog_song *song, term_set in_text)
{
    enum match_rank worst = RANK_NAME;
    for (int term = 0; term < search->query.term_count && worst != RANK_NO_MATCH; term++) {
        const bool is_known = term < TEXT_TERM_LIMIT;
        enum match_rank rank = is_known && (search->letters[term] & ~song->letters) != 0
                                   ? RANK_NO_MATCH
                                   : query_rank_term(search->query.terms[term], &song->summary);
        if (is_known && rank > RANK_TEXT && (in_text >> term & 1) != 0)
            rank = RANK_TEXT;
        worst = rank > worst ? rank : worst;
    }
    if (worst == RANK_NO_MATCH || !search->query.has_filters)
        return worst;
    const struct song_summary summary = summary_with_use(search->results, song);
    return query_admits(&search->query, &summary) ? worst : RANK_NO_MATCH;
}

static void add_row(struct search *search, const struct catalog_song *song, enum match_rank rank)
{
    struct search_results *results = search->results;
    if (rank == RANK_NO_MATCH)
        return;
    search->ranks[results->count] = (uint8_t)rank;
    results->rows[results->count++] = song;
}

static enum match_rank rank_copy(const struct search *search, const struct catalog_song *song)
{
    return is_in_scope(search, song) ? rank_song(search, song, search->in_text[song - search->catalog->songs])
                                     : RANK_NO_MATCH;
}

static enum presence presence_of(const struct search *search, const struct catalog_song *song)
{
    if (search->results->request.checks_copies)
        return locate_is_present(song->path) ? SONG_PRESENT : SONG_AWAY;
    return atomic_load(&song->presence);
}

/* If any copy matches, the row is one that opens, and among those the one that matches best. */
static void consider_copies(struct search *search, const struct catalog_song *first)
{
    const struct catalog_song *songs = search->catalog->songs;
    const struct catalog_song *chosen = first;
    const struct catalog_song *song = first;
    enum match_rank best = RANK_NO_MATCH;
    for (int copy = 0; copy < first->ring_size; copy++, song = &songs[song->next_copy])
        best = (enum match_rank)min_int((int)best, (int)rank_copy(search, song));
    int lowest_cost = INT32_MAX;
    for (int copy = 0; best != RANK_NO_MATCH && first->ring_size > 1 && copy < first->ring_size; copy++) {
        const int cost =
            2 * ((int)presence_of(search, song) * (RANK_NO_MATCH + 1) + (int)rank_copy(search, song)) + song->is_alias;
        chosen = cost < lowest_cost ? song : chosen;
        lowest_cost = min_int(lowest_cost, cost);
        song = &songs[song->next_copy];
    }
    add_row(search, chosen, best);
}

static void consider_unindexed(struct search *search, const struct used_song *used)
{
    struct search_results *results = search->results;
    struct item *item =
        item_create_song(used->path, used->title, used->format, used->channel_count, used->duration, used->contents, 1);
    struct catalog_song *song = &results->unindexed[results->unindexed_items.count];
    *song = (struct catalog_song){.summary = song_summary_of(item, NULL),
                                  .letters = UINT64_MAX,
                                  .path = item->path,
                                  .title = item->title,
                                  .id = -1,
                                  .contents = used->contents,
                                  .folder = NO_FOLDER,
                                  .presence = SONG_PRESENCE_UNKNOWN};
    song->summary.folders = song->summary.folder;
    items_add(&results->unindexed_items, item);
    add_row(search, song, rank_song(search, song, 0));
}

static void consider_used_songs(struct search *search, enum user_list list, int count)
{
    struct search_results *results = search->results;
    items_clear(&results->unindexed_items);
    results->unindexed = memory_resize(results->unindexed, (size_t)count, sizeof *results->unindexed);
    for (int index = 0; index < count && !cancel_requested(search->cancel); index++) {
        const struct used_song *used = user_data_song(results->user_data, list, index);
        const struct catalog_song *known = catalog_find_contents(search->catalog, used->contents);
        /* The copy that the user chose comes first, and so wins a tie. */
        for (int copy = 1; known != NULL && copy < known->ring_size && strcmp(known->path, used->path) != 0; copy++)
            known = &search->catalog->songs[known->next_copy];
        if (known != NULL)
            consider_copies(search, known);
        else
            consider_unindexed(search, used);
    }
}

static void find_rows(struct search *search, const char *text)
{
    struct search_results *results = search->results;
    const struct catalog *catalog = search->catalog;
    const enum search_scope scope = results->request.fingerprint == NO_FINGERPRINT ? results->request.scope : SCOPE_ALL;
    const bool is_user_list = scope == SCOPE_FAVOURITES || scope == SCOPE_HISTORY;
    const enum user_list list = scope == SCOPE_HISTORY ? USER_HISTORY : USER_FAVOURITES;
    const int most = is_user_list ? user_data_count(results->user_data, list) : catalog->song_count;
    query_free(&search->query);
    search->query = query_parse(text);
    search->ranks = memory_resize(search->ranks, (size_t)most, 1);
    results->rows = memory_resize(results->rows, (size_t)most, sizeof(const struct catalog_song *));
    look_up_text(search);
    if (is_user_list)
        consider_used_songs(search, list, most);
    for (int index = 0; !is_user_list && index < most && !cancel_requested(search->cancel); index++)
        if (catalog->songs[index].is_first_copy)
            consider_copies(search, &catalog->songs[index]);
}

/* ---- The nearest spelling */

static bool is_found_anywhere(const struct search *search, int term)
{
    for (int index = 0; index < search->catalog->song_count; index++) {
        const struct catalog_song *song = &search->catalog->songs[index];
        if ((search->in_text[index] >> term & 1) != 0 ||
            ((search->letters[term] & ~song->letters) == 0 &&
             query_rank_term(search->query.terms[term], &song->summary) != RANK_NO_MATCH))
            return true;
    }
    return false;
}

/* Only words that no song has are mended. Returns whether any was. */
static bool correct_spelling(const struct search *search, char *text, size_t size)
{
    const struct query *query = &search->query;
    bool has_changed = false;
    for (int term = 0; term < query->term_count; term++) {
        const bool is_unknown = term < TEXT_TERM_LIMIT && !is_found_anywhere(search, term);
        char *nearest = is_unknown ? spelling_find_nearest(search->catalog, query->terms[term], search->cancel) : NULL;
        text_append(text, size, "%s%s", term > 0 ? " " : "", nearest != NULL ? nearest : query->terms[term]);
        has_changed |= nearest != NULL;
        free(nearest);
    }
    text_append(text, size, "%s", query->filter_text);
    return has_changed;
}

/* ---- Order and lines */

static int *order_by_rank(const struct search *search)
{
    int *order = memory_resize(NULL, (size_t)search->results->count, sizeof *order);
    int count = 0;
    for (int rank = 0; rank < RANK_NO_MATCH; rank++)
        for (int row = 0; row < search->results->count; row++)
            if (search->ranks[row] == rank)
                order[count++] = row;
    return order;
}

static int *order_by_key(const struct search_results *results)
{
    struct song_summary *songs = memory_resize(NULL, (size_t)results->count, sizeof *songs);
    for (int row = 0; row < results->count; row++)
        songs[row] = summary_with_use(results, results->rows[row]);
    int *order = sort_songs(songs, results->count, results->request.order);
    free(songs);
    return order;
}

static char *line_of(struct search *search, const struct catalog_song *song)
{
    const uint64_t fingerprint = search->results->request.fingerprint;
    if (index_of(search) == NULL)
        return NULL;
    char *text = index_song_text(search->index, song->id, fingerprint);
    char *line =
        fingerprint == NO_FINGERPRINT ? terms_pick_line(&search->query, &song->summary, text) : text_duplicate(text);
    free(text);
    return line;
}

static void finish_rows(struct search *search)
{
    struct search_results *results = search->results;
    const struct search_request *request = &results->request;
    int *order = request->order.key == SORT_NONE ? order_by_rank(search) : order_by_key(results);
    const struct catalog_song **rows = memory_resize(NULL, (size_t)results->count, sizeof(const struct catalog_song *));
    for (int row = 0; row < results->count; row++) {
        const int line = row - request->first_line;
        const bool has_line = request->fingerprint != NO_FINGERPRINT || search->ranks[order[row]] == RANK_TEXT;
        rows[row] = results->rows[order[row]];
        results->duration += rows[row]->summary.duration;
        results->has_lines |= has_line;
        if (request->first_line < 0 || line < 0 || line >= SEARCH_LINE_COUNT)
            continue;
        if (has_line)
            results->lines[line] = line_of(search, rows[row]);
        if (rows[row]->folder == NO_FOLDER && !locate_is_present(rows[row]->path))
            results->unindexed[rows[row] - results->unindexed].presence = SONG_AWAY;
    }
    free(results->rows);
    results->rows = rows;
    free(order);
}

struct search_results *search_run(struct catalog *catalog, struct user_data *user_data,
                                  const struct search_request *request, const struct cancel_token *cancel)
{
    struct search_results *results = memory_allocate(1, sizeof *results);
    *results = (struct search_results){.request = *request,
                                       .catalog = catalog_retain(catalog),
                                       .user_data = user_data_retain(user_data),
                                       .references = 1};
    struct search search = {.results = results,
                            .catalog = catalog,
                            .cancel = cancel,
                            .folder = catalog_find_folder(catalog, request->folder),
                            .in_text = memory_allocate((size_t)catalog->song_count, sizeof(term_set))};
    find_rows(&search, request->text);
    if (results->count == 0 && correct_spelling(&search, results->corrected, sizeof results->corrected))
        find_rows(&search, results->corrected);
    else
        results->corrected[0] = '\0';
    if (results->count == 0 || cancel_requested(cancel))
        results->corrected[0] = '\0';
    else
        finish_rows(&search);
    index_close(search.index);
    query_free(&search.query);
    free(search.in_text);
    free(search.ranks);
    return results;
}

struct search_results *search_retain(struct search_results *results)
{
    atomic_fetch_add(&results->references, 1);
    return results;
}

void search_release(struct search_results *results)
{
    if (results == NULL || atomic_fetch_sub(&results->references, 1) > 1)
        return;
    for (int line = 0; line < SEARCH_LINE_COUNT; line++)
        free(results->lines[line]);
    items_clear(&results->unindexed_items);
    free(results->unindexed);
    free(results->rows);
    user_data_release(results->user_data);
    catalog_release(results->catalog);
    free(results);
}

const char *search_line(const struct search_results *results, int row)
{
    const int line = row - results->request.first_line;
    return line >= 0 && line < SEARCH_LINE_COUNT ? results->lines[line] : NULL;
}

struct item *search_create_item(const struct search_results *results, int row)
{
    const struct catalog_song *song = results->rows[row];
    return item_create_song(song->path, song->title, song->summary.format, song->summary.channel_count,
                            song->summary.duration, song->contents, song->summary.copies);
}
