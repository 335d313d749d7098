/* Amiga formats that we know by their signature but cannot play, so that a refusal can name them. Any thread. */
#ifndef MODULE_FOREIGN_H
#define MODULE_FOREIGN_H

#include "base/bytes.h"
#include "base/failure.h"

/* Rewords the refusal of a file if its head is of such a format. Searches still pass over it without a word. */
void foreign_name_format(struct bytes head, struct failure *failure);

#endif
