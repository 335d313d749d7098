#include "mixer/kernels.h"

#include "base/numbers.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* Vectors of 16 bytes in gcc's and clang's own types, which become SSE2, NEON, or plain code where there is neither. */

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

/* Interpolation by a Catmull-Rom spline. */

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
static void add_piece(struct resampling job, int first, int count, struct mix_bus bus)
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
static void spline_add(const struct resampling *resampling, struct mix_bus bus)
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

/* The other portable kernels. All work on four frames at a time. */

static void differentiate(const int8_t *bytes, int count, float scale, float *heights)
{
    for (int index = 0; index < count; index += 2 * VECTOR_LANES) {
        const int16_x8 change = vector_load_bytes(bytes + index) - vector_load_bytes(bytes + index - 1);
        vector_store(heights + index, vector_low_floats(change) * scale);
        vector_store(heights + index + VECTOR_LANES, vector_high_floats(change) * scale);
    }
}

static inline void add_to_bus(struct mix_bus bus, size_t frame, float_x4 values, float_x4 left, float_x4 right)
{
    vector_add_to(bus.left + frame, values * left);
    vector_add_to(bus.right + frame, values * right);
}

static inline void add_impulse(float_x4 sums[5], const float *impulse, float height)
{
    sums[0] += vector_load(impulse) * height;
    sums[1] += vector_load(impulse + 4) * height;
    sums[2] += vector_load(impulse + 8) * height;
    sums[3] += vector_load(impulse + 12) * height;
    sums[4] += vector_load(impulse + 16) * height;
}

/*
 * Neighbouring steps overlap, so adding each to memory would wait on the store before. Instead five registers
 * slide along the bus, and each block of frames is written once, when no later step can reach it.
 */
static void add_steps(const struct step_table *table, const struct steps *steps, struct mix_bus bus)
{
    const float_x4 left = vector_of(steps->gain.left);
    const float_x4 right = vector_of(steps->gain.right);
    const uint64_t interval = steps->interval;
    const uint64_t block_time = (uint64_t)VECTOR_LANES << 32;
    const uint64_t last_time = steps->time + (uint64_t)(steps->count - 1) * interval;
    const float *last_block = bus.left + last_time / block_time * VECTOR_LANES;
    const float *height = steps->heights;
    float_x4 sums[5] = {{0}};
    uint64_t time = steps->time % block_time;
    bus = bus_from(bus, (size_t)(steps->time / block_time) * VECTOR_LANES);
    for (; bus.left < last_block; bus = bus_from(bus, VECTOR_LANES), time -= block_time) {
        for (; time < block_time; time += interval)
            add_impulse(sums, step_table_impulse(table, time), *height++);
        add_to_bus(bus, 0, sums[0], left, right);
        sums[0] = sums[1];
        sums[1] = sums[2];
        sums[2] = sums[3];
        sums[3] = sums[4];
        sums[4] = vector_of(0);
    }
    for (; height < steps->heights + steps->count; time += interval)
        add_impulse(sums, step_table_impulse(table, time), *height++);
#pragma GCC unroll 5
    for (size_t index = 0; index < 5; index++)
        add_to_bus(bus, index * VECTOR_LANES, sums[index], left, right);
}

/* A prefix sum in two doublings. `leaks` holds the leak's first four powers. */
static inline float_x4 integrate_block(float *values, float_x4 level, float_x4 leaks)
{
    float_x4 sum = vector_load(values);
    sum += VECTOR_PICK(int32_x4, sum, sum, 0, 0, 2, 2) * (float_x4){0, leaks[0], 0, leaks[0]};
    sum += VECTOR_SPREAD(sum, 1) * (float_x4){0, 0, leaks[0], leaks[1]};
    sum += level * leaks;
    vector_store(values, sum);
    return VECTOR_SPREAD(sum, 3);
}

static void integrate(struct mix_bus bus, int count, float leak, struct stereo *state)
{
    const double square = (double)leak * leak;
    const float_x4 leaks = {leak, (float)square, (float)(square * leak), (float)(square * square)};
    float_x4 left = vector_of(state->left);
    float_x4 right = vector_of(state->right);
    int frame = 0;
    for (; frame + VECTOR_LANES <= count; frame += VECTOR_LANES) {
        left = integrate_block(bus.left + frame, left, leaks);
        right = integrate_block(bus.right + frame, right, leaks);
    }
    struct stereo level = {left[0], right[0]};
    for (; frame < count; frame++) {
        bus.left[frame] = level.left = bus.left[frame] + leak * level.left;
        bus.right[frame] = level.right = bus.right[frame] + leak * level.right;
    }
    *state = level;
}

/* The latest block of one side. */
struct filter_block {
    float_x4 inputs;
    float_x4 outputs;
};

static inline struct filter_block filter_block(const struct filter_response *response, float *values,
                                               struct filter_block last)
{
    const float_x4 inputs = vector_load(values);
    float_x4 sum = VECTOR_SPREAD(last.inputs, 3) * vector_load(response->to_last_input);
    sum += VECTOR_SPREAD(inputs, 0) * vector_load(response->to_inputs[0]);
    sum += VECTOR_SPREAD(inputs, 1) * vector_load(response->to_inputs[1]);
    sum += VECTOR_SPREAD(inputs, 2) * vector_load(response->to_inputs[2]);
    sum += VECTOR_SPREAD(inputs, 3) * vector_load(response->to_inputs[3]);
    sum += VECTOR_SPREAD(last.outputs, 2) * vector_load(response->to_last_outputs[1]);
    sum += VECTOR_SPREAD(last.outputs, 3) * vector_load(response->to_last_outputs[0]);
    vector_store(values, sum);
    return (struct filter_block){inputs, sum};
}

static struct filter_block block_of(struct filter_memory memory)
{
    return (struct filter_block){vector_of(memory.input), {0, 0, memory.outputs[1], memory.outputs[0]}};
}

static struct filter_memory filter_rest(const struct filter_response *response, float *values, int count,
                                        struct filter_block last)
{
    struct filter_memory memory = {last.inputs[3], {last.outputs[3], last.outputs[2]}};
    for (int frame = 0; frame < count; frame++) {
        const float output = response->to_inputs[0][0] * values[frame] + response->to_last_input[0] * memory.input +
                             response->to_last_outputs[1][0] * memory.outputs[1] +
                             response->to_last_outputs[0][0] * memory.outputs[0];
        memory = (struct filter_memory){values[frame], {output, memory.outputs[0]}};
        values[frame] = output;
    }
    return memory;
}

static void run_filter(struct filter *restrict filter, struct mix_bus bus, int count)
{
    struct filter_block left = block_of(filter->left);
    struct filter_block right = block_of(filter->right);
    int frame = 0;
    for (; frame + VECTOR_LANES <= count; frame += VECTOR_LANES) {
        left = filter_block(&filter->response, bus.left + frame, left);
        right = filter_block(&filter->response, bus.right + frame, right);
    }
    filter->left = filter_rest(&filter->response, bus.left + frame, count - frame, left);
    filter->right = filter_rest(&filter->response, bus.right + frame, count - frame, right);
}

/* Adding 1.5 * 2^23 rounds a float, and leaves the whole number in its low bits. Here -32768 becomes 0. */
static inline uint32_x4 to_unsigned_samples(const float *values)
{
    return (uint32_x4)(vector_load(values) + (0x1.8p23F - INT16_MIN)) - (uint32_x4)vector_of(0x1.8p23F);
}

/* Vector types cannot saturate. Clipping is rare, so it is only noticed, and the frames are then done again singly. */
static void interleave(struct mix_bus bus, int count, int16_t *frames)
{
    const bool left_is_low = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
    uint32_x4 seen = {0};
    size_t frame = 0;
    for (; frame + VECTOR_LANES <= (size_t)count; frame += VECTOR_LANES) {
        const uint32_x4 left = to_unsigned_samples(bus.left + frame);
        const uint32_x4 right = to_unsigned_samples(bus.right + frame);
        const uint32_x4 pairs = (left_is_low ? left | right << 16 : left << 16 | right) ^ 0x80008000;
        memcpy(frames + 2 * frame, &pairs, sizeof pairs);
        seen |= left | right;
    }
    const bool clipped = (seen[0] | seen[1] | seen[2] | seen[3]) > UINT16_MAX;
    for (frame = clipped ? 0 : frame; frame < (size_t)count; frame++) {
        frames[2 * frame] = saturate_16((int)lrintf(bus.left[frame]));
        frames[2 * frame + 1] = saturate_16((int)lrintf(bus.right[frame]));
    }
}

const struct kernels *kernels_portable(void)
{
    static const struct kernels portable = {"portable", differentiate, add_steps, spline_add,
                                            integrate,  run_filter,    interleave};
    return &portable;
}

const struct kernels *kernels_fastest(void)
{
    const struct kernels *vector = kernels_avx2();
    return vector != NULL ? vector : kernels_portable();
}
