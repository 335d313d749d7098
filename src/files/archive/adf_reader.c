/* Reads the files of an Amiga floppy's image, under the old file system (OFS) or the fast one (FFS). */
#include "files/archive/archive_reader.h"

#include "base/hash_set.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "files/archive/adf_disk.h"

#include <stdlib.h>
#include <string.h>

enum { OFS_HEADER_SIZE = 24 };

struct adf {
    const struct archive_source *source;
    struct adf_listing listing;
    int count;
    bool is_fast;

    /* The current file. */
    struct buffer table_window;
    struct buffer data_window;
    struct bytes table; /* its header, or an extension */
    uint32_t used;      /* of the table's blocks */
    bool has_bare_blocks;
    struct hash_set extensions;
    struct bytes ready; /* fetched, and not yet handed over */
    size_t unread;
};

static void close_disk(void *state)
{
    struct adf *adf = state;
    adf_listing_free(&adf->listing);
    buffer_free(&adf->table_window);
    buffer_free(&adf->data_window);
    hash_set_free(&adf->extensions);
    free(adf);
}

static void *open_disk(const struct archive_source *source, const struct archive_format *format,
                       struct failure *failure)
{
    (void)format;
    struct adf *adf = memory_allocate(1, sizeof *adf);
    adf->source = source;
    adf->is_fast = (bytes_u8(archive_source_peek(source, 3, 1, &adf->data_window), 0) & 1) != 0;
    const uint32_t root = adf_find_root(source);
    if (root == 0)
        fail(failure, _("an Amiga disk without a file system"));
    else if (adf_list(source, root, &adf->listing, failure))
        return adf;
    close_disk(adf);
    return NULL;
}

/* A disk that boots its own program may cover that with a file, whose blocks add up only without OFS's headers. */
static bool is_placeholder(struct bytes header)
{
    size_t blocks = 0;
    for (size_t slot = 0; slot < ADF_TABLE_LENGTH; slot++)
        blocks += bytes_u32(header, ADF_TABLE + 4 * slot) != 0;
    const size_t size = bytes_u32(header, ADF_FILE_SIZE);
    return bytes_u32(header, ADF_EXTENSION) == 0 && size > blocks * (ADF_BLOCK_SIZE - OFS_HEADER_SIZE) &&
           size <= blocks * ADF_BLOCK_SIZE;
}

static enum unarchiver_step next_file(void *state, struct archive_member *member, struct failure *failure)
{
    struct adf *adf = state;
    if (adf->listing.is_incomplete) {
        adf->listing.is_incomplete = false;
        fail(failure, _("the archive is damaged"));
        return UNARCHIVER_DAMAGE;
    }
    if (adf->count == adf->listing.count)
        return UNARCHIVER_END;
    const struct adf_file *file = &adf->listing.files[adf->count++];
    hash_set_free(&adf->extensions);
    adf->table = adf_block(adf->source, file->header, &adf->table_window);
    adf->used = 0;
    adf->ready = (struct bytes){0};
    /* A file that claims more than the disk holds is damaged, not too large. */
    adf->unread = min_size(bytes_u32(adf->table, ADF_FILE_SIZE), (size_t)archive_source_size(adf->source));
    adf->has_bare_blocks = adf->is_fast || is_placeholder(adf->table);
    *member = (struct archive_member){file->path, NULL, adf->count, (int64_t)adf->unread};
    return UNARCHIVER_MEMBER;
}

/*
 * Returns 0, which is no file's block, where the tables end or are damaged. A table's own count of its blocks is wrong
 * on some disks, so the file's size alone says how many there are.
 */
static uint32_t next_block_number(struct adf *adf)
{
    if (adf->used == ADF_TABLE_LENGTH) {
        const uint32_t extension = bytes_u32(adf->table, ADF_EXTENSION);
        adf->table = adf_block(adf->source, extension, &adf->table_window);
        adf->used = 0;
        if (bytes_u32(adf->table, ADF_TYPE) != ADF_TYPE_EXTENSION || !hash_set_add(&adf->extensions, extension))
            return 0;
    }
    return bytes_u32(adf->table, ADF_TABLE + 4 * (size_t)(ADF_TABLE_LENGTH - ++adf->used));
}

static struct bytes next_data(struct adf *adf)
{
    const struct bytes block = adf_block(adf->source, next_block_number(adf), &adf->data_window);
    if (adf->has_bare_blocks)
        return block;
    return bytes_u32(block, ADF_TYPE) == ADF_TYPE_DATA ? bytes_from(block, OFS_HEADER_SIZE) : (struct bytes){0};
}

static ptrdiff_t read_file(void *state, uint8_t *data, size_t size, struct failure *failure)
{
    struct adf *adf = state;
    if (adf->unread == 0)
        return 0;
    if (adf->ready.size == 0)
        adf->ready = next_data(adf);
    if (adf->ready.size == 0) {
        fail(failure, _("the archive is damaged"));
        return -1;
    }
    const size_t count = min_size(min_size(size, adf->unread), adf->ready.size);
    memcpy(data, adf->ready.data, count);
    adf->ready = bytes_from(adf->ready, count);
    adf->unread -= count;
    return (ptrdiff_t)count;
}

const struct archive_reader adf_reader = {open_disk, close_disk, next_file, read_file};
