#include "files/archive/adf_disk.h"

#include "base/hash_set.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

enum {
    BOOT_BLOCKS = 2,
    CYLINDER_BLOCKS = 22, /* at double density; high density has twice as many */
    USUAL_CYLINDERS = 80,
    MOST_CYLINDERS = 84, /* some drives reach that far, and copiers keep it all */
    MOST_BLOCKS = 2 * CYLINDER_BLOCKS * MOST_CYLINDERS,
    LONGEST_NAME = 30,
    DEEPEST_FOLDER = 32,
};

enum kind { ROOT = 1, FOLDER = 2, PLAIN_FILE = -3 };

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

struct bytes adf_block(const struct archive_source *source, uint32_t number, struct buffer *window)
{
    if (number < BOOT_BLOCKS || number >= MOST_BLOCKS)
        return (struct bytes){0};
    const struct bytes block = archive_source_peek(source, (uint64_t)number * ADF_BLOCK_SIZE, ADF_BLOCK_SIZE, window);
    return block.size == ADF_BLOCK_SIZE ? block : (struct bytes){0};
}

/* Checksums are not asked for: disks whose root fails its own still hold whole files. */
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

struct walk {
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

static void list_folder(struct walk *walk, struct bytes header, const char *path, int depth);

/* Any other kind is a link, whose target is listed where it lies. */
static void list_entry(struct walk *walk, uint32_t number, struct bytes header, const char *folder, int depth)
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

static void list_chain(struct walk *walk, uint32_t number, const char *folder, int depth)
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

static void list_folder(struct walk *walk, struct bytes header, const char *path, int depth)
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

bool adf_list(const struct archive_source *source, uint32_t root, struct adf_listing *listing, struct failure *failure)
{
    struct walk walk = {source, listing};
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

void adf_listing_free(struct adf_listing *listing)
{
    for (int index = 0; index < listing->count; index++)
        free(listing->files[index].path);
    free(listing->files);
    *listing = (struct adf_listing){0};
}
