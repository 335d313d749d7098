/* ProTracker 3.6's IFF files, which hold a whole module in one chunk. */
#include "module/unpackers.h"

enum { FORM_TYPE = 8, FIRST_CHUNK = 12, CHUNK_HEADER = 8, VERSION_CHUNK_SIZE = 18 };

const char *iff_module_identify(struct bytes file)
{
    return bytes_match(file, 0, "FORM") && bytes_match(file, FORM_TYPE, "MODL") ? "ProTracker 3.6 IFF" : NULL;
}

/* Against the rules of IFF, a size includes the chunk's header. That of the version is simply wrong. */
static size_t chunk_size(struct bytes chunk)
{
    return bytes_match(chunk, 0, "VERS") ? VERSION_CHUNK_SIZE : bytes_u32(chunk, 4);
}

bool iff_module_unpack(struct bytes file, struct buffer *unpacked, struct failure *failure)
{
    struct bytes chunk = bytes_from(file, FIRST_CHUNK);
    while (chunk_size(chunk) >= CHUNK_HEADER && !bytes_match(chunk, 0, "PTDT"))
        chunk = bytes_from(chunk, chunk_size(chunk));
    const struct bytes module = bytes_slice(chunk, CHUNK_HEADER, chunk_size(chunk));
    if (!bytes_match(chunk, 0, "PTDT") || module.size == 0)
        return unpack_fail_as_damaged(failure);
    buffer_append(unpacked, module.data, module.size);
    return true;
}
