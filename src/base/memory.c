#include "base/memory.h"

#include "base/fatal.h"
#include "base/i18n.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static void *require(void *block)
{
    if (block == NULL)
        fatal_error("%s", _("out of memory"));
    return block;
}

void *memory_allocate(size_t count, size_t size)
{
    return require(calloc(count > 0 ? count : 1, size));
}

void *memory_resize(void *block, size_t count, size_t size)
{
    return require(count > SIZE_MAX / size ? NULL : realloc(block, (count > 0 ? count : 1) * size));
}

void *memory_copy(const void *source, size_t size)
{
    void *copy = memory_resize(NULL, size, 1);
    return size > 0 ? memcpy(copy, source, size) : copy;
}

void *memory_grow(void *array, size_t count, size_t size)
{
    /* The capacity is implied: the next power of two. */
    if (count == 0)
        return memory_resize(array, 1, size);
    return (count & (count - 1)) == 0 ? memory_resize(array, 2 * count, size) : array;
}
