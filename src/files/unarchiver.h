/* Reads archives and compressed files in memory, through libarchive. */
#ifndef FILES_UNARCHIVER_H
#define FILES_UNARCHIVER_H

#include "base/bytes.h"
#include "base/failure.h"

struct unarchiver;

enum unarchiver_step { UNARCHIVER_MEMBER, UNARCHIVER_END, UNARCHIVER_FAILED };

enum member_result {
    MEMBER_READ,
    MEMBER_TOO_LARGE,
    MEMBER_UNREADABLE,
};

/* The name of the format whose signature the file opens with, or NULL. Needs no library. */
const char *unarchiver_identify(struct bytes head);

/*
 * Reads from `descriptor`, or if that is -1 from `data`, which must then be the whole file and outlive this.
 * Every byte unpacked is taken from `*allowance`, and reading fails once that is spent.
 */
struct unarchiver *unarchiver_open(struct bytes data, int descriptor, int64_t *allowance, struct failure *failure);
void unarchiver_close(struct unarchiver *unarchiver);

/* Moves to the next file. Its name lasts until the next call, and is NULL for a lone compressed file. */
enum unarchiver_step unarchiver_next(struct unarchiver *unarchiver, const char **name, struct failure *failure);
/* Whatever the result, `data` holds as much of its start as was read. */
enum member_result unarchiver_read(struct unarchiver *unarchiver, size_t limit, struct buffer *data,
                                   struct failure *failure);

#endif
