/* The bytes that libarchive is given: all of an archive, or after damage its signature and what follows the damage. */
#ifndef FILES_ARCHIVE_LIBARCHIVE_INPUT_H
#define FILES_ARCHIVE_LIBARCHIVE_INPUT_H

#include "files/archive/archive_source.h"

enum resumable { RESUMABLE_ZIP, RESUMABLE_RAR4, RESUMABLE_RAR5 };

/* Starts as zeros with a source. Its owner frees the window. */
struct libarchive_input {
    const struct archive_source *source;
    struct buffer window;
    uint64_t kept;     /* so many bytes from the start, */
    uint64_t skipped;  /* and then so many are left out */
    uint64_t position; /* in what remains */
};

/* The next block, which lasts until the next call. Empty at the end. */
struct bytes libarchive_input_read(struct libarchive_input *input);
/* Like lseek(). */
int64_t libarchive_input_seek(struct libarchive_input *input, int64_t offset, int whence);
/* Leaves out all before the first likely header past `consumed`. Fails if there is none, or no allowance. */
bool libarchive_input_resume(struct libarchive_input *input, enum resumable format, uint64_t consumed);

#endif
