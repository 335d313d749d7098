/* The portable kernels, which work on four frames at a time. */
#include "mixer/kernels.h"

#include "base/numbers.h"
#include "mixer/spline.h"
#include "mixer/vectors.h"

#include <math.h>
#include <stdbool.h>

static void differentiate(const int8_t *bytes, int count, float scale, float *heights)
{
    for (int index = 0; index < count; index += 2 * VECTOR_LANES) {
        const int16_x8 change = vector_load_bytes(bytes + index) - vector_load_bytes(bytes + index - 1);
        vector_store(heights + index, vector_low_floats(change) * scale);
        vector_store(heights + index + VECTOR_LANES, vector_high_floats(change) * scale);
    }
}

static inline void add_to_bus(struct bus bus, size_t frame, float_x4 values, float_x4 left, float_x4 right)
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
static void add_steps(const struct step_table *table, const struct steps *steps, struct bus bus)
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

static void integrate(struct bus bus, int count, float leak, struct stereo *state)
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

static void run_filter(struct filter *restrict filter, struct bus bus, int count)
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
static void interleave(struct bus bus, int count, int16_t *frames)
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
