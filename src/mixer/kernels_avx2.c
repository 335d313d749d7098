/* The kernels for x86-64 with AVX2 and FMA, chosen at run time. */
#include "mixer/kernels.h"

#include <stddef.h>

#if defined(__x86_64__) && defined(__GNUC__)

#include <immintrin.h>

#define VECTOR_CODE __attribute__((target("avx2,fma")))

VECTOR_CODE static inline __m256i load_bytes(const int8_t *bytes)
{
    return _mm256_cvtepi8_epi32(_mm_loadl_epi64((const void *)bytes));
}

VECTOR_CODE static void differentiate(const int8_t *bytes, int count, float scale, float *heights)
{
    for (int index = 0; index < count; index += KERNEL_LANES) {
        const __m256i change = _mm256_sub_epi32(load_bytes(bytes + index), load_bytes(bytes + index - 1));
        _mm256_storeu_ps(heights + index, _mm256_cvtepi32_ps(change) * scale);
    }
}

VECTOR_CODE static inline void add_to_bus(struct mix_bus bus, size_t frame, __m256 values, __m256 left, __m256 right)
{
    _mm256_storeu_ps(bus.left + frame, _mm256_fmadd_ps(values, left, _mm256_loadu_ps(bus.left + frame)));
    _mm256_storeu_ps(bus.right + frame, _mm256_fmadd_ps(values, right, _mm256_loadu_ps(bus.right + frame)));
}

VECTOR_CODE static inline void add_impulse(__m256 sums[3], const float *impulse, float height)
{
    const __m256 scale = _mm256_set1_ps(height);
    sums[0] = _mm256_fmadd_ps(_mm256_loadu_ps(impulse), scale, sums[0]);
    sums[1] = _mm256_fmadd_ps(_mm256_loadu_ps(impulse + 8), scale, sums[1]);
    sums[2] = _mm256_fmadd_ps(_mm256_loadu_ps(impulse + 16), scale, sums[2]);
}

/* As the portable kernel does, with three registers that slide along the bus. */
VECTOR_CODE static void add_steps(const struct step_table *table, const struct steps *steps, struct mix_bus bus)
{
    const __m256 left = _mm256_set1_ps(steps->gain.left);
    const __m256 right = _mm256_set1_ps(steps->gain.right);
    const uint64_t interval = steps->interval;
    const uint64_t block_time = (uint64_t)KERNEL_LANES << 32;
    const uint64_t last_time = steps->time + (uint64_t)(steps->count - 1) * interval;
    const float *last_block = bus.left + last_time / block_time * KERNEL_LANES;
    const float *height = steps->heights;
    __m256 sums[3] = {{0}};
    uint64_t time = steps->time % block_time;
    bus = bus_from(bus, (size_t)(steps->time / block_time) * KERNEL_LANES);
    for (; bus.left < last_block; bus = bus_from(bus, KERNEL_LANES), time -= block_time) {
        for (; time < block_time; time += interval)
            add_impulse(sums, step_table_impulse(table, time), *height++);
        add_to_bus(bus, 0, sums[0], left, right);
        sums[0] = sums[1];
        sums[1] = sums[2];
        sums[2] = _mm256_setzero_ps();
    }
    for (; height < steps->heights + steps->count; time += interval)
        add_impulse(sums, step_table_impulse(table, time), *height++);
#pragma GCC unroll 3
    for (size_t index = 0; index < 3; index++)
        add_to_bus(bus, index * KERNEL_LANES, sums[index], left, right);
}

/* One of the four bytes in each lane, as a signed number. */
#define TAP(taps, index) _mm256_cvtepi32_ps(_mm256_srai_epi32(_mm256_slli_epi32(taps, 24 - 8 * (index)), 24))

/* Eight frames. Each half shuffles its lanes' taps out of one 16-byte load, which is far cheaper than a gather. */
VECTOR_CODE static inline __m256 resample(const int8_t *bytes, uint64_t position, uint64_t stride, __m256i offsets)
{
    const __m256i top_byte_to_all = _mm256_setr_epi32(0x03030303, 0x07070707, 0x0B0B0B0B, 0x0F0F0F0F, 0x03030303,
                                                      0x07070707, 0x0B0B0B0B, 0x0F0F0F0F);
    const uint64_t later = position + 4 * stride;
    const __m256i window =
        _mm256_loadu2_m128i((const void *)(bytes + (later >> 32)), (const void *)(bytes + (position >> 32)));
    const __m256i starts =
        _mm256_set_m128i(_mm_set1_epi32((int)(uint32_t)later), _mm_set1_epi32((int)(uint32_t)position));
    const __m256i places = _mm256_add_epi32(_mm256_srli_epi32(starts, 8), offsets);
    const __m256i picks = _mm256_add_epi8(_mm256_shuffle_epi8(places, top_byte_to_all), _mm256_set1_epi32(0x03020100));
    const __m256i taps = _mm256_shuffle_epi8(window, picks);
    const __m256 fraction = _mm256_cvtepi32_ps(_mm256_and_si256(places, _mm256_set1_epi32(0xFFFFFF))) * 0x1p-24F;

    const __m256 before = TAP(taps, 0);
    const __m256 from = TAP(taps, 1);
    const __m256 to = TAP(taps, 2);
    const __m256 after = TAP(taps, 3);
    const __m256 cubic = _mm256_fmadd_ps(from - to, _mm256_set1_ps(3), after - before);
    const __m256 square = _mm256_fnmadd_ps(from, _mm256_set1_ps(2), before + to) - cubic;
    const __m256 linear = _mm256_fmadd_ps(_mm256_fmadd_ps(cubic, fraction, square), fraction, to - before);
    return _mm256_fmadd_ps(linear, fraction * 0.5F, from);
}

VECTOR_CODE static void add_resampled(const struct resampling *resampling, struct mix_bus bus)
{
    const struct resampling job = *resampling;
    /* Beyond this stride, the taps of four frames no longer fit in 16 bytes. */
    if (job.stride >= UINT64_C(4) << 32) {
        kernels_portable()->add_resampled(resampling, bus);
        return;
    }
    const __m256 lanes = _mm256_setr_ps(0, 1, 2, 3, 4, 5, 6, 7);
    const __m256i offsets =
        _mm256_mullo_epi32(_mm256_set1_epi32((int)(job.stride >> 8)), _mm256_setr_epi32(0, 1, 2, 3, 0, 1, 2, 3));
    __m256 left = lanes * job.slope.left + job.gain.left;
    __m256 right = lanes * job.slope.right + job.gain.right;
    uint64_t position = job.position;
    for (int frame = 0; frame < job.frame_count; frame += KERNEL_LANES, position += KERNEL_LANES * job.stride) {
        __m256 values = resample(job.bytes, position, job.stride, offsets);
        if (job.frame_count - frame < KERNEL_LANES)
            values = _mm256_and_ps(values,
                                   _mm256_cmp_ps(lanes, _mm256_set1_ps((float)(job.frame_count - frame)), _CMP_LT_OQ));
        add_to_bus(bus, (size_t)job.first_frame + (size_t)frame, values, left, right);
        left += KERNEL_LANES * job.slope.left;
        right += KERNEL_LANES * job.slope.right;
    }
}

/* Powers of the leak, arranged for a prefix sum in three doublings. */
struct leaks {
    __m256 one;
    __m256 two;
    __m256 into_upper_half;
    __m256 from_last_block;
    __m256 eight;
};

VECTOR_CODE static inline __m256 integrate_block(float *values, __m256 level, const struct leaks *leaks)
{
    __m256 sum = _mm256_load_ps(values);
    sum = _mm256_fmadd_ps(_mm256_castsi256_ps(_mm256_slli_si256(_mm256_castps_si256(sum), 4)), leaks->one, sum);
    sum = _mm256_fmadd_ps(_mm256_castsi256_ps(_mm256_slli_si256(_mm256_castps_si256(sum), 8)), leaks->two, sum);
    sum = _mm256_fmadd_ps(_mm256_permutevar8x32_ps(sum, _mm256_set1_epi32(3)), leaks->into_upper_half, sum);
    _mm256_store_ps(values, _mm256_fmadd_ps(level, leaks->from_last_block, sum));
    return _mm256_fmadd_ps(level, leaks->eight, _mm256_permutevar8x32_ps(sum, _mm256_set1_epi32(7)));
}

VECTOR_CODE static void integrate(struct mix_bus bus, int count, float leak, struct stereo *state)
{
    float powers[KERNEL_LANES];
    double power = 1;
    for (int lane = 0; lane < KERNEL_LANES; lane++) {
        power *= leak;
        powers[lane] = (float)power;
    }
    const struct leaks leaks = {_mm256_set1_ps(leak), _mm256_set1_ps(powers[1]),
                                _mm256_set_m128(_mm_loadu_ps(powers), _mm_setzero_ps()), _mm256_loadu_ps(powers),
                                _mm256_set1_ps(powers[7])};
    __m256 left = _mm256_set1_ps(state->left);
    __m256 right = _mm256_set1_ps(state->right);
    int frame = 0;
    for (; frame + KERNEL_LANES <= count; frame += KERNEL_LANES) {
        left = integrate_block(bus.left + frame, left, &leaks);
        right = integrate_block(bus.right + frame, right, &leaks);
    }
    *state = (struct stereo){_mm256_cvtss_f32(left), _mm256_cvtss_f32(right)};
    kernels_portable()->integrate(bus_from(bus, (size_t)frame), count - frame, leak, state);
}

/* A filter's memory of one side, each value in all lanes. */
struct spread_memory {
    __m256 input;
    __m256 outputs[2];
};

VECTOR_CODE static inline struct spread_memory spread(struct filter_memory memory)
{
    return (struct spread_memory){_mm256_set1_ps(memory.input),
                                  {_mm256_set1_ps(memory.outputs[0]), _mm256_set1_ps(memory.outputs[1])}};
}

VECTOR_CODE static inline struct spread_memory filter_block(const struct filter_response *response, float *values,
                                                            struct spread_memory last)
{
    const __m256 input = _mm256_set1_ps(values[KERNEL_LANES - 1]);
    __m256 sum = last.input * _mm256_loadu_ps(response->to_last_input);
#pragma GCC unroll 8
    for (int lane = 0; lane < KERNEL_LANES; lane++)
        sum = _mm256_fmadd_ps(_mm256_set1_ps(values[lane]), _mm256_loadu_ps(response->to_inputs[lane]), sum);
    sum = _mm256_fmadd_ps(last.outputs[1], _mm256_loadu_ps(response->to_last_outputs[1]), sum);
    sum = _mm256_fmadd_ps(last.outputs[0], _mm256_loadu_ps(response->to_last_outputs[0]), sum);
    _mm256_store_ps(values, sum);
    return (struct spread_memory){
        input,
        {_mm256_permutevar8x32_ps(sum, _mm256_set1_epi32(7)), _mm256_permutevar8x32_ps(sum, _mm256_set1_epi32(6))}};
}

VECTOR_CODE static void run_filter(struct filter *restrict filter, struct mix_bus bus, int count)
{
    struct spread_memory left = spread(filter->left);
    struct spread_memory right = spread(filter->right);
    int frame = 0;
    for (; frame + KERNEL_LANES <= count; frame += KERNEL_LANES) {
        left = filter_block(&filter->response, bus.left + frame, left);
        right = filter_block(&filter->response, bus.right + frame, right);
    }
    filter->left = (struct filter_memory){left.input[0], {left.outputs[0][0], left.outputs[1][0]}};
    filter->right = (struct filter_memory){right.input[0], {right.outputs[0][0], right.outputs[1][0]}};
    kernels_portable()->run_filter(filter, bus_from(bus, (size_t)frame), count - frame);
}

VECTOR_CODE static void interleave(struct mix_bus bus, int count, int16_t *frames)
{
    int frame = 0;
    for (; frame + KERNEL_LANES <= count; frame += KERNEL_LANES, frames += (ptrdiff_t)2 * KERNEL_LANES) {
        const __m256i left = _mm256_cvtps_epi32(_mm256_load_ps(bus.left + frame));
        const __m256i right = _mm256_cvtps_epi32(_mm256_load_ps(bus.right + frame));
        _mm256_storeu_si256((void *)frames,
                            _mm256_packs_epi32(_mm256_unpacklo_epi32(left, right), _mm256_unpackhi_epi32(left, right)));
    }
    kernels_portable()->interleave(bus_from(bus, (size_t)frame), count - frame, frames);
}

const struct kernels *kernels_avx2(void)
{
    static const struct kernels avx2 = {"AVX2",    differentiate, add_steps, add_resampled,
                                        integrate, run_filter,    interleave};
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") ? &avx2 : NULL;
}

#else

const struct kernels *kernels_avx2(void)
{
    return NULL;
}

#endif
