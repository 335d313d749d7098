/* Amiga floppy images (ADF), under the old file system (OFS) or the fast one (FFS): see adf_reader. */
#ifndef FILES_ARCHIVE_ADF_H
#define FILES_ARCHIVE_ADF_H

#include "files/archive/archive_reader.h"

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

bool adf_has_signature(struct bytes head);
bool adf_is_disk_size(uint64_t size);
/* The number of the root block, or 0 for a disk without a file system. */
uint32_t adf_find_root(const struct archive_source *source);

#endif
