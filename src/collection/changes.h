/* Compares the folders with what the collection knows, without opening a file. */
#ifndef COLLECTION_CHANGES_H
#define COLLECTION_CHANGES_H

#include "collection/record.h"

struct listed_files {
    struct listed_file *at;
    int count;
};

/* Drops what is gone or has changed, and returns what is to be read. Once cancelled, it drops nothing. */
struct listed_files changes_find(struct index *index, struct index_update *update);
void listed_files_free(struct listed_files *files);

#endif
