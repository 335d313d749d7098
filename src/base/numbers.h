/* Small arithmetic that every layer needs. */
#ifndef BASE_NUMBERS_H
#define BASE_NUMBERS_H

#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

static inline int min_int(int first, int second)
{
    return first < second ? first : second;
}

static inline int max_int(int first, int second)
{
    return first > second ? first : second;
}

/* Where the range is empty, `lowest` wins. */
static inline int clamp_int(int value, int lowest, int highest)
{
    return max_int(lowest, min_int(value, highest));
}

static inline size_t min_size(size_t first, size_t second)
{
    return first < second ? first : second;
}

static inline int divide_rounding_up(int dividend, int divisor)
{
    return (dividend + divisor - 1) / divisor;
}

static inline int16_t saturate_16(int value)
{
    return (int16_t)clamp_int(value, INT16_MIN, INT16_MAX);
}

#endif
