/* Compares the folders with what the collection knows, without opening a file. */
#ifndef COLLECTION_INDEX_SURVEY_H
#define COLLECTION_INDEX_SURVEY_H

#include "collection/index/record.h"

struct listed_files {
    struct listed_file *at;
    int count;
};

/* Drops what is gone or has changed, and returns what is to be read. Once cancelled, it drops nothing. */
struct listed_files survey_folders(struct index *index, struct index_update *update);
void survey_free(struct listed_files *files);

#endif
