/* Tells archives by their content. Needs no library. */
#ifndef FILES_ARCHIVE_ARCHIVE_SIGNATURE_H
#define FILES_ARCHIVE_ARCHIVE_SIGNATURE_H

#include "files/archive/archive_reader.h"

/* Takes no module for an archive, and reads beyond the head only if that opens like a program or with padding. */
struct archive_format archive_identify(const struct archive_source *source);
/* By the head alone, which does not show an archive behind a long program. */
bool archive_has_signature(struct bytes head);

#endif
