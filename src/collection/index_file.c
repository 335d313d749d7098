#include "collection/index_file.h"

#if HAVE_SQLITE3

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/folder.h"
#include "files/path.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

/* Left by a search that meets damage, since SQLite's own check does not look inside the index of words. */
#define DAMAGE_MARK "-damaged"

enum { SCHEMA_VERSION = 1 };

/*
 * `folders` are the user's, and `mounts` are where other disks were found in them. `files` has those without songs
 * too, so that they are not read again. A song has one id in the last four tables, which are apart so that a search
 * reads only what it needs. See struct song_record for their columns.
 */
static const char schema[] =
    "PRAGMA journal_mode = WAL; BEGIN;"
    "CREATE TABLE folders (path TEXT PRIMARY KEY) WITHOUT ROWID;"
    "CREATE TABLE mounts (path TEXT PRIMARY KEY) WITHOUT ROWID;"
    "CREATE TABLE files (id INTEGER PRIMARY KEY, path TEXT, size INTEGER, modified INTEGER,"
    "    first_song INTEGER, song_count INTEGER);"
    "CREATE TABLE songs (id INTEGER PRIMARY KEY, contents INTEGER, path TEXT, format TEXT, channels INTEGER,"
    "    duration INTEGER);"
    "CREATE INDEX copies ON songs (contents);"
    "CREATE TABLE texts (id INTEGER PRIMARY KEY, title TEXT, lines TEXT);"
    "CREATE TABLE sounds (id INTEGER PRIMARY KEY, fingerprints BLOB);"
    "CREATE VIRTUAL TABLE words USING fts5 (terms, tokenize = ascii, prefix = '2 3 4 5', detail = none,"
    "    columnsize = 0);"
    "INSERT INTO words (words, rank) VALUES ('hashsize', 8000000);"
    "PRAGMA user_version = 1; COMMIT";

struct index *index_file_locate(struct failure *failure)
{
    char *path = index_path();
    if (path != NULL)
        return memory_copy(&(struct index){.path = path, .lock = -1}, sizeof(struct index));
    fail(failure, _("there is no home folder to keep the collection in"));
    return NULL;
}

static int open_beside(const struct index *index, const char *suffix, int flags)
{
    char *path = text_allocate("%s%s", index->path, suffix);
    const int descriptor = open(path, flags | O_CLOEXEC, 0666);
    free(path);
    return descriptor;
}

static bool can_open_beside(const struct index *index, const char *suffix, int flags)
{
    const int descriptor = open_beside(index, suffix, flags);
    return descriptor >= 0 && close(descriptor) == 0;
}

bool index_file_lock(struct index *index, struct failure *failure)
{
    char *folder = path_folder(index->path);
    const bool has_folder = folder_create(folder, failure);
    free(folder);
    if (!has_folder)
        return false;
    if (index->lock < 0)
        index->lock = open_beside(index, "-lock", O_RDWR | O_CREAT);
    if (index->lock >= 0 && flock(index->lock, LOCK_EX | LOCK_NB) == 0)
        return true;
    return errno == EWOULDBLOCK ? fail_unrecognised(failure, _("another modscope is updating the collection"))
                                : fail_with_errno(failure, errno);
}

static int64_t read_version(struct index *index)
{
    return database_query_number(index->database, "PRAGMA user_version", NULL);
}

static bool open_as(struct index *index, enum database_access access, struct failure *failure)
{
    database_close(index->database);
    index->database = database_open(index->path, access, failure);
    if (index->database != NULL)
        read_version(index);
    return index->database != NULL;
}

bool index_file_open_to_write(struct index *index, struct failure *failure)
{
    if (!open_as(index, DATABASE_CREATING, failure))
        return false;
    database_run_script(index->database, "PRAGMA synchronous = NORMAL; PRAGMA cache_size = -16000");
    if (read_version(index) == 0)
        database_run_script(index->database, schema);
    return database_state(index->database) != DATABASE_FAILED || database_check(index->database, failure);
}

const char *index_file_find_fault(struct index *index)
{
    if (read_version(index) > SCHEMA_VERSION)
        return _("the collection is from a newer modscope, and is built anew");
    struct statement *check = database_query(index->database, "PRAGMA quick_check(1)", NULL);
    bool is_damaged = can_open_beside(index, DAMAGE_MARK, O_RDONLY);
    while (statement_next(check))
        is_damaged |= strcmp(statement_text(check, 0), "ok") != 0;
    is_damaged |= database_state(index->database) == DATABASE_DAMAGED;
    return is_damaged ? _("the collection is damaged, and is built anew") : NULL;
}

void index_file_remove(struct index *index)
{
    static const char *const suffixes[] = {"-wal", "-shm", "-journal", "", DAMAGE_MARK};
    database_close(index->database);
    index->database = NULL;
    for (int suffix = 0; suffix < COUNT_OF(suffixes); suffix++) {
        char *path = text_allocate("%s%s", index->path, suffixes[suffix]);
        unlink(path);
        free(path);
    }
}

bool index_file_check(struct index *index, struct failure *failure)
{
    if (database_state(index->database) != DATABASE_DAMAGED)
        return database_check(index->database, failure);
    can_open_beside(index, DAMAGE_MARK, O_WRONLY | O_CREAT);
    return fail(failure, _("the collection is damaged; --index builds it anew"));
}

void index_file_drop_file(struct index *index, int64_t file)
{
    static const char *const deletions[] = {"DELETE FROM songs WHERE id = ?", "DELETE FROM texts WHERE id = ?",
                                            "DELETE FROM sounds WHERE id = ?", "DELETE FROM words WHERE rowid = ?"};
    struct statement *songs = database_query(index->database,
                                             "SELECT songs.id FROM files, songs WHERE files.id = ?"
                                             " AND songs.id >= first_song AND songs.id < first_song + song_count",
                                             VALUES({.number = file}));
    while (statement_next(songs)) {
        const struct sql_value song = {.number = statement_number(songs, 0)};
        for (int table = 0; table < COUNT_OF(deletions); table++)
            database_run(index->database, deletions[table], &song);
    }
    database_run(index->database, "DELETE FROM files WHERE id = ?", VALUES({.number = file}));
}

static bool fail_as_missing(struct failure *failure)
{
    return fail_unrecognised(failure, _("there is no collection yet; --index FOLDER makes one"));
}

static bool open_to_read(struct index *index, struct failure *failure)
{
    if (access(index->path, R_OK) != 0)
        return errno == ENOENT ? fail_as_missing(failure) : fail_with_errno(failure, errno);
    if (!open_as(index, DATABASE_EXISTING, failure) ||
        (database_state(index->database) == DATABASE_FAILED && !open_as(index, DATABASE_IMMUTABLE, failure)))
        return false;
    const int64_t version = read_version(index);
    if (version > SCHEMA_VERSION)
        return fail(failure, _("the collection is from a newer modscope; --index builds it anew"));
    return index_file_check(index, failure) && (version != 0 || fail_as_missing(failure));
}

struct index *index_open(struct failure *failure)
{
    struct index *index = index_file_locate(failure);
    if (index == NULL || open_to_read(index, failure))
        return index;
    index_close(index);
    return NULL;
}

void index_close(struct index *index)
{
    if (index == NULL)
        return;
    database_close(index->database);
    if (index->lock >= 0)
        close(index->lock);
    free(index->path);
    free(index);
}

int index_count(struct index *index)
{
    return (int)database_query_number(index->database, "SELECT count(*) FROM songs", NULL);
}

#endif
