/* The crunchers, module packers and wrappers that we undo ourselves. Any thread. */
#ifndef MODULE_UNPACK_H
#define MODULE_UNPACK_H

#include "base/bytes.h"
#include "base/failure.h"

/* The name of the packer that seems to have made the file, or NULL. MODULE_HEAD_SIZE bytes are enough to tell. */
const char *unpack_identify(struct bytes file);
/* Fills an empty buffer, with 16 MiB at most. The caller frees it, on failure too. */
bool unpack(struct bytes file, struct buffer *unpacked, struct failure *failure);
/* Of these packers, only PowerPacker takes files that are no songs. */
bool unpack_is_powerpacker(struct bytes file);

/* For unpackers. Returns false. */
bool unpack_fail_as_damaged(struct failure *failure);

#endif
