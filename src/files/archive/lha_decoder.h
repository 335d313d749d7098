/* Unpacks LHA's compression methods, through liblhasa. */
#ifndef FILES_ARCHIVE_LHA_DECODER_H
#define FILES_ARCHIVE_LHA_DECODER_H

#include "base/failure.h"
#include "files/archive/lha_header.h"

struct lha_decoder;

/* Supplies packed bytes, and returns how many. */
typedef size_t lha_supplier(void *data, size_t size, void *context);

struct lha_decoder *lha_decoder_open(const struct lha_header *header, lha_supplier *supply, void *context,
                                     struct failure *failure);
/* Takes NULL too. */
void lha_decoder_close(struct lha_decoder *decoder);
/* Returns 0 at the end, and at damage. */
size_t lha_decoder_unpack(struct lha_decoder *decoder, uint8_t *data, size_t size);

#endif
