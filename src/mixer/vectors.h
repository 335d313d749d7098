/* Vectors of 16 bytes in gcc's and clang's own types, which become SSE2, NEON, or plain code where there is neither. */
#ifndef MIXER_VECTORS_H
#define MIXER_VECTORS_H

#include <stdint.h>
#include <string.h>

enum { VECTOR_LANES = 4 };

typedef float float_x4 __attribute__((vector_size(16)));
typedef int8_t int8_x16 __attribute__((vector_size(16)));
typedef int16_t int16_x8 __attribute__((vector_size(16)));
typedef int32_t int32_x4 __attribute__((vector_size(16)));
typedef uint32_t uint32_x4 __attribute__((vector_size(16)));
typedef uint64_t uint64_x2 __attribute__((vector_size(16)));

/* Picks lanes by number, counting on from the first vector into the second. gcc has clang's form only since 12. */
#ifdef __clang__
#define VECTOR_PICK(index_type, first, second, ...) __builtin_shufflevector(first, second, __VA_ARGS__)
#else
#define VECTOR_PICK(index_type, first, second, ...) __builtin_shuffle(first, second, (index_type){__VA_ARGS__})
#endif

/* As whole numbers, since SSE2 can shuffle those without overwriting its source. */
#define VECTOR_SPREAD(vector, lane)                                                                                    \
    ((float_x4)VECTOR_PICK(int32_x4, (int32_x4)(vector), (int32_x4)(vector), lane, lane, lane, lane))

static inline float_x4 vector_of(float value)
{
    return (float_x4){value, value, value, value};
}

static inline float_x4 vector_load(const float *values)
{
    float_x4 vector;
    memcpy(&vector, values, sizeof vector);
    return vector;
}

static inline void vector_store(float *values, float_x4 vector)
{
    memcpy(values, &vector, sizeof vector);
}

static inline void vector_add_to(float *values, float_x4 vector)
{
    vector_store(values, vector_load(values) + vector);
}

/* Lanes from the first halves of both, in turn. */
static inline int16_x8 vector_zip_low(int16_x8 first, int16_x8 second)
{
    return VECTOR_PICK(int16_x8, first, second, 0, 8, 1, 9, 2, 10, 3, 11);
}

static inline int16_x8 vector_zip_high(int16_x8 first, int16_x8 second)
{
    return VECTOR_PICK(int16_x8, first, second, 4, 12, 5, 13, 6, 14, 7, 15);
}

/* Doubling each lane and shifting it back extends the sign in either byte order, and gcc keeps that in vectors. */
static inline int16_x8 vector_load_bytes(const int8_t *bytes)
{
    uint64_t eight;
    memcpy(&eight, bytes, sizeof eight);
    const int8_x16 narrow = (int8_x16)(uint64_x2){eight, 0};
    return (int16_x8)VECTOR_PICK(int8_x16, narrow, narrow, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7) >> 8;
}

static inline float_x4 vector_low_floats(int16_x8 values)
{
    return __builtin_convertvector((int32_x4)vector_zip_low(values, values) >> 16, float_x4);
}

static inline float_x4 vector_high_floats(int16_x8 values)
{
    return __builtin_convertvector((int32_x4)vector_zip_high(values, values) >> 16, float_x4);
}

#endif
