/* Unpacks -lh2- and -lh3-, which only early versions of LHA wrote and which liblhasa lacks. */
#ifndef FILES_ARCHIVE_LHA_LEGACY_H
#define FILES_ARCHIVE_LHA_LEGACY_H

#include <stddef.h>
#include <stdint.h>

/* Supplies packed bytes, and returns how many. */
typedef size_t lha_supplier(void *data, size_t size, void *context);

struct lha_legacy;

/* NULL for any other method. Release it with free(). */
struct lha_legacy *lha_legacy_open(const char *method, lha_supplier *supply, void *context);
/* Returns less than `size` only at damage. The caller knows where the data ends. */
size_t lha_legacy_unpack(struct lha_legacy *legacy, uint8_t *data, size_t size);

#endif
