/* The bytes of an archive, in memory or on disk, and how much they may still unpack to. */
#ifndef FILES_ARCHIVE_ARCHIVE_SOURCE_H
#define FILES_ARCHIVE_ARCHIVE_SOURCE_H

#include "base/bytes.h"
#include "base/failure.h"

enum { ARCHIVE_BLOCK_SIZE = 65536, COST_OF_A_MEMBER = 1024 };

/* All is borrowed. */
struct archive_source {
    struct bytes data; /* the whole file, or its head if there is a descriptor */
    int descriptor;    /* or -1 */
    int64_t *allowance;
};

uint64_t archive_source_size(const struct archive_source *source);
/* As much of the range as can be read. It may lie in `window`, and then lasts until that is used again. */
struct bytes archive_source_peek(const struct archive_source *source, uint64_t offset, size_t size,
                                 struct buffer *window);
/* Takes from the allowance, and fails from the moment that it is spent. */
bool archive_source_spend(const struct archive_source *source, int64_t size, struct failure *failure);

#endif
