#include "collection/database.h"

#include "base/i18n.h"

#if HAVE_SQLITE3

#include "base/memory.h"
#include "base/numbers.h"
#include "base/plugin.h"
#include "base/text.h"
#include "files/path.h"
#include "files/uri.h"

#include <sqlite3.h>
#include <stdlib.h>

/* clang-format off */
#define SQLITE_FUNCTIONS(X) \
    X(open_v2) X(close) X(busy_timeout) X(exec) X(errmsg) X(prepare_v2) X(finalize) X(reset) X(step) \
    X(bind_parameter_count) X(bind_text) X(bind_blob) X(bind_int64) \
    X(column_int64) X(column_text) X(column_blob) X(column_bytes)
/* clang-format on */

enum { SQLITE_ABI = 0, BUSY_TIMEOUT_IN_MILLISECONDS = 5000 };

struct sqlite {
#define POINTER(name) __typeof__(sqlite3_##name) *(name);
    SQLITE_FUNCTIONS(POINTER)
};

struct statement {
    struct database *database;
    const char *sql;
    sqlite3_stmt *handle;
    struct statement *next;
};

struct database {
    struct sqlite library;
    sqlite3 *handle;
    struct statement *statements;
    enum database_state state;
    struct failure failure;
};

static bool is_ok(const struct database *database)
{
    return database->state == DATABASE_OK;
}

/* SQLITE_ERROR also comes from a library that lacks something, so only its message tells that the tables are wrong. */
static bool is_damage(int code, const char *message)
{
    static const char *const signs[] = {
        "no such table",          "no such column", "table ", "vtable constructor failed", "invalid fts5 file format",
        "unsupported file format"};
    for (int index = 0; code == SQLITE_ERROR && index < COUNT_OF(signs); index++)
        if (text_has_prefix_nocase(message, signs[index]))
            return true;
    return code == SQLITE_CORRUPT || code == SQLITE_NOTADB || code == SQLITE_CONSTRAINT;
}

static void note(struct database *database, int code)
{
    if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE || !is_ok(database))
        return;
    const char *message = database->library.errmsg(database->handle);
    database->state = is_damage(code, message) ? DATABASE_DAMAGED : DATABASE_FAILED;
    fail(&database->failure, "%s",
         text_has_prefix_nocase(message, "no such module") ? _("the collection needs SQLite with FTS5") : message);
}

struct database *database_open(const char *path, enum database_access access, struct failure *failure)
{
#define SYMBOL(name) {"sqlite3_" #name, offsetof(struct sqlite, name)},
    static const struct plugin_symbol symbols[] = {SQLITE_FUNCTIONS(SYMBOL)};
    static const int flags[] = {[DATABASE_EXISTING] = SQLITE_OPEN_READWRITE,
                                [DATABASE_CREATING] = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE,
                                [DATABASE_IMMUTABLE] = SQLITE_OPEN_READONLY};
    struct sqlite library;
    if (!plugin_load("sqlite3", SQLITE_ABI, symbols, COUNT_OF(symbols), &library)) {
        fail(failure, _("the collection needs SQLite"));
        return NULL;
    }
    struct database *database = memory_copy(&(struct database){.library = library}, sizeof *database);
    char *absolute = path_absolute(path);
    char *uri = uri_from_path(absolute);
    char *name = text_allocate("%s%s", uri, access == DATABASE_IMMUTABLE ? "?immutable=1" : "");
    note(database,
         library.open_v2(name, &database->handle, flags[access] | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX, NULL));
    if (is_ok(database))
        library.busy_timeout(database->handle, BUSY_TIMEOUT_IN_MILLISECONDS);
    free(name);
    free(uri);
    free(absolute);
    return database;
}

void database_close(struct database *database)
{
    if (database == NULL)
        return;
    for (struct statement *statement = database->statements, *next = NULL; statement != NULL; statement = next) {
        next = statement->next;
        database->library.finalize(statement->handle);
        free(statement);
    }
    database->library.close(database->handle);
    free(database);
}

enum database_state database_state(const struct database *database)
{
    return database->state;
}

bool database_check(const struct database *database, struct failure *failure)
{
    if (!is_ok(database))
        *failure = database->failure;
    return is_ok(database);
}

void database_run_script(struct database *database, const char *sql)
{
    if (is_ok(database))
        note(database, database->library.exec(database->handle, sql, NULL, NULL, NULL));
}

static struct statement *prepare(struct database *database, const char *sql)
{
    for (struct statement *statement = database->statements; statement != NULL; statement = statement->next)
        if (statement->sql == sql)
            return statement;
    struct statement *statement = memory_allocate(1, sizeof *statement);
    *statement = (struct statement){database, sql, NULL, database->statements};
    if (is_ok(database))
        note(database, database->library.prepare_v2(database->handle, sql, -1, &statement->handle, NULL));
    return database->statements = statement;
}

static int bind_value(const struct statement *statement, int place, const struct sql_value *value)
{
    const struct sqlite *library = &statement->database->library;
    if (value->text != NULL)
        return library->bind_text(statement->handle, place, value->text, -1, SQLITE_STATIC);
    if (value->bytes.data != NULL)
        return library->bind_blob(statement->handle, place, value->bytes.data, (int)value->bytes.size, SQLITE_STATIC);
    return library->bind_int64(statement->handle, place, value->number);
}

struct statement *database_query(struct database *database, const char *sql, const struct sql_value *values)
{
    struct statement *statement = prepare(database, sql);
    if (!is_ok(database))
        return statement;
    database->library.reset(statement->handle);
    const int count = values != NULL ? database->library.bind_parameter_count(statement->handle) : 0;
    for (int index = 0; index < count; index++)
        note(database, bind_value(statement, index + 1, &values[index]));
    return statement;
}

void database_run(struct database *database, const char *sql, const struct sql_value *values)
{
    statement_next(database_query(database, sql, values));
}

int64_t database_query_number(struct database *database, const char *sql, const struct sql_value *values)
{
    struct statement *statement = database_query(database, sql, values);
    const int64_t number = statement_next(statement) ? statement_number(statement, 0) : 0;
    database->library.reset(statement->handle);
    return number;
}

void database_commit(struct database *database)
{
    for (struct statement *statement = database->statements; statement != NULL; statement = statement->next)
        database->library.reset(statement->handle);
    database_run_script(database, "COMMIT");
}

bool statement_next(struct statement *statement)
{
    if (!is_ok(statement->database))
        return false;
    const int code = statement->database->library.step(statement->handle);
    note(statement->database, code);
    return code == SQLITE_ROW;
}

int64_t statement_number(const struct statement *statement, int column)
{
    return statement->database->library.column_int64(statement->handle, column);
}

const char *statement_text(const struct statement *statement, int column)
{
    const char *text = (const char *)statement->database->library.column_text(statement->handle, column);
    return text != NULL ? text : "";
}

struct bytes statement_bytes(const struct statement *statement, int column)
{
    const struct sqlite *library = &statement->database->library;
    const uint8_t *data = library->column_blob(statement->handle, column);
    return (struct bytes){data, (size_t)library->column_bytes(statement->handle, column)};
}

#endif
