/* The modes that use the collection: --index, --forget, --paths, --duplicates, and the search behind --find. */
#ifndef CLI_COLLECTION_H
#define CLI_COLLECTION_H

#include "base/error_log.h"
#include "cli/options.h"
#include "collection/search.h"

/* The songs that --find asks for, as --sort orders them. It is an error if words find none. Never NULL. */
struct search_results *collection_find(const struct options *options, enum search_scope scope,
                                       struct error_log *errors);

#endif
