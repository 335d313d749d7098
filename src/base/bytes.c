#include "base/bytes.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

struct bytes bytes_slice(struct bytes whole, size_t offset, size_t size)
{
    if (offset >= whole.size)
        return (struct bytes){whole.data, 0};
    return (struct bytes){whole.data + offset, min_size(size, whole.size - offset)};
}

struct bytes bytes_from(struct bytes whole, size_t offset)
{
    return bytes_slice(whole, offset, SIZE_MAX);
}

bool bytes_match(struct bytes whole, size_t offset, const char *text)
{
    const size_t length = strlen(text);
    const struct bytes part = bytes_slice(whole, offset, length);
    return part.size == length && memcmp(part.data, text, length) == 0;
}

uint8_t *buffer_reserve(struct buffer *buffer, size_t size)
{
    const size_t needed = buffer->size + size;
    if (buffer->data == NULL || needed > buffer->capacity) {
        buffer->capacity = needed > 2 * buffer->capacity ? needed : 2 * buffer->capacity;
        buffer->data = memory_resize(buffer->data, buffer->capacity, 1);
    }
    return buffer->data + buffer->size;
}

void buffer_append(struct buffer *buffer, const void *data, size_t size)
{
    if (size == 0)
        return;
    memcpy(buffer_reserve(buffer, size), data, size);
    buffer->size += size;
}

void buffer_append_text(struct buffer *buffer, const char *text)
{
    buffer_append(buffer, text, strlen(text));
}

void buffer_append_number(struct buffer *buffer, uint32_t value, int size)
{
    while (size-- > 0)
        buffer_append(buffer, &(uint8_t){(uint8_t)(value >> 8 * size)}, 1);
}

struct bytes buffer_bytes(const struct buffer *buffer)
{
    return (struct bytes){buffer->data, buffer->size};
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}
