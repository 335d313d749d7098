/* What the kernel sets share: the spline at one position, and the choice among them. */
#include "mixer/kernels.h"

static inline float spline(float before, float from, float to, float after, float fraction)
{
    const float cubic = 3 * (from - to) + after - before;
    const float square = 2 * before - 5 * from + 4 * to - after;
    return from + 0.5F * fraction * (to - before + fraction * (square + fraction * cubic));
}

static inline float fraction_of(uint64_t position)
{
    return (float)(int32_t)((uint32_t)position >> 8) * 0x1p-24F;
}

float kernels_interpolate(const int8_t *bytes, uint64_t position)
{
    const int8_t *taps = bytes + (position >> 32);
    return spline(taps[0], taps[1], taps[2], taps[3], fraction_of(position));
}

const struct kernels *kernels_fastest(void)
{
    const struct kernels *vector = kernels_avx2();
    return vector != NULL ? vector : kernels_portable();
}
