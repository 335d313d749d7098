/* Runs of bytes that know their length: borrowed (struct bytes) or owned (struct buffer). */
#ifndef BASE_BYTES_H
#define BASE_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct bytes {
    const uint8_t *data;
    size_t size;
};

/* All zero is an empty buffer. */
struct buffer {
    uint8_t *data;
    size_t size;
    size_t capacity;
};

/* As much of the given range as exists. */
struct bytes bytes_slice(struct bytes whole, size_t offset, size_t size);
struct bytes bytes_from(struct bytes whole, size_t offset);
bool bytes_match(struct bytes whole, size_t offset, const char *text);

/* Big-endian numbers. Bytes past the end read as 0. */
static inline uint8_t bytes_u8(struct bytes whole, size_t offset)
{
    return offset < whole.size ? whole.data[offset] : 0;
}

static inline uint16_t bytes_u16(struct bytes whole, size_t offset)
{
    return (uint16_t)(bytes_u8(whole, offset) << 8 | bytes_u8(whole, offset + 1));
}

static inline uint32_t bytes_u32(struct bytes whole, size_t offset)
{
    return (uint32_t)bytes_u16(whole, offset) << 16 | bytes_u16(whole, offset + 2);
}

/* Little-endian numbers, likewise. */
static inline uint16_t bytes_u16le(struct bytes whole, size_t offset)
{
    return (uint16_t)(bytes_u8(whole, offset) | bytes_u8(whole, offset + 1) << 8);
}

static inline uint32_t bytes_u32le(struct bytes whole, size_t offset)
{
    return bytes_u16le(whole, offset) | (uint32_t)bytes_u16le(whole, offset + 2) << 16;
}

static inline uint64_t bytes_u64le(struct bytes whole, size_t offset)
{
    if (whole.size < sizeof(uint64_t) || offset > whole.size - sizeof(uint64_t))
        return bytes_u32le(whole, offset) | (uint64_t)bytes_u32le(whole, offset + 4) << 32;
    /* Whole files are hashed through this, and compilers make one load of the following. */
    const uint8_t *at = whole.data + offset;
    return (uint64_t)at[0] | (uint64_t)at[1] << 8 | (uint64_t)at[2] << 16 | (uint64_t)at[3] << 24 |
           (uint64_t)at[4] << 32 | (uint64_t)at[5] << 40 | (uint64_t)at[6] << 48 | (uint64_t)at[7] << 56;
}

/* Returns room for `size` more bytes; the caller adds what it uses to buffer->size. */
uint8_t *buffer_reserve(struct buffer *buffer, size_t size);
void buffer_append(struct buffer *buffer, const void *data, size_t size);
/* Without its terminator. */
void buffer_append_text(struct buffer *buffer, const char *text);
/* The lowest `size` bytes of the value, big-endian. */
void buffer_append_number(struct buffer *buffer, uint32_t value, int size);
struct bytes buffer_bytes(const struct buffer *buffer);
void buffer_free(struct buffer *buffer);

#endif
