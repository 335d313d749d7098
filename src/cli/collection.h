/* --find, which stands for songs as file arguments do. */
#ifndef CLI_COLLECTION_H
#define CLI_COLLECTION_H

#include "base/error_log.h"
#include "collection/index.h"

/* Their paths, best first. Finding none is an error. */
struct index_results collection_find(const char *text, struct error_log *errors);

#endif
