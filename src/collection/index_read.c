/* What the catalogue and its searches read from the database. */
#include "collection/index_file.h"

#include "base/hash_set.h"
#include "base/numbers.h"
#include "base/text.h"
#include "collection/terms.h"
#include "playlist/fingerprint.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

/* Readers make an empty log and remove it again, which is no change. */
uint64_t index_stamp(void)
{
    static const char *const suffixes[] = {"", "-wal"};
    char *path = index_path();
    uint64_t stamp = 0;
    for (int index = 0; index < 2 && path != NULL; index++) {
        char *file = text_allocate("%s%s", path, suffixes[index]);
        struct stat status;
        if (stat(file, &status) == 0 && status.st_size > 0) {
            const int64_t facts[] = {(int64_t)status.st_ino, status.st_size, status.st_mtim.tv_sec,
                                     status.st_mtim.tv_nsec};
            stamp = hash_extend(stamp, hash_bytes((struct bytes){(const uint8_t *)facts, sizeof facts}));
        }
        free(file);
    }
    free(path);
    return stamp;
}

#if HAVE_SQLITE3

static struct hash_set read_aliases(struct index *index)
{
    struct hash_set ids = {0};
    const int most = index_count(index);
    for (struct statement *file = index_file_query_aliases(index); statement_next(file);)
        for (int64_t song = 0; song < min_int((int)statement_number(file, 1), most); song++)
            hash_set_add(&ids, (uint64_t)statement_number(file, 0) + (uint64_t)song);
    return ids;
}

static void read_songs(struct database *database, const struct hash_set *aliases,
                       void (*take)(void *, const struct index_song *), void *context)
{
    /* Files and songs are written in one order, so both tables are read once, side by side. */
    struct statement *file = database_query(database,
                                            "SELECT first_song + song_count, length(CAST(path AS BLOB)) FROM files"
                                            " WHERE song_count > 0 ORDER BY first_song",
                                            NULL);
    struct statement *row = database_query(database,
                                           "SELECT id, contents, path, format, channels, duration, title"
                                           " FROM songs CROSS JOIN texts USING (id) ORDER BY id",
                                           NULL);
    bool has_file = statement_next(file);
    while (statement_next(row)) {
        const int64_t id = statement_number(row, 0);
        while (has_file && statement_number(file, 0) <= id)
            has_file = statement_next(file);
        take(context, &(struct index_song){.id = id,
                                           .contents = (uint64_t)statement_number(row, 1),
                                           .path = statement_text(row, 2),
                                           .file_length = has_file ? (size_t)statement_number(file, 1) : SIZE_MAX,
                                           .is_alias = hash_set_holds(aliases, (uint64_t)id),
                                           .format = statement_text(row, 3),
                                           .channel_count = (int)statement_number(row, 4),
                                           .duration = statement_number(row, 5),
                                           .title = statement_text(row, 6)});
    }
}

bool index_read(struct index *index, void (*take_folder)(void *context, const char *path),
                void (*take_song)(void *context, const struct index_song *song), void *context, struct failure *failure)
{
    database_run_script(index->database, "BEGIN");
    for (struct statement *row = database_query(index->database, "SELECT path FROM folders", NULL);
         statement_next(row);)
        take_folder(context, statement_text(row, 0));
    struct hash_set aliases = read_aliases(index);
    read_songs(index->database, &aliases, take_song, context);
    hash_set_free(&aliases);
    database_commit(index->database);
    return index_file_check(index, failure);
}

bool index_find_word(struct index *index, const char *term, index_visitor *visit, void *context,
                     struct failure *failure)
{
    char *match = terms_to_match(term);
    struct statement *found =
        database_query(index->database, "SELECT rowid FROM words WHERE words MATCH ?", VALUES({match}));
    while (statement_next(found))
        visit(context, statement_number(found, 0));
    free(match);
    return index_file_check(index, failure);
}

static int place_of_sample(struct bytes fingerprints, uint64_t fingerprint)
{
    const struct stored_fingerprint wanted = fingerprint_store(fingerprint);
    for (size_t place = 0; place < fingerprints.size / sizeof wanted; place++)
        if (memcmp(fingerprints.data + place * sizeof wanted, wanted.bytes, sizeof wanted) == 0)
            return (int)place;
    return -1;
}

/* It reads every song's fingerprints. An index of them would make each update pay for a rare question. */
bool index_find_sample(struct index *index, uint64_t fingerprint, index_visitor *visit, void *context,
                       struct failure *failure)
{
    struct statement *sounds = database_query(index->database, "SELECT id, fingerprints FROM sounds", NULL);
    while (statement_next(sounds))
        if (place_of_sample(statement_bytes(sounds, 1), fingerprint) >= 0)
            visit(context, statement_number(sounds, 0));
    return index_file_check(index, failure);
}

char *index_song_text(struct index *index, int64_t id, uint64_t fingerprint)
{
    struct statement *row = database_query(
        index->database, "SELECT lines, fingerprints FROM texts LEFT JOIN sounds USING (id) WHERE id = ?",
        VALUES({.number = id}));
    if (!statement_next(row))
        return text_duplicate("");
    const char *lines = statement_text(row, 0);
    if (fingerprint == NO_FINGERPRINT)
        return text_duplicate(lines);
    for (int sample = place_of_sample(statement_bytes(row, 1), fingerprint); sample > 0 && *lines != '\0'; lines++)
        sample -= *lines == '\n';
    return text_allocate("%.*s", (int)strcspn(lines, "\n"), lines);
}

#else /* No index can be opened, so these are never reached. */

bool index_read(struct index *index, void (*take_folder)(void *context, const char *path),
                void (*take_song)(void *context, const struct index_song *song), void *context, struct failure *failure)
{
    (void)index, (void)take_folder, (void)take_song, (void)context, (void)failure;
    return false;
}

bool index_find_word(struct index *index, const char *term, index_visitor *visit, void *context,
                     struct failure *failure)
{
    (void)index, (void)term, (void)visit, (void)context, (void)failure;
    return false;
}

bool index_find_sample(struct index *index, uint64_t fingerprint, index_visitor *visit, void *context,
                       struct failure *failure)
{
    (void)fingerprint;
    return index_find_word(index, "", visit, context, failure);
}

char *index_song_text(struct index *index, int64_t id, uint64_t fingerprint)
{
    (void)index, (void)id, (void)fingerprint;
    return text_duplicate("");
}

#endif
