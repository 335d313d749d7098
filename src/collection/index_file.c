#include "collection/index_file.h"

#if HAVE_SQLITE3

#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/folder.h"
#include "files/path.h"
#include "playlist/fingerprint.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

/* Left by a search that meets damage, since index_file_find_fault() does not look inside the index of words. */
#define DAMAGE_MARK "-damaged"

enum { SCHEMA_VERSION = 2 };

/*
 * `folders` are the user's, and `mounts` are where other disks were found in them. `files` has those without songs
 * too, so that they are not read again. A song has one id in the last four tables, which are apart so that a search
 * reads only what it needs. See struct song_record for their columns.
 */
static const char schema[] =
    "BEGIN;"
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

/*
 * What version 2 adds. `conditions` are those that the file was read under: see struct conditions. `target` is its real
 * path, if a link is on the way to it. `aliases` are the files that are only another name for one that stays.
 */
static const char additions[] =
    "BEGIN;"
    "ALTER TABLE files ADD COLUMN conditions INTEGER DEFAULT 0;"
    "ALTER TABLE files ADD COLUMN target TEXT DEFAULT '';"
    "CREATE INDEX paths ON files (path);"
    "CREATE VIEW aliases AS SELECT path, first_song, song_count FROM files AS link WHERE target != '' AND"
    "    (EXISTS (SELECT 1 FROM files WHERE path = link.target)"
    "     OR id NOT IN (SELECT min(id) FROM files WHERE target != '' GROUP BY target));"
    "PRAGMA user_version = 2";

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
    const bool has_folder = folder_create_private(folder, failure);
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

/*
 * A write-ahead log lets searches go on beside an update, but needs shared memory, which some network folders refuse.
 * There it takes a plain journal, and only a connection that holds the file alone can leave the log without that
 * memory.
 */
static bool open_with_journal(struct index *index, struct failure *failure)
{
    if (!open_as(index, DATABASE_CREATING, failure))
        return false;
    database_run_script(index->database,
                        "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; BEGIN IMMEDIATE; COMMIT");
    if (database_state(index->database) != DATABASE_FAILED)
        return true;
    database_close(index->database);
    index->database = database_open(index->path, DATABASE_CREATING, failure);
    if (index->database != NULL)
        database_run_script(index->database, "PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = DELETE");
    return open_as(index, DATABASE_CREATING, failure);
}

/*
 * Version 1 does not say what was at hand when a file gave no song, nor which archives had such members, and it gave
 * every song from a cut archive the fingerprint of no bytes, and knew no SMP. files. All those files are to be read
 * again, and so are songs without a sample.
 */
static void upgrade(struct database *database)
{
    database_run_script(database, additions);
    database_run(database,
                 "UPDATE files SET conditions = ? WHERE song_count = 0 OR EXISTS"
                 " (SELECT 1 FROM songs WHERE songs.id = first_song AND (songs.path != files.path OR contents = ?"
                 " OR (format IN ('M.K.', 'M!K!') AND songs.id NOT IN (SELECT id FROM sounds))))",
                 VALUES({.number = CONDITIONS_UNKNOWN}, {.number = (int64_t)fingerprint_bytes((struct bytes){0})}));
    database_commit(database);
}

bool index_file_open_to_write(struct index *index, struct failure *failure)
{
    if (!open_with_journal(index, failure))
        return false;
    database_run_script(index->database, "PRAGMA cache_size = -16000");
    if (read_version(index) == 0)
        database_run_script(index->database, schema);
    /* Without FTS5, this fails before anything has changed. */
    if (read_version(index) <= SCHEMA_VERSION)
        database_run_script(index->database, "SELECT rowid FROM words LIMIT 0");
    if (read_version(index) == 1)
        upgrade(index->database);
    return database_state(index->database) != DATABASE_FAILED || database_check(index->database, failure);
}

const char *index_file_find_fault(struct index *index)
{
    /* Asked about the whole file, a recent SQLite also checks every word, which takes eight times as long. */
    static const char *const checks[] = {"PRAGMA quick_check(folders)", "PRAGMA quick_check(files)",
                                         "PRAGMA quick_check(songs)",   "PRAGMA quick_check(texts)",
                                         "PRAGMA quick_check(sounds)",  "PRAGMA quick_check(words_data)"};
    if (read_version(index) > SCHEMA_VERSION)
        return _("the collection is from a newer modscope, and is built anew");
    bool is_damaged = can_open_beside(index, DAMAGE_MARK, O_RDONLY);
    for (int table = 0; table < COUNT_OF(checks) && !is_damaged; table++)
        for (struct statement *check = database_query(index->database, checks[table], NULL); statement_next(check);)
            is_damaged |= strcmp(statement_text(check, 0), "ok") != 0;
    is_damaged |= database_state(index->database) == DATABASE_DAMAGED;
    return is_damaged ? _("the collection is damaged, and is built anew") : NULL;
}

void index_file_list_own(const struct index *index, struct file_set *files)
{
    static const char *const suffixes[] = {"", "-wal", "-shm", "-lock", FOLDERS_SUFFIX};
    char *real = path_real(index->path);
    for (int suffix = 0; real != NULL && suffix < COUNT_OF(suffixes); suffix++) {
        char *path = text_allocate("%s%s", real, suffixes[suffix]);
        struct stat status;
        if (stat(path, &status) == 0)
            file_set_add(files, &status);
        free(path);
    }
    free(real);
}

struct statement *index_file_query_aliases(struct index *index)
{
    return database_query(
        index->database, read_version(index) > 1 ? "SELECT first_song, song_count FROM aliases" : "SELECT 0, 0 WHERE 0",
        NULL);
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
