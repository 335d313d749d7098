/* The collection's file: its tables, its version, and who may write to it. */
#ifndef COLLECTION_INDEX_FILE_H
#define COLLECTION_INDEX_FILE_H

#include "collection/database.h"
#include "collection/index.h"
#include "files/file_set.h"

/* After the database's path, names the copy of its list of folders. */
#define FOLDERS_SUFFIX "-folders"

/* In the column `conditions`: the next update reads the file again. */
enum { CONDITIONS_UNKNOWN = -1 };

struct index {
    char *path;
    struct database *database;
    int lock; /* a descriptor, or -1 */
};

/* Not yet open. NULL without a home folder. */
struct index *index_file_locate(struct failure *failure);
/* Makes this the only writer until it is closed. With a lock held elsewhere, the failure is `unrecognised`. */
bool index_file_lock(struct index *index, struct failure *failure);
/* For the holder of the lock. Makes the tables, or brings them up to this version. */
bool index_file_open_to_write(struct index *index, struct failure *failure);
/* Why it must be built anew, translated; NULL if it need not. This reads all of it. */
const char *index_file_find_fault(struct index *index);
/* Adds the database and the files beside it. Opening and closing one as a song would drop SQLite's locks on it. */
void index_file_list_own(const struct index *index, struct file_set *files);
void index_file_remove(struct index *index);
/* Whether all has gone well so far. */
bool index_file_check(struct index *index, struct failure *failure);

/* The first_song and song_count of each file that is no copy, but another name for one that is not among these. */
struct statement *index_file_query_aliases(struct index *index);
/* With its songs. */
void index_file_drop_file(struct index *index, int64_t file);

#endif
