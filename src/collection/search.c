/* Searches the collection, by words or by a sample. */
#include "collection/index_file.h"

#if HAVE_SQLITE3

#include "base/hash_set.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "collection/folders.h"
#include "collection/terms.h"
#include "files/path.h"
#include "playlist/fingerprint.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { SONG_ID, SONG_CONTENTS, SONG_PATH, SONG_FORMAT, SONG_CHANNELS, SONG_DURATION };
enum { STEPS_WORTH_A_SEEK = 6, SEEN_LIMIT = 1 << 22 };

/* From the best kind of match to the worst. Unlike a score, this lets a search stop as soon as it has enough. */
static const struct {
    enum term_place last;
    bool whole_words;
} ranks[] = {{TERM_IN_NAME, true},
             {TERM_IN_FOLDER, true},
             {TERM_IN_FOLDER, false},
             {TERM_IN_LINES, true},
             {TERM_IN_LINES, false}};

struct index_search {
    struct database *database;
    const struct cancel_token *cancel;
    const struct query *filters; /* NULL: none */
    const char *terms;
    int sample; /* whose name is the line to show; -1: the terms decide */
    int limit;
    struct index_results *results;
    uint8_t *seen;            /* a bit for each id below SEEN_LIMIT */
    struct hash_set contents; /* of the results */
    struct statement *song;   /* NULL unless it is on a row */
    int64_t id;               /* of that row */
};

static bool wants_more(const struct index_search *search)
{
    return !search->results->has_more && !cancel_requested(search->cancel);
}

static bool next_song(struct index_search *search)
{
    if (!statement_next(search->song))
        search->song = NULL;
    else
        search->id = statement_number(search->song, SONG_ID);
    return search->song != NULL;
}

static bool seek_song(struct index_search *search, int64_t id)
{
    search->song = database_query(search->database,
                                  "SELECT id, contents, path, format, channels, duration FROM songs WHERE id >= ?",
                                  VALUES({.number = id}));
    return next_song(search);
}

/* The matches of a short word lie close together. */
static bool go_to_song(struct index_search *search, int64_t id)
{
    if (search->song == NULL || id < search->id || (uint64_t)id - (uint64_t)search->id > STEPS_WORTH_A_SEEK)
        seek_song(search, id);
    while (search->song != NULL && search->id < id)
        next_song(search);
    return search->song != NULL && search->id == id;
}

static char *copy_line(const char *lines, int number)
{
    for (; number > 0 && *lines != '\0'; lines++)
        number -= *lines == '\n';
    const size_t length = strcspn(lines, "\n");
    return length > 0 ? text_allocate("%.*s", (int)length, lines) : NULL;
}

static void describe(const struct index_search *search, struct index_result *result)
{
    text_copy(result->format, sizeof result->format, statement_text(search->song, SONG_FORMAT));
    result->channel_count = (int)statement_number(search->song, SONG_CHANNELS);
    result->duration = statement_number(search->song, SONG_DURATION);
    result->copies = (int)database_query_number(search->database, "SELECT count(*) FROM songs WHERE contents = ?",
                                                VALUES({.number = statement_number(search->song, SONG_CONTENTS)}));
    struct statement *text =
        database_query(search->database, "SELECT title, lines FROM texts WHERE id = ?", VALUES({.number = search->id}));
    const bool has_text = statement_next(text);
    const char *lines = has_text ? statement_text(text, 1) : "";
    result->title = text_duplicate(has_text ? statement_text(text, 0) : "");
    char *heading = text_allocate("%s %s", result->title, path_name(result->path));
    result->line =
        search->sample >= 0 ? copy_line(lines, search->sample) : terms_pick_line(search->terms, heading, lines);
    free(heading);
}

static void consider_song(struct index_search *search)
{
    const struct statement *song = search->song;
    struct index_results *results = search->results;
    const char *path = statement_text(song, SONG_PATH);
    if (search->filters != NULL &&
        !query_admits(search->filters, statement_text(song, SONG_FORMAT), path,
                      (int)statement_number(song, SONG_CHANNELS), statement_number(song, SONG_DURATION)))
        return;
    if (!hash_set_add(&search->contents, (uint64_t)statement_number(song, SONG_CONTENTS)))
        return;
    results->has_more = search->limit != INDEX_PATHS && results->count == search->limit;
    if (results->has_more)
        return;
    results->at = memory_grow(results->at, (size_t)results->count, sizeof *results->at);
    struct index_result *result = &results->at[results->count++];
    *result = (struct index_result){.path = text_duplicate(path)};
    if (search->limit != INDEX_PATHS)
        describe(search, result);
}

/* Each rank repeats the better ones. This only saves time, as `contents` keeps a song from coming twice. */
static bool is_first_sight(struct index_search *search, uint64_t id)
{
    if (id >= SEEN_LIMIT)
        return true;
    const uint8_t bit = (uint8_t)(1 << id % CHAR_BIT);
    const bool is_new = (search->seen[id / CHAR_BIT] & bit) == 0;
    search->seen[id / CHAR_BIT] |= bit;
    return is_new;
}

static void find_terms(struct index_search *search)
{
    search->seen = memory_allocate(SEEN_LIMIT / CHAR_BIT, 1);
    for (int rank = 0; rank < COUNT_OF(ranks) && wants_more(search); rank++) {
        char *match = terms_to_match(search->terms, ranks[rank].last, ranks[rank].whole_words);
        struct statement *found =
            database_query(search->database, "SELECT rowid FROM words WHERE words MATCH ?", VALUES({match}));
        while (wants_more(search) && statement_next(found)) {
            const int64_t id = statement_number(found, 0);
            if (is_first_sight(search, (uint64_t)id) && go_to_song(search, id))
                consider_song(search);
        }
        free(match);
    }
}

/* From the name of the user's folder on: those above it would match every song. */
static const char *searched_part(const struct folders *folders, const char *path)
{
    for (size_t index = 0; index < folders->count; index++)
        if (path_within(path, folders->at[index]) != NULL)
            return path + (path_name(folders->at[index]) - folders->at[index]);
    return path_name(path);
}

static bool matches_text(const struct query *query, const char *path, const char *title)
{
    char *folded_path = unicode_fold(path);
    char *folded_title = unicode_fold(title);
    char *slash = strrchr(folded_path, '/');
    if (slash != NULL)
        *slash = '\0';
    const bool matches = slash != NULL ? query_matches_text(query, slash + 1, folded_title, folded_path)
                                       : query_matches_text(query, folded_path, folded_title, "");
    free(folded_title);
    free(folded_path);
    return matches;
}

/* The full-text index has only the beginnings of words, so the rest of what a list's filter finds takes a scan. */
static void scan_names(struct index_search *search, struct index *index, const struct query *query)
{
    struct folders folders = {0};
    folders_add_stored(&folders, index);
    struct statement *row =
        database_query(search->database, "SELECT id, path, title FROM songs JOIN texts USING (id) ORDER BY id", NULL);
    while (wants_more(search) && statement_next(row))
        if (matches_text(query, searched_part(&folders, statement_text(row, 1)), statement_text(row, 2)) &&
            go_to_song(search, statement_number(row, 0)))
            consider_song(search);
    folders_free(&folders);
}

/* In a transaction, so that an update does not change the collection under it. */
static struct index_search begin(struct index *index, int limit, struct index_results *results)
{
    *results = (struct index_results){0};
    database_run_script(index->database, "BEGIN");
    return (struct index_search){
        .database = index->database, .cancel = index->cancel, .sample = -1, .limit = limit, .results = results};
}

static bool end(struct index_search *search, struct index *index, struct failure *failure)
{
    database_commit(search->database);
    free(search->seen);
    hash_set_free(&search->contents);
    return index_file_check(index, failure);
}

void index_set_cancel_token(struct index *index, const struct cancel_token *cancel)
{
    index->cancel = cancel;
}

bool index_find(struct index *index, const struct query *query, int limit, struct index_results *results,
                struct failure *failure)
{
    struct index_search search = begin(index, limit, results);
    struct buffer terms = {0};
    for (int word = 0; word < query->word_count; word++)
        terms_append(&terms, TERM_IN_NAME, query->words[word]);
    search.terms = terms_text(&terms);
    search.filters = query_has_filters(query) ? query : NULL;
    if (terms.size > 0)
        find_terms(&search);
    if (query->term_count > 0)
        scan_names(&search, index, query);
    else
        for (seek_song(&search, 0); search.song != NULL && wants_more(&search); next_song(&search))
            consider_song(&search);
    buffer_free(&terms);
    return end(&search, index, failure);
}

static int place_of_sample(struct bytes fingerprints, struct stored_fingerprint wanted)
{
    for (size_t place = 0; place < fingerprints.size / sizeof wanted; place++)
        if (memcmp(fingerprints.data + place * sizeof wanted, wanted.bytes, sizeof wanted) == 0)
            return (int)place;
    return -1;
}

/* It reads every song's fingerprints. An index of them would make each update pay for a rare question. */
bool index_find_sample(struct index *index, uint64_t fingerprint, int limit, struct index_results *results,
                       struct failure *failure)
{
    struct index_search search = begin(index, limit, results);
    const struct stored_fingerprint wanted = fingerprint_store(fingerprint);
    struct statement *sounds = database_query(search.database, "SELECT id, fingerprints FROM sounds", NULL);
    while (fingerprint != NO_FINGERPRINT && wants_more(&search) && statement_next(sounds)) {
        search.sample = place_of_sample(statement_bytes(sounds, 1), wanted);
        if (search.sample >= 0 && go_to_song(&search, statement_number(sounds, 0)))
            consider_song(&search);
    }
    return end(&search, index, failure);
}

#endif
