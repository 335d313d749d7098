#include "files/archive/companion_index.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "base/unicode.h"
#include "files/file.h"
#include "files/path.h"

#include <stdlib.h>
#include <string.h>

enum { INDEX_SIZE_LIMIT = 64 * MEBIBYTE }; /* the samples of several hundred songs */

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

static bool is_prefix(const char *affix)
{
    return affix[0] != '.';
}

char *companion_name(const char *module, const char *affix)
{
    char *plain = without_compression(module);
    const char *own = path_name(plain);
    const char *dot = strchr(own, '.');
    char *name = is_prefix(affix)
                     ? text_allocate("%.*s%s%s", (int)(own - plain), plain, affix, dot != NULL ? dot + 1 : own)
                     : text_allocate("%s%s", plain, affix);
    free(plain);
    return name;
}

static struct companion_keys keys_of_module(const char *module, const char *affix)
{
    char *name = companion_name(module, affix);
    char *folded = unicode_fold_case(name);
    const struct companion_keys keys = {hash_extend(hash_text(name), 0), hash_extend(hash_text(folded), 1)};
    free(folded);
    free(name);
    return keys;
}

static struct companion_keys keys_of_companion(const char *name, const char *affix)
{
    char *module = without_compression(name);
    if (!is_prefix(affix))
        cut_ending(module, affix);
    const struct companion_keys keys = keys_of_module(module, affix);
    free(module);
    return keys;
}

bool companion_has_affix(const char *name, const char *affix)
{
    char *plain = without_compression(name);
    const bool has_it =
        is_prefix(affix) ? text_has_prefix_nocase(path_name(plain), affix) : text_has_suffix_nocase(plain, affix);
    free(plain);
    return has_it;
}

bool companion_belongs_to(const char *name, const char *module, const char *affix)
{
    return companion_has_affix(name, affix) &&
           keys_of_companion(name, affix).folded == keys_of_module(module, affix).folded;
}

static void add_entry(struct companion_index *index, uint64_t key, size_t size)
{
    index->entries = memory_grow(index->entries, index->count, sizeof *index->entries);
    index->entries[index->count++] = (struct companion){key, index->data.size, size};
    index->is_sorted = false;
}

void companion_index_add(struct companion_index *index, const char *name, const char *affix, struct bytes data)
{
    if (data.size == 0 || index->data.size + index->count * sizeof *index->entries + data.size > INDEX_SIZE_LIMIT)
        return;
    const struct companion_keys keys = keys_of_companion(name, affix);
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

struct bytes companion_index_find(struct companion_index *index, const char *module, const char *affix)
{
    if (index->count == 0)
        return (struct bytes){0};
    if (!index->is_sorted)
        qsort(index->entries, index->count, sizeof *index->entries, compare_keys);
    index->is_sorted = true;
    const struct companion_keys keys = keys_of_module(module, affix);
    const struct companion *found = look_up(index, keys.exact);
    if (found == NULL)
        found = look_up(index, keys.folded);
    return found != NULL ? bytes_slice(buffer_bytes(&index->data), found->offset, found->size) : (struct bytes){0};
}

void companion_index_free(struct companion_index *index)
{
    free(index->entries);
    buffer_free(&index->data);
    hash_set_free(&index->affixes);
    *index = (struct companion_index){0};
}
