/* Allocation that cannot fail: every input is bounded, so running out of memory ends the program. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stddef.h>

/* Zeroed room for `count` elements. Release all of these with free(). */
void *memory_allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_copy(const void *source, size_t size) __attribute__((returns_nonnull));

/* Makes room for one more element in an array that holds `count` and has only ever been grown by this. */
void *memory_grow(void *array, size_t count, size_t size) __attribute__((returns_nonnull));

#endif
