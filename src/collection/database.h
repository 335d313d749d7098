/* SQLite, loaded on demand. After the first error every call does nothing, so callers check once, at the end. */
#ifndef COLLECTION_DATABASE_H
#define COLLECTION_DATABASE_H

#include "base/bytes.h"
#include "base/failure.h"

struct database;
struct statement;

enum database_access {
    DATABASE_EXISTING,
    DATABASE_CREATING,
    DATABASE_IMMUTABLE, /* for reading where not even the files that readers share can be made */
};

enum database_state { DATABASE_OK, DATABASE_DAMAGED, DATABASE_FAILED };

/* Text if that is set, else bytes if they are, else the number. */
struct sql_value {
    const char *text;
    struct bytes bytes;
    int64_t number;
};

#define VALUES(...) ((const struct sql_value[]){__VA_ARGS__})

/* NULL only if there is no SQLite. */
struct database *database_open(const char *path, enum database_access access, struct failure *failure);
/* Drops a transaction that is still open. Takes NULL too. */
void database_close(struct database *database);
enum database_state database_state(const struct database *database);
bool database_check(const struct database *database, struct failure *failure);

/* Several statements, without values. */
void database_run_script(struct database *database, const char *sql);
/*
 * `sql` is a literal, by whose address the statement is kept and used again. `values` has one for each "?", and what
 * they point to must last until the last row has been read.
 */
struct statement *database_query(struct database *database, const char *sql, const struct sql_value *values);
void database_run(struct database *database, const char *sql, const struct sql_value *values);
/* The first column of the first row, or 0. */
int64_t database_query_number(struct database *database, const char *sql, const struct sql_value *values);
/* Ends every statement, and then the transaction. */
void database_commit(struct database *database);

/* Moves to the next row, if there is one. What a row gives lasts until then. */
bool statement_next(struct statement *statement);
int64_t statement_number(const struct statement *statement, int column);
const char *statement_text(const struct statement *statement, int column) __attribute__((returns_nonnull));
struct bytes statement_bytes(const struct statement *statement, int column);

#endif
