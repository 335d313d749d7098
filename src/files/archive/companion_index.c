#include "files/archive/companion_index.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/file.h"

#include <stdlib.h>
#include <string.h>

enum { INDEX_SIZE_LIMIT = 16 * MEBIBYTE }; /* over 4,000 of StarTrekker's */

struct companion {
    uint64_t key;
    size_t offset;
    size_t size;
};

struct companion_keys {
    uint64_t exact;
    uint64_t folded;
};

static bool cut_ending(char *name, const char *ending)
{
    const bool has_it = text_has_suffix_nocase(name, ending);
    if (has_it)
        name[strlen(name) - strlen(ending)] = '\0';
    return has_it;
}

/* The caller frees the result. */
static char *without_compression(const char *name)
{
    static const char *const endings[] = {".gz", ".bz2", ".xz", ".zst", ".lzma", ".Z"};
    char *plain = text_duplicate(name);
    for (int index = 0; index < COUNT_OF(endings); index++)
        if (cut_ending(plain, endings[index]))
            break;
    return plain;
}

static struct companion_keys keys_of_module(const char *module, const char *suffix)
{
    char *plain = without_compression(module);
    char *folded = unicode_fold_case(plain);
    const uint64_t kind = text_hash_without_case(suffix);
    const struct companion_keys keys = {hash_extend(hash_text(plain), kind), hash_extend(hash_text(folded), ~kind)};
    free(folded);
    free(plain);
    return keys;
}

static struct companion_keys keys_of_companion(const char *name, const char *suffix)
{
    char *module = without_compression(name);
    cut_ending(module, suffix);
    const struct companion_keys keys = keys_of_module(module, suffix);
    free(module);
    return keys;
}

bool companion_has_suffix(const char *name, const char *suffix)
{
    char *plain = without_compression(name);
    const bool has_it = text_has_suffix_nocase(plain, suffix);
    free(plain);
    return has_it;
}

bool companion_belongs_to(const char *name, const char *module, const char *suffix)
{
    return companion_has_suffix(name, suffix) &&
           keys_of_companion(name, suffix).folded == keys_of_module(module, suffix).folded;
}

static void add_entry(struct companion_index *index, uint64_t key, size_t size)
{
    index->entries = memory_grow(index->entries, index->count, sizeof *index->entries);
    index->entries[index->count++] = (struct companion){key, index->data.size, size};
    index->is_sorted = false;
}

void companion_index_add(struct companion_index *index, const char *name, const char *suffix, struct bytes data)
{
    if (data.size == 0 || index->data.size + index->count * sizeof *index->entries + data.size > INDEX_SIZE_LIMIT)
        return;
    const struct companion_keys keys = keys_of_companion(name, suffix);
    add_entry(index, keys.exact, data.size);
    add_entry(index, keys.folded, data.size);
    buffer_append(&index->data, data.data, data.size);
}

static int compare_keys(const void *first, const void *second)
{
    const struct companion *left = first;
    const struct companion *right = second;
    return (left->key > right->key) - (left->key < right->key);
}

static const struct companion *look_up(const struct companion_index *index, uint64_t key)
{
    return bsearch(&(struct companion){key}, index->entries, index->count, sizeof *index->entries, compare_keys);
}

struct bytes companion_index_find(struct companion_index *index, const char *module, const char *suffix)
{
    if (index->count == 0)
        return (struct bytes){0};
    if (!index->is_sorted)
        qsort(index->entries, index->count, sizeof *index->entries, compare_keys);
    index->is_sorted = true;
    const struct companion_keys keys = keys_of_module(module, suffix);
    const struct companion *found = look_up(index, keys.exact);
    if (found == NULL)
        found = look_up(index, keys.folded);
    return found != NULL ? bytes_slice(buffer_bytes(&index->data), found->offset, found->size) : (struct bytes){0};
}

void companion_index_free(struct companion_index *index)
{
    free(index->entries);
    buffer_free(&index->data);
    hash_set_free(&index->suffixes);
    *index = (struct companion_index){0};
}
