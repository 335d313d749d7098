/* Unpacks -lh2- and -lh3-, which only early versions of LHA wrote and which liblhasa lacks. */
#ifndef FILES_ARCHIVE_LHA_EARLY_H
#define FILES_ARCHIVE_LHA_EARLY_H

#include "files/archive/lha_decoder.h"

struct lha_early;

/* NULL for any other method. Release it with free(). */
struct lha_early *lha_early_open(const char *method, lha_supplier *supply, void *context);
/* Returns less than `size` only at damage. The caller knows where the data ends. */
size_t lha_early_unpack(struct lha_early *early, uint8_t *data, size_t size);

#endif
