#include "files/file.h"

#include "base/folders.h"
#include "base/i18n.h"
#include "base/numbers.h"
#include "base/signals.h"
#include "base/text.h"
#include "files/path.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

int file_open(const char *path, struct stat *status, struct failure *failure)
{
    /* Closing one of these would drop the locks that SQLite holds on it for a search in this process. */
    static const char *const database_files[] = {COLLECTION_FILE, COLLECTION_FILE "-wal", COLLECTION_FILE "-shm", NULL};
    if (text_find_word(database_files, path_name(path)) >= 0) {
        fail_unrecognised(failure, _("not a module"));
        return -1;
    }
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0 && errno == ENOENT && strstr(path, "://") != NULL)
        fail(failure, _("a network address; only local files can be played"));
    else if (descriptor < 0 || fstat(descriptor, status) != 0)
        fail_with_errno(failure, errno);
    else if (S_ISDIR(status->st_mode))
        fail(failure, _("a folder, where a file is needed"));
    else
        return descriptor;
    if (descriptor >= 0)
        close(descriptor);
    return -1;
}

bool file_read_up_to(int descriptor, size_t size, struct buffer *buffer, struct failure *failure)
{
    enum { SMALLEST_READ = 65536 };
    while (buffer->size < size) {
        const size_t spare = buffer->capacity - buffer->size;
        const size_t wanted = min_size(size - buffer->size, spare > 0 ? spare : SMALLEST_READ);
        const ssize_t count = read(descriptor, buffer_reserve(buffer, wanted), wanted);
        if (count == 0)
            break;
        if (count < 0 && (errno != EINTR || signals_ask_to_end()))
            return fail_with_errno(failure, errno);
        buffer->size += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool file_fail_too_large(struct failure *failure)
{
    return fail(failure, _("too large: the limit is %d MiB"), FILE_SIZE_LIMIT / MEBIBYTE);
}

bool file_read_rest(int descriptor, size_t expected_size, struct buffer *buffer, struct failure *failure)
{
    if (expected_size > FILE_SIZE_LIMIT)
        return file_fail_too_large(failure);
    if (expected_size > buffer->size)
        buffer_reserve(buffer, expected_size - buffer->size + 1);
    if (!file_read_up_to(descriptor, FILE_SIZE_LIMIT + 1, buffer, failure))
        return false;
    return buffer->size <= FILE_SIZE_LIMIT || file_fail_too_large(failure);
}

bool file_read(const char *path, struct buffer *buffer, struct failure *failure)
{
    struct stat status;
    const int descriptor = file_open(path, &status, failure);
    if (descriptor < 0)
        return false;
    const bool complete = file_read_rest(descriptor, (size_t)status.st_size, buffer, failure);
    close(descriptor);
    return complete;
}

bool file_read_optional(const char *path, struct buffer *content, struct failure *failure)
{
    struct stat status;
    if (lstat(path, &status) != 0 && (errno == ENOENT || errno == ENOTDIR))
        return true;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return fail(failure, _("not an ordinary file"));
    return file_read(path, content, failure);
}

void file_peek(const char *path, size_t size, struct buffer *head, struct stat *status)
{
    struct failure ignored;
    const int descriptor = stat(path, status) == 0 && S_ISREG(status->st_mode) ? file_open(path, status, &ignored) : -1;
    if (descriptor < 0)
        return;
    file_read_up_to(descriptor, size, head, &ignored);
    close(descriptor);
}
