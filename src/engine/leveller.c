#include "engine/leveller.h"

#include "base/numbers.h"

#include <math.h>
#include <stdlib.h>

enum { BLOCK_FRAMES = 1024 };

/* Short of full scale by a step of the volume, which reaches frames that are already queued. */
#define CEILING (0.94 * INT16_MAX)
#define GLIDE_DB_A_SECOND 1.0
#define DUCK_DB_A_SECOND 1000.0

static double factor_a_frame(double decibels_a_second, int rate)
{
    return pow(10, decibels_a_second / 20 / rate);
}

/* The most gain that each frame may have, sloping down ahead of a peak. */
static void find_limits(struct leveller_aim aim, const int16_t *frames, int count, double *limits)
{
    const double ceiling = CEILING / fmax(aim.later_gain, 1);
    const double slope = factor_a_frame(DUCK_DB_A_SECOND, aim.rate);
    double limit = ceiling;
    for (ptrdiff_t frame = count - 1; frame >= 0; frame--) {
        const int peak = max_int(abs(frames[2 * frame]), abs(frames[2 * frame + 1]));
        limit *= slope;
        if (limit * peak > ceiling)
            limit = ceiling / peak;
        limits[frame] = limit;
    }
}

static void apply_to_block(struct leveller *leveller, struct leveller_aim aim, int16_t *frames, int count)
{
    const double glide = factor_a_frame(GLIDE_DB_A_SECOND, aim.rate);
    double limits[BLOCK_FRAMES];
    double gain = leveller->gain > 0 ? leveller->gain : aim.gain;
    find_limits(aim, frames, count, limits);
    for (ptrdiff_t frame = 0; frame < count; frame++) {
        if (gain != aim.gain)
            gain = gain < aim.gain ? fmin(gain * glide, aim.gain) : fmax(gain / glide, aim.gain);
        if (gain > limits[frame])
            gain = limits[frame];
        for (int side = 0; side < 2; side++)
            frames[2 * frame + side] = (int16_t)lrint(frames[2 * frame + side] * gain);
    }
    leveller->gain = gain;
}

void leveller_apply(struct leveller *leveller, struct leveller_aim aim, int16_t *frames, int count)
{
    for (int done = 0; done < count; done += BLOCK_FRAMES)
        apply_to_block(leveller, aim, frames + (ptrdiff_t)2 * done, min_int(count - done, BLOCK_FRAMES));
}
