/* General-purpose compressors of the Amiga, which the helper undoes with libancient. Any thread. */
#ifndef HELPER_CRUNCHERS_H
#define HELPER_CRUNCHERS_H

#include "base/bytes.h"
#include "base/failure.h"

/* The name of the cruncher whose signature the file opens with, or NULL. */
const char *cruncher_identify(struct bytes file);
/* Takes a file that is identified, and fills an empty buffer. The caller frees it, on failure too. */
bool cruncher_undo(struct bytes file, struct buffer *contents, struct failure *failure);

#endif
