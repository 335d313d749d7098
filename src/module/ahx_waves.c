#include "module/ahx_waves.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <string.h>

/* One filter makes a low and a high set. They run side by side, with a spare, so that compilers use vectors. */
enum { FILTER_COUNT = AHX_PLAIN_SET - 1, LANES = FILTER_COUNT + 1, ONE = 65536 };

static int8_t *set_of(int8_t *bank, int set)
{
    return bank + (ptrdiff_t)(set - 1) * AHX_SET_SIZE;
}

static void make_shapes(int8_t *set, int size)
{
    int8_t *triangle = set + AHX_TRIANGLES + size - 4;
    int8_t *sawtooth = set + AHX_SAWTOOTHS + size - 4;
    for (int index = 0; index < size / 2; index++) {
        const int level = 512 * min_int(index, size / 2 - index) / size;
        triangle[index] = (int8_t)min_int(level, INT8_MAX);
        triangle[size / 2 + index] = (int8_t)-level;
    }
    for (int index = 0; index < size; index++)
        sawtooth[index] = (int8_t)(INT8_MIN + index * (256 / (size - 1)));
}

static void make_noise(int8_t *noise)
{
    uint32_t word = 0x41595321;
    for (int index = 0; index < AHX_SET_SIZE - AHX_NOISE; index++) {
        const int extreme = (word & 0x8000) != 0 ? INT8_MIN : INT8_MAX;
        noise[index] = (int8_t)((word & 0x100) != 0 ? extreme : (int)(word & 0xFF));
        const uint32_t earlier = ahx_rotate_right(word, 5) ^ 154;
        word = ahx_rotate_right(earlier, 30);
        word = ahx_rotate_right(word ^ ((word + earlier) & 0xFFFF), 3);
    }
}

struct ahx_filters {
    int32_t high[LANES];
    int32_t band[LANES];
    int32_t low[LANES];
};

static int32_t clip(int32_t value)
{
    const int32_t floored = max_int(value, INT8_MIN * ONE);
    return floored >= (INT8_MAX + 1) * ONE ? INT8_MAX * ONE : floored;
}

static void filter_byte(struct ahx_filters *filters, int byte)
{
    for (int lane = 0; lane < LANES; lane++) {
        const int cutoff = 25 + 9 * lane;
        filters->high[lane] = clip(byte * ONE - filters->band[lane] - filters->low[lane]);
        filters->band[lane] = clip(filters->band[lane] + (filters->high[lane] >> 8) * cutoff);
        filters->low[lane] = clip(filters->low[lane] + (filters->band[lane] >> 8) * cutoff);
    }
}

/* Three rounds let the filters settle, and the fourth is kept. */
static void filter_wave(int8_t *bank, int start, int size)
{
    const int8_t *plain = set_of(bank, AHX_PLAIN_SET) + start;
    struct ahx_filters filters = {0};
    for (int index = 0; index < 3 * size; index++)
        filter_byte(&filters, plain[index % size]);
    for (int lane = 0; lane < LANES; lane++) {
        filters.band[lane] &= ~0xFF;
        filters.low[lane] &= ~0xFF;
    }
    for (int index = 0; index < size; index++) {
        filter_byte(&filters, plain[index]);
        for (int lane = 0; lane < FILTER_COUNT; lane++) {
            set_of(bank, 1 + lane)[start + index] = (int8_t)(filters.low[lane] >> 16);
            set_of(bank, AHX_PLAIN_SET + 1 + lane)[start + index] = (int8_t)(filters.high[lane] >> 16);
        }
    }
}

int8_t *ahx_make_bank(void)
{
    int8_t *bank = memory_allocate(AHX_BANK_SIZE + AHX_STRAY_SQUARE * AHX_SQUARE_SIZE, 1);
    int8_t *plain = set_of(bank, AHX_PLAIN_SET);
    for (int size = 4; size <= AHX_SQUARE_SIZE; size *= 2) {
        make_shapes(plain, size);
        filter_wave(bank, AHX_TRIANGLES + size - 4, size);
        filter_wave(bank, AHX_SAWTOOTHS + size - 4, size);
    }
    for (int square = 1; square <= AHX_SQUARE_COUNT; square++) {
        const int start = AHX_SQUARES + (square - 1) * AHX_SQUARE_SIZE;
        memset(plain + start, INT8_MAX, AHX_SQUARE_SIZE);
        memset(plain + start, INT8_MIN, (size_t)(AHX_SQUARE_SIZE - 2 * square));
        filter_wave(bank, start, AHX_SQUARE_SIZE);
    }
    make_noise(plain + AHX_NOISE);
    filter_wave(bank, AHX_NOISE, AHX_SET_SIZE - AHX_NOISE);
    return bank;
}
