/* The folders that the collection is made of. */
#ifndef COLLECTION_FOLDERS_H
#define COLLECTION_FOLDERS_H

#include "collection/index_file.h"

/* Absolute paths. All zero is empty. */
struct folders {
    char **at;
    size_t count;
};

void folders_add(struct folders *folders, const char *path);
/* Adds a folder as the user named it, or says why it is none. */
bool folders_add_named(struct folders *folders, const char *path, struct failure *failure);
/* Adds the first column of each row. */
void folders_add_rows(struct folders *folders, struct statement *rows);
void folders_add_stored(struct folders *folders, struct index *index);
/* Adds those of the copy beside the database, which outlasts damage to it. Returns whether it has any. */
bool folders_add_saved(struct folders *folders, const struct index *index);
/* Brings that copy up to date. For the holder of the lock. */
bool folders_save(struct index *index, struct failure *failure);
/* Whether the path is one of them, or lies in one. */
bool folders_hold(const struct folders *folders, const char *path);
void folders_free(struct folders *folders);

#endif
