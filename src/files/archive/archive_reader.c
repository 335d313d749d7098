#include "files/archive/archive_reader.h"

#include "base/i18n.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

uint64_t archive_source_size(const struct archive_source *source)
{
    struct stat status;
    if (source->descriptor < 0)
        return source->data.size;
    return fstat(source->descriptor, &status) == 0 ? (uint64_t)status.st_size : 0;
}

struct bytes archive_source_peek(const struct archive_source *source, uint64_t offset, size_t size,
                                 struct buffer *window)
{
    if (source->descriptor < 0)
        return bytes_slice(source->data, offset < source->data.size ? (size_t)offset : source->data.size, size);
    window->size = 0;
    uint8_t *room = buffer_reserve(window, size);
    while (window->size < size) {
        const ssize_t count =
            pread(source->descriptor, room + window->size, size - window->size, (off_t)(offset + window->size));
        if (count > 0)
            window->size += (size_t)count;
        else if (count == 0 || errno != EINTR)
            break;
    }
    return buffer_bytes(window);
}

bool archive_source_spend(const struct archive_source *source, int64_t size, struct failure *failure)
{
    *source->budget = size <= *source->budget ? *source->budget - size : -1;
    return *source->budget >= 0 || fail(failure, _("too large: it unpacks to far more than any real archive"));
}
