/* The blocks of an Amiga floppy's image (ADF), and the files that its folders list. */
#ifndef FILES_ARCHIVE_ADF_DISK_H
#define FILES_ARCHIVE_ADF_DISK_H

#include "files/archive/archive_source.h"

enum { ADF_BLOCK_SIZE = 512, ADF_TABLE_LENGTH = 72 };

/* Offsets of the 32-bit fields of a block. */
enum adf_field {
    ADF_TYPE = 0,
    ADF_TABLE = 24, /* a folder's chains of entries, or a file's data blocks from last to first */
    ADF_FILE_SIZE = 324,
    ADF_NAME = 432,
    ADF_NEXT_ENTRY = 496,
    ADF_EXTENSION = 504,
    ADF_KIND = 508,
};

enum adf_type { ADF_TYPE_HEADER = 2, ADF_TYPE_DATA = 8, ADF_TYPE_EXTENSION = 16 };

struct adf_file {
    char *path; /* Latin-1 */
    uint32_t header;
};

/* All zero is empty. */
struct adf_listing {
    struct adf_file *files; /* in natural order */
    int count;
    bool is_incomplete; /* damage hides some */
};

bool adf_has_signature(struct bytes head);
bool adf_is_disk_size(uint64_t size);
/* The number of the root block, or 0 for a disk without a file system. */
uint32_t adf_find_root(const struct archive_source *source);
/* Empty unless the whole block is there and can be part of a file system. Lasts until `window` is used again. */
struct bytes adf_block(const struct archive_source *source, uint32_t number, struct buffer *window);

/* Fails only when the allowance is spent. Free the listing in either case. */
bool adf_list(const struct archive_source *source, uint32_t root, struct adf_listing *listing, struct failure *failure);
void adf_listing_free(struct adf_listing *listing);

#endif
