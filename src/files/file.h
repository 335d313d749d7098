/* Reading files, within a limit. */
#ifndef FILES_FILE_H
#define FILES_FILE_H

#include "base/bytes.h"
#include "base/failure.h"

#include <sys/stat.h>

enum { MEBIBYTE = 1 << 20, FILE_SIZE_LIMIT = 64 * MEBIBYTE };

/* Returns a descriptor, or -1 for what cannot be read or is a folder. */
int file_open(const char *path, struct stat *status, struct failure *failure);
/* Appends until the buffer holds `size` bytes or the file ends. */
bool file_read_up_to(int descriptor, size_t size, struct buffer *buffer, struct failure *failure);
/* Appends the rest. `expected_size` is only a hint. */
bool file_read_rest(int descriptor, size_t expected_size, struct buffer *buffer, struct failure *failure);
bool file_read(const char *path, struct buffer *buffer, struct failure *failure);
/* A file that was never made counts as empty. A dangling link fails, since its disk may come back. */
bool file_read_optional(const char *path, struct buffer *content, struct failure *failure);
/* Appends the first bytes of a plain file. Anything else gives none: looking into a pipe would eat them. */
void file_peek(const char *path, size_t size, struct buffer *head, struct stat *status);
bool file_fail_too_large(struct failure *failure);

#endif
