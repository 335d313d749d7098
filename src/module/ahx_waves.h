/* AHX's bank of waves: triangles, sawtooths, squares and noise, plain and at each position of its filter. */
#ifndef MODULE_AHX_WAVES_H
#define MODULE_AHX_WAVES_H

#include <stdint.h>

enum {
    AHX_LARGEST_WAVE = 5, /* a wave of size w has 4 << w bytes */
    AHX_SQUARE_SIZE = 4 << AHX_LARGEST_WAVE,
    AHX_SQUARE_COUNT = 32,

    /* Where each kind lies in a set. Triangles and sawtooths come in every size, the smallest first. */
    AHX_TRIANGLES = 0,
    AHX_SAWTOOTHS = 252,
    AHX_SQUARES = 504,
    AHX_NOISE = 4600,
    AHX_SET_SIZE = 6520,

    /* Sets count from 1: low-passed, then the plain one, then high-passed. */
    AHX_PLAIN_SET = 32,
    AHX_SET_COUNT = 63,
    AHX_BANK_SIZE = AHX_SET_COUNT * AHX_SET_SIZE,
    AHX_STRAY_SQUARE = 128, /* AHX can ask for this one, which lies in a later set or in zeros after the bank */
};

static inline uint32_t ahx_rotate_right(uint32_t word, int count)
{
    return word >> count | word << (32 - count);
}

/* Release with free(). */
int8_t *ahx_make_bank(void);

#endif
