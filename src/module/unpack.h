/* The Amiga packers: PowerPacker (PP20) and ProTracker's own for songs (PACK). Any thread. */
#ifndef MODULE_UNPACK_H
#define MODULE_UNPACK_H

#include "base/bytes.h"
#include "base/failure.h"

/* The name of the packer whose signature the file opens with, or NULL. */
const char *unpack_identify(struct bytes file);
/* Fills an empty buffer, with 16 MiB at most. The caller frees it, on failure too. */
bool unpack(struct bytes file, struct buffer *unpacked, struct failure *failure);

#endif
