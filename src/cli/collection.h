/* The modes that use the collection: --index, --forget, --paths, and the search behind --find. */
#ifndef CLI_COLLECTION_H
#define CLI_COLLECTION_H

#include "base/error_log.h"
#include "collection/index.h"

/* The paths of the songs that match, best first. Finding none is an error. */
struct index_results collection_find(const char *text, struct error_log *errors);

#endif
