/* LHA archives, with headers of levels 0 to 3. lha_reader goes from header to header, and past any that is damaged. */
#ifndef FILES_ARCHIVE_LHA_H
#define FILES_ARCHIVE_LHA_H

#include "base/bytes.h"

enum { LHA_USUAL_HEADER_LIMIT = 4096, LHA_METHOD_LENGTH = 5 };

struct lha_header {
    char method[LHA_METHOD_LENGTH + 1];
    size_t size; /* of the header, with its extensions */
    uint32_t packed_size;
    uint32_t unpacked_size;
    bool has_crc;
    uint16_t crc;
    uint8_t system;     /* a letter, or 0 */
    uint32_t code_page; /* or 0 */

    /* These point into the parsed bytes. The wide ones are UTF-16. */
    struct bytes folder, name;
    struct bytes wide_folder, wide_name;
};

bool lha_header_has_signature(struct bytes data);
/* Fails unless a whole header opens `data` and passes its checks. */
bool lha_header_parse(struct bytes data, struct lha_header *header);
/* The offset of the first good header, or the size of `data`. */
size_t lha_header_find(struct bytes data);

#endif
