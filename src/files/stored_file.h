/* The program's own files, which other instances change too. These calls can wait long. */
#ifndef FILES_STORED_FILE_H
#define FILES_STORED_FILE_H

#include "base/bytes.h"
#include "base/failure.h"

enum durability { OUTLASTS_THE_PROGRAM, OUTLASTS_A_POWER_CUT };

/* Makes the folder, and waits to be its only writer. Returns a descriptor to close, or -1. */
int stored_folder_lock(const char *folder, struct failure *failure);
/* A file that was never made is empty. A link that leads nowhere fails, since its disk may come back. */
bool stored_file_read(const char *path, struct buffer *content, struct failure *failure);
/* All of it or nothing. A link stays a link, and the permissions are kept. */
bool stored_file_replace(const char *path, struct bytes content, enum durability durability, struct failure *failure);

#endif
