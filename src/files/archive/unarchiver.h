/* Reads archives and compressed files in memory. Names and limits are kept here, for the readers of all formats. */
#ifndef FILES_ARCHIVE_UNARCHIVER_H
#define FILES_ARCHIVE_UNARCHIVER_H

#include "files/archive/archive_reader.h"

struct unarchiver;

enum member_result {
    MEMBER_READ,
    MEMBER_TOO_LARGE,
    MEMBER_UNREADABLE,
};

/*
 * `format` comes from archive_identify(). What the source borrows must outlive this, but for a head beside a
 * descriptor. Where the format is a guess, every failure is marked as unrecognised.
 */
struct unarchiver *unarchiver_open(struct archive_source source, struct archive_format format, struct failure *failure);
void unarchiver_close(struct unarchiver *unarchiver);
bool unarchiver_is_guess(const struct unarchiver *unarchiver);

/* Moves to the next file. Its name lasts until the next call, and is NULL for a lone compressed file. */
enum unarchiver_step unarchiver_next(struct unarchiver *unarchiver, const char **name, struct failure *failure);
/* The length of the beginning of `path` that means this file, however it is spelt, or 0. */
size_t unarchiver_match(const struct unarchiver *unarchiver, const char *path);
/* Whatever the result, `data` holds as much of its start as was read. It can go on with a higher limit. */
enum member_result unarchiver_read(struct unarchiver *unarchiver, size_t limit, struct buffer *data,
                                   struct failure *failure);

#endif
