/* Searches the collection, by words or by a sample. */
#include "collection/store.h"

#if HAVE_SQLITE3

#include "base/hash_set.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "collection/fingerprint.h"
#include "collection/folders.h"
#include "collection/terms.h"
#include "files/path.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { SONG_ID, SONG_CONTENTS, SONG_PATH, SONG_FORMAT, SONG_CHANNELS, SONG_DURATION };
enum { STEPS_WORTH_A_SEEK = 6, MET_LIMIT = 1 << 22 };

/* From the best kind of match to the worst. Unlike a score, this lets a search stop as soon as it has enough. */
static const struct {
    enum term_place last;
    bool whole_words;
} ranks[] = {{TERM_IN_NAME, true},
             {TERM_IN_FOLDER, true},
             {TERM_IN_FOLDER, false},
             {TERM_IN_LINES, true},
             {TERM_IN_LINES, false}};

struct hunt {
    struct database *database;
    const struct cancel_token *cancel;
    const struct query *filters; /* NULL: none */
    const char *terms;
    int sample; /* whose name is the line to show; -1: the terms decide */
    int limit;
    struct index_results *results;
    uint8_t *met;             /* a bit for each id below MET_LIMIT */
    struct hash_set contents; /* of the results */
    struct statement *song;   /* NULL unless it is on a row */
    int64_t id;               /* of that row */
};

static bool wants_more(const struct hunt *hunt)
{
    return !hunt->results->has_more && !cancel_requested(hunt->cancel);
}

static bool next_song(struct hunt *hunt)
{
    if (!statement_next(hunt->song))
        hunt->song = NULL;
    else
        hunt->id = statement_number(hunt->song, SONG_ID);
    return hunt->song != NULL;
}

static bool seek_song(struct hunt *hunt, int64_t id)
{
    hunt->song =
        database_ask(hunt->database, "SELECT id, contents, path, format, channels, duration FROM songs WHERE id >= ?",
                     VALUES({.number = id}));
    return next_song(hunt);
}

/* The matches of a short word lie close together. */
static bool go_to_song(struct hunt *hunt, int64_t id)
{
    if (hunt->song == NULL || id < hunt->id || (uint64_t)id - (uint64_t)hunt->id > STEPS_WORTH_A_SEEK)
        seek_song(hunt, id);
    while (hunt->song != NULL && hunt->id < id)
        next_song(hunt);
    return hunt->song != NULL && hunt->id == id;
}

static char *copy_line(const char *lines, int number)
{
    for (; number > 0 && *lines != '\0'; lines++)
        number -= *lines == '\n';
    const size_t length = strcspn(lines, "\n");
    return length > 0 ? text_allocate("%.*s", (int)length, lines) : NULL;
}

static void describe(const struct hunt *hunt, struct index_result *result)
{
    text_copy(result->format, sizeof result->format, statement_text(hunt->song, SONG_FORMAT));
    result->channel_count = (int)statement_number(hunt->song, SONG_CHANNELS);
    result->duration = statement_number(hunt->song, SONG_DURATION);
    result->copies = (int)database_ask_number(hunt->database, "SELECT count(*) FROM songs WHERE contents = ?",
                                              VALUES({.number = statement_number(hunt->song, SONG_CONTENTS)}));
    struct statement *text =
        database_ask(hunt->database, "SELECT title, lines FROM texts WHERE id = ?", VALUES({.number = hunt->id}));
    const bool has_text = statement_next(text);
    const char *lines = has_text ? statement_text(text, 1) : "";
    result->title = text_duplicate(has_text ? statement_text(text, 0) : "");
    char *heading = text_allocate("%s %s", result->title, path_name(result->path));
    result->line = hunt->sample >= 0 ? copy_line(lines, hunt->sample) : terms_pick_line(hunt->terms, heading, lines);
    free(heading);
}

static void consider_song(struct hunt *hunt)
{
    const struct statement *song = hunt->song;
    struct index_results *results = hunt->results;
    const char *path = statement_text(song, SONG_PATH);
    if (hunt->filters != NULL &&
        !query_admits(hunt->filters, statement_text(song, SONG_FORMAT), path,
                      (int)statement_number(song, SONG_CHANNELS), statement_number(song, SONG_DURATION)))
        return;
    if (!hash_set_add(&hunt->contents, (uint64_t)statement_number(song, SONG_CONTENTS)))
        return;
    results->has_more = hunt->limit != INDEX_PATHS && results->count == hunt->limit;
    if (results->has_more)
        return;
    results->at = memory_grow(results->at, (size_t)results->count, sizeof *results->at);
    struct index_result *result = &results->at[results->count++];
    *result = (struct index_result){.path = text_duplicate(path)};
    if (hunt->limit != INDEX_PATHS)
        describe(hunt, result);
}

/* Each rank repeats the better ones. This only saves time, as `contents` keeps a song from coming twice. */
static bool meets_first(struct hunt *hunt, uint64_t id)
{
    if (id >= MET_LIMIT)
        return true;
    const uint8_t bit = (uint8_t)(1 << id % CHAR_BIT);
    const bool is_new = (hunt->met[id / CHAR_BIT] & bit) == 0;
    hunt->met[id / CHAR_BIT] |= bit;
    return is_new;
}

static void find_terms(struct hunt *hunt)
{
    hunt->met = memory_allocate(MET_LIMIT / CHAR_BIT, 1);
    for (int rank = 0; rank < COUNT_OF(ranks) && wants_more(hunt); rank++) {
        char *match = terms_to_match(hunt->terms, ranks[rank].last, ranks[rank].whole_words);
        struct statement *found =
            database_ask(hunt->database, "SELECT rowid FROM words WHERE words MATCH ?", VALUES({match}));
        while (wants_more(hunt) && statement_next(found)) {
            const int64_t id = statement_number(found, 0);
            if (meets_first(hunt, (uint64_t)id) && go_to_song(hunt, id))
                consider_song(hunt);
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
static void scan_names(struct hunt *hunt, struct index *index, const struct query *query)
{
    struct folders folders = {0};
    folders_add_stored(&folders, index);
    struct statement *row =
        database_ask(hunt->database, "SELECT id, path, title FROM songs JOIN texts USING (id) ORDER BY id", NULL);
    while (wants_more(hunt) && statement_next(row))
        if (matches_text(query, searched_part(&folders, statement_text(row, 1)), statement_text(row, 2)) &&
            go_to_song(hunt, statement_number(row, 0)))
            consider_song(hunt);
    folders_free(&folders);
}

/* In a transaction, so that an update does not change the collection under it. */
static struct hunt begin(struct index *index, int limit, struct index_results *results)
{
    *results = (struct index_results){0};
    database_run_script(index->database, "BEGIN");
    return (struct hunt){
        .database = index->database, .cancel = index->cancel, .sample = -1, .limit = limit, .results = results};
}

static bool end(struct hunt *hunt, struct index *index, struct failure *failure)
{
    database_commit(hunt->database);
    free(hunt->met);
    hash_set_free(&hunt->contents);
    return store_check(index, failure);
}

void index_set_cancel_token(struct index *index, const struct cancel_token *cancel)
{
    index->cancel = cancel;
}

bool index_find(struct index *index, const struct query *query, int limit, struct index_results *results,
                struct failure *failure)
{
    struct hunt hunt = begin(index, limit, results);
    struct buffer terms = {0};
    for (int word = 0; word < query->word_count; word++)
        terms_append(&terms, TERM_IN_NAME, query->words[word]);
    hunt.terms = terms_text(&terms);
    hunt.filters = query_has_filters(query) ? query : NULL;
    if (terms.size > 0)
        find_terms(&hunt);
    if (query->term_count > 0)
        scan_names(&hunt, index, query);
    else
        for (seek_song(&hunt, 0); hunt.song != NULL && wants_more(&hunt); next_song(&hunt))
            consider_song(&hunt);
    buffer_free(&terms);
    return end(&hunt, index, failure);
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
    struct hunt hunt = begin(index, limit, results);
    const struct stored_fingerprint wanted = fingerprint_store(fingerprint);
    struct statement *sounds = database_ask(hunt.database, "SELECT id, fingerprints FROM sounds", NULL);
    while (fingerprint != NO_FINGERPRINT && wants_more(&hunt) && statement_next(sounds)) {
        hunt.sample = place_of_sample(statement_bytes(sounds, 1), wanted);
        if (hunt.sample >= 0 && go_to_song(&hunt, statement_number(sounds, 0)))
            consider_song(&hunt);
    }
    return end(&hunt, index, failure);
}

#endif
