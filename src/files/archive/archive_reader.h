/* What the unarchiver asks of the reader of a family of archives. */
#ifndef FILES_ARCHIVE_ARCHIVE_READER_H
#define FILES_ARCHIVE_ARCHIVE_READER_H

#include "files/archive/archive_source.h"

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

#endif
