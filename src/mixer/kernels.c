/* The portable kernels. Their loops have fixed lengths and no aliasing, so that a compiler can vectorise them. */
#include "mixer/kernels.h"

#include "base/numbers.h"

static void differentiate(const int8_t *restrict bytes, int count, float scale, float *restrict heights)
{
    for (int block = 0; block < count; block += 2 * KERNEL_LANES)
        for (int lane = 0; lane < 2 * KERNEL_LANES; lane++)
            heights[block + lane] = (float)(bytes[block + lane] - bytes[block + lane - 1]) * scale;
}

static void add_scaled(float *restrict target, const float *restrict source, float scale, int count)
{
    for (int index = 0; index < count; index++)
        target[index] += source[index] * scale;
}

static void add_steps(const struct step_table *table, const struct steps *steps, struct bus bus)
{
    uint64_t time = steps->time;
    for (int index = 0; index < steps->count;) {
        /* All steps within one block of frames are summed first, and panned once. */
        const size_t block = (size_t)(time >> 32) / KERNEL_LANES * KERNEL_LANES;
        float sum[STEP_SPAN] = {0};
        for (; index < steps->count && time >> 32 < block + KERNEL_LANES; index++, time += steps->interval)
            add_scaled(sum, step_table_impulse(table, time), steps->heights[index], STEP_SPAN);
        add_scaled(bus.left + block, sum, steps->gain.left, STEP_SPAN);
        add_scaled(bus.right + block, sum, steps->gain.right, STEP_SPAN);
    }
}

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

static void add_resampled(const struct resampling *resampling, struct bus bus)
{
    float *restrict left = bus.left + resampling->first_frame;
    float *restrict right = bus.right + resampling->first_frame;
    const struct resampling job = *resampling;
    for (int frame = 0; frame < job.frame_count; frame++) {
        const float value = kernels_interpolate(job.bytes, job.position + (uint64_t)frame * job.stride);
        left[frame] += value * (job.gain.left + job.slope.left * (float)frame);
        right[frame] += value * (job.gain.right + job.slope.right * (float)frame);
    }
}

static void integrate(struct bus bus, int count, float leak, struct stereo *state)
{
    struct stereo level = *state;
    for (int frame = 0; frame < count; frame++) {
        bus.left[frame] = level.left = bus.left[frame] + leak * level.left;
        bus.right[frame] = level.right = bus.right[frame] + leak * level.right;
    }
    *state = level;
}

static inline int16_t to_sample(float value)
{
    return saturate_16((int)(value + (value < 0 ? -0.5F : 0.5F)));
}

static void interleave(struct bus bus, int count, int16_t *restrict frames)
{
    for (size_t frame = 0; frame < (size_t)count; frame++) {
        frames[2 * frame] = to_sample(bus.left[frame]);
        frames[2 * frame + 1] = to_sample(bus.right[frame]);
    }
}

const struct kernels *kernels_portable(void)
{
    static const struct kernels portable = {"portable", differentiate, add_steps, add_resampled, integrate, interleave};
    return &portable;
}

const struct kernels *kernels_fastest(void)
{
    const struct kernels *vector = kernels_avx2();
    return vector != NULL ? vector : kernels_portable();
}
