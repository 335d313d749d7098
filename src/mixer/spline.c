#include "mixer/spline.h"

#include "base/numbers.h"
#include "mixer/vectors.h"

enum { CURVE_LIMIT = 512 };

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

float spline_at(const int8_t *bytes, uint64_t position)
{
    const int8_t *taps = bytes + (position >> 32);
    return spline(taps[0], taps[1], taps[2], taps[3], fraction_of(position));
}

static inline void store_four_curves(float_x4 *curves, int16_x8 even_powers, int16_x8 odd_powers)
{
    const int16_x8 first = vector_zip_low(even_powers, odd_powers);
    const int16_x8 second = vector_zip_high(even_powers, odd_powers);
    curves[0] = vector_low_floats(first);
    curves[1] = vector_high_floats(first);
    curves[2] = vector_low_floats(second);
    curves[3] = vector_high_floats(second);
}

/* The spline from each byte to the next, as the coefficients of a cubic, doubled so that they are whole numbers. */
static void fit_curves(const int8_t *bytes, size_t count, float_x4 *curves)
{
    for (size_t index = 0; index < count; index += 8) {
        const int16_x8 before = vector_load_bytes(bytes + index);
        const int16_x8 from = vector_load_bytes(bytes + index + 1);
        const int16_x8 to = vector_load_bytes(bytes + index + 2);
        const int16_x8 after = vector_load_bytes(bytes + index + 3);
        const int16_x8 constant = from + from;
        const int16_x8 linear = to - before;
        const int16_x8 cubic = 3 * (from - to) + after - before;
        const int16_x8 square = before + to - constant - cubic;
        store_four_curves(curves + index, vector_zip_low(constant, square), vector_zip_low(linear, cubic));
        store_four_curves(curves + index + 4, vector_zip_high(constant, square), vector_zip_high(linear, cubic));
    }
}

/* Four frames, each on its own curve. */
static inline float_x4 follow_curves(const float_x4 *curves, uint64_t position, uint64_t stride, float_x4 fraction)
{
    const float_x4 first = curves[position >> 32];
    const float_x4 second = curves[(position + stride) >> 32];
    const float_x4 third = curves[(position + 2 * stride) >> 32];
    const float_x4 fourth = curves[(position + 3 * stride) >> 32];
    const float_x4 early_low = VECTOR_PICK(int32_x4, first, second, 0, 1, 4, 5);
    const float_x4 early_high = VECTOR_PICK(int32_x4, first, second, 2, 3, 6, 7);
    const float_x4 late_low = VECTOR_PICK(int32_x4, third, fourth, 0, 1, 4, 5);
    const float_x4 late_high = VECTOR_PICK(int32_x4, third, fourth, 2, 3, 6, 7);
    const float_x4 constant = VECTOR_PICK(int32_x4, early_low, late_low, 0, 2, 4, 6);
    const float_x4 linear = VECTOR_PICK(int32_x4, early_low, late_low, 1, 3, 5, 7);
    const float_x4 square = VECTOR_PICK(int32_x4, early_high, late_high, 0, 2, 4, 6);
    const float_x4 cubic = VECTOR_PICK(int32_x4, early_high, late_high, 1, 3, 5, 7);
    return ((cubic * fraction + square) * fraction + linear) * fraction + constant;
}

/* Whole vectors of frames, which pass no more than CURVE_LIMIT bytes. */
static void add_piece(struct resampling job, int first, int count, struct bus bus)
{
    const uint64_t start = job.position + (uint64_t)first * job.stride;
    uint64_t position = (uint32_t)start;
    float_x4 curves[CURVE_LIMIT];
    fit_curves(job.bytes + (start >> 32), (size_t)((position + (uint64_t)(count - 1) * job.stride) >> 32) + 1, curves);

    const float_x4 frames = (float_x4){0, 1, 2, 3} + (float)first;
    float_x4 left = (frames * job.slope.left + job.gain.left) / 2;
    float_x4 right = (frames * job.slope.right + job.gain.right) / 2;
    uint32_x4 phases = (uint32_x4){0, 1, 2, 3} * (uint32_t)job.stride + (uint32_t)position;
    const size_t begin = (size_t)job.first_frame + (size_t)first;
    for (size_t frame = begin; frame < begin + (size_t)count; frame += VECTOR_LANES) {
        const float_x4 fraction = __builtin_convertvector((int32_x4)(phases >> 8), float_x4) * 0x1p-24F;
        const float_x4 values = follow_curves(curves, position, job.stride, fraction);
        vector_add_to(bus.left + frame, values * left);
        vector_add_to(bus.right + frame, values * right);
        position += VECTOR_LANES * job.stride;
        phases += VECTOR_LANES * (uint32_t)job.stride;
        left += VECTOR_LANES * job.slope.left / 2;
        right += VECTOR_LANES * job.slope.right / 2;
    }
}

/* A byte mostly lasts several frames, so its curve is fitted once for all of them. */
void spline_add(const struct resampling *resampling, struct bus bus)
{
    const struct resampling job = *resampling;
    const int whole = job.frame_count / VECTOR_LANES * VECTOR_LANES;
    const int piece = (CURVE_LIMIT - 1) / ((int)(job.stride >> 30) + 1) * VECTOR_LANES;
    for (int frame = 0; frame < whole; frame += piece)
        add_piece(job, frame, min_int(piece, whole - frame), bus);
    for (int frame = whole; frame < job.frame_count; frame++) {
        const float value = spline_at(job.bytes, job.position + (uint64_t)frame * job.stride);
        bus.left[job.first_frame + frame] += value * (job.gain.left + job.slope.left * (float)frame);
        bus.right[job.first_frame + frame] += value * (job.gain.right + job.slope.right * (float)frame);
    }
}
