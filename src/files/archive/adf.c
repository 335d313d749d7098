#include "files/archive/adf.h"

#include "base/hash_set.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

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

enum adf_type { ADF_TYPE_HEADER = 2, ADF_TYPE_DATA = 8, ADF_TYPE_EXTENSION = 16 };

enum {
    BOOT_BLOCKS = 2,
    CYLINDER_BLOCKS = 22, /* at double density; high density has twice as many */
    USUAL_CYLINDERS = 80,
    MOST_CYLINDERS = 84, /* some drives reach that far, and copiers keep it all */
    MOST_BLOCKS = 2 * CYLINDER_BLOCKS * MOST_CYLINDERS,
    LONGEST_NAME = 30,
    DEEPEST_FOLDER = 32,
};

enum adf_kind { ROOT = 1, FOLDER = 2, PLAIN_FILE = -3 };

bool adf_has_signature(struct bytes head)
{
    enum { LAST_VARIANT = 7 };
    return bytes_match(head, 0, "DOS") && bytes_u8(head, 3) <= LAST_VARIANT;
}

bool adf_is_disk_size(uint64_t size)
{
    for (uint64_t cylinders = USUAL_CYLINDERS; cylinders <= MOST_CYLINDERS; cylinders++) {
        const uint64_t double_density = cylinders * CYLINDER_BLOCKS * ADF_BLOCK_SIZE;
        if (size == double_density || size == 2 * double_density)
            return true;
    }
    return false;
}

/* Empty unless the whole block is there and can be part of a file system. Lasts until `window` is used again. */
static struct bytes adf_block(const struct archive_source *source, uint32_t number, struct buffer *window)
{
    if (number < BOOT_BLOCKS || number >= MOST_BLOCKS)
        return (struct bytes){0};
    const struct bytes block = archive_source_peek(source, (uint64_t)number * ADF_BLOCK_SIZE, ADF_BLOCK_SIZE, window);
    return block.size == ADF_BLOCK_SIZE ? block : (struct bytes){0};
}

/* Checksums are ignored: disks whose root fails its own still hold whole files. */
uint32_t adf_find_root(const struct archive_source *source)
{
    enum { MIDDLE = USUAL_CYLINDERS * CYLINDER_BLOCKS / 2 };
    static const uint32_t places[] = {2 * MIDDLE, MIDDLE};
    struct buffer window = {0};
    uint32_t root = 0;
    for (int index = 0; index < COUNT_OF(places) && root == 0; index++) {
        const struct bytes block = adf_block(source, places[index], &window);
        if (bytes_u32(block, ADF_TYPE) == ADF_TYPE_HEADER && bytes_u32(block, ADF_KIND) == ROOT)
            root = places[index];
    }
    buffer_free(&window);
    return root;
}

struct adf_walk {
    const struct archive_source *source;
    struct adf_listing *listing;
    struct hash_set visited;
};

static char *entry_path(const char *folder, struct bytes header)
{
    const int length = (int)min_size(bytes_u8(header, ADF_NAME), LONGEST_NAME);
    char *name = text_allocate("%.*s", length, (const char *)header.data + ADF_NAME + 1);
    char *path = path_join(folder, name);
    free(name);
    return path;
}

static void list_folder(struct adf_walk *walk, struct bytes header, const char *path, int depth);

/* Any other kind is a link, whose target is listed where it lies. */
static void list_entry(struct adf_walk *walk, uint32_t number, struct bytes header, const char *folder, int depth)
{
    struct adf_listing *listing = walk->listing;
    const int32_t kind = (int32_t)bytes_u32(header, ADF_KIND);
    if (kind == PLAIN_FILE) {
        listing->files = memory_grow(listing->files, (size_t)listing->count, sizeof *listing->files);
        listing->files[listing->count++] = (struct adf_file){entry_path(folder, header), number};
    } else if (kind == FOLDER && depth == DEEPEST_FOLDER) {
        listing->is_incomplete = true;
    } else if (kind == FOLDER) {
        char *path = entry_path(folder, header);
        list_folder(walk, header, path, depth + 1);
        free(path);
    }
}

static void list_chain(struct adf_walk *walk, uint32_t number, const char *folder, int depth)
{
    struct buffer window = {0};
    while (number != 0) {
        const struct bytes header = adf_block(walk->source, number, &window);
        if (bytes_u32(header, ADF_TYPE) != ADF_TYPE_HEADER || !hash_set_add(&walk->visited, number))
            break;
        list_entry(walk, number, header, folder, depth);
        number = bytes_u32(header, ADF_NEXT_ENTRY);
    }
    walk->listing->is_incomplete |= number != 0;
    buffer_free(&window);
}

static void list_folder(struct adf_walk *walk, struct bytes header, const char *path, int depth)
{
    for (size_t slot = 0; slot < ADF_TABLE_LENGTH; slot++)
        list_chain(walk, bytes_u32(header, ADF_TABLE + 4 * slot), path, depth);
}

static int compare_files(const void *first, const void *second)
{
    const struct adf_file *left = first;
    const struct adf_file *right = second;
    const int order = text_compare_naturally(left->path, right->path);
    return order != 0 ? order : (int)left->header - (int)right->header;
}

/* Fails only when the budget is spent. Free the listing in either case. */
static bool adf_list(const struct archive_source *source, uint32_t root, struct adf_listing *listing,
                     struct failure *failure)
{
    struct adf_walk walk = {source, listing};
    struct buffer window = {0};
    hash_set_add(&walk.visited, root);
    list_folder(&walk, adf_block(source, root, &window), "", 0);
    /* The disk's own order is that of its names' hashes. */
    if (listing->count > 0)
        qsort(listing->files, (size_t)listing->count, sizeof *listing->files, compare_files);
    const int64_t cost = (int64_t)walk.visited.count * COST_OF_A_MEMBER;
    hash_set_free(&walk.visited);
    buffer_free(&window);
    return archive_source_spend(source, cost, failure);
}

static void adf_listing_free(struct adf_listing *listing)
{
    for (int index = 0; index < listing->count; index++)
        free(listing->files[index].path);
    free(listing->files);
    *listing = (struct adf_listing){0};
}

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
