/* The interface of each archive format's reader, and the source of bytes that it reads. */
#ifndef FILES_ARCHIVE_ARCHIVE_READER_H
#define FILES_ARCHIVE_ARCHIVE_READER_H

#include "base/bytes.h"
#include "base/failure.h"

enum { ARCHIVE_BLOCK_SIZE = 65536, COST_OF_A_MEMBER = 1024 };

/* An archive in memory or on disk. All is borrowed. */
struct archive_source {
    struct bytes data; /* the whole file, or its head if there is a descriptor */
    int descriptor;    /* or -1 */
    int64_t *budget;   /* bytes that may still be unpacked; -1 once it is exceeded */
};

uint64_t archive_source_size(const struct archive_source *source);
/* As much of the range as can be read. It may lie in `window`, and then lasts until that is used again. */
struct bytes archive_source_peek(const struct archive_source *source, uint64_t offset, size_t size,
                                 struct buffer *window);
/* Takes from the budget, and fails from the moment that it is spent. */
bool archive_source_spend(const struct archive_source *source, int64_t size, struct failure *failure);

enum unarchiver_step {
    UNARCHIVER_MEMBER,
    UNARCHIVER_DAMAGE, /* a member is lost, but more may follow */
    UNARCHIVER_END,
    UNARCHIVER_FAILED,
};

struct archive_format {
    const char *name;
    const struct archive_reader *reader; /* NULL: no archive */
    uint64_t start;                      /* of the first header, behind a program or padding */
    bool is_guess;                       /* other files may have the same signature */
};

struct archive_member {
    const char *name;    /* as stored, until the next step; NULL for a lone compressed file */
    const char *charset; /* of a name that is not UTF-8; NULL: Latin-1 */
    int number;          /* from 1, folders and links included */
    int64_t size;        /* 0 if unknown */
};

struct archive_reader {
    /* The source outlives the state that this returns. NULL: see `failure`. */
    void *(*open)(const struct archive_source *source, const struct archive_format *format, struct failure *failure);
    void (*close)(void *state);
    /* Moves to the next regular file, and spends what it costs to get there. */
    enum unarchiver_step (*next)(void *state, struct archive_member *member, struct failure *failure);
    /* Unpacks more of it. Returns how many bytes, 0 at its end, or -1. The caller counts them against the limits. */
    ptrdiff_t (*read)(void *state, uint8_t *data, size_t size, struct failure *failure);
};

extern const struct archive_reader libarchive_reader;
extern const struct archive_reader lha_reader;
extern const struct archive_reader adf_reader;
extern const struct archive_reader embedded_reader; /* no signature leads to it; holds the whole file in memory */

#endif
