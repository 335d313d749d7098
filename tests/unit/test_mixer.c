/* The sound itself: aliasing, filters, panning, mutes, and the kernel sets against each other. */
#include "tests/unit/unit.h"

#include "base/memory.h"
#include "base/text.h"
#include "module/periods.h"

#include <kiss_fftr.h>
#include <math.h>
#include <stdlib.h>

enum { WINDOW = 32768, SETTLING = 9600, LOBE_BINS = 6, PAL_CLOCK = 3546895 };

#define BIN_WIDTH ((double)TEST_RATE / WINDOW)

/* The left side's power in each bin, through a Blackman-Harris window whose own leakage is below -92 dB. */
struct powers {
    double at[WINDOW / 2 + 1];
};

static struct powers *measure(const struct sketch *sketch, enum model model, const struct kernels *kernels)
{
    struct engine_settings settings = unit_settings(model);
    settings.kernels = kernels;
    struct engine *engine = unit_play(sketch, settings);
    const struct sound sound = unit_render(engine, SETTLING + WINDOW);
    float *input = memory_allocate(WINDOW, sizeof *input);
    kiss_fft_cpx *bins = memory_allocate(WINDOW / 2 + 1, sizeof *bins);
    struct powers *powers = memory_allocate(1, sizeof *powers);
    for (int frame = 0; frame < WINDOW; frame++) {
        const double angle = 2 * M_PI * frame / WINDOW;
        const double window = 0.35875 - 0.48829 * cos(angle) + 0.14128 * cos(2 * angle) - 0.01168 * cos(3 * angle);
        input[frame] = (float)(window * sound.frames[(ptrdiff_t)2 * (SETTLING + frame)]);
    }
    kiss_fftr_cfg transform = kiss_fftr_alloc(WINDOW, 0, NULL, NULL);
    kiss_fftr(transform, input, bins);
    for (int bin = 0; bin <= WINDOW / 2; bin++)
        powers->at[bin] = pow(bins[bin].r, 2) + pow(bins[bin].i, 2);
    free(transform);
    free(bins);
    free(input);
    free(sound.frames);
    engine_close(engine);
    return powers;
}

static double decibels_at(const struct powers *powers, double frequency)
{
    double sum = 0;
    for (int offset = -4; offset <= 4; offset++)
        sum += powers->at[lrint(frequency / BIN_WIDTH) + offset];
    return 10 * log10(sum);
}

static double strongest_alias(int period, const struct kernels *kernels)
{
    char pattern[32];
    const struct sketch sketch = sketch_of(text_format(pattern, sizeof pattern, "p%d 01 ...", period));
    struct powers *powers = measure(&sketch, MODEL_A1200, kernels);
    const double fundamental = PAL_CLOCK / 32.0 / period;
    double strongest = -INFINITY;
    for (int bin = 2 * LOBE_BINS; bin * BIN_WIDTH < 18000; bin++) {
        const double from_odd_harmonic = fabs(remainder(bin * BIN_WIDTH - fundamental, 2 * fundamental));
        if (from_odd_harmonic > 2 * LOBE_BINS * BIN_WIDTH)
            strongest = fmax(strongest, decibels_at(powers, bin * BIN_WIDTH));
    }
    strongest -= decibels_at(powers, fundamental);
    free(powers);
    return strongest;
}

static void check_aliases(const struct kernels *kernels)
{
    double worst = -INFINITY;
    for (int note = 0; note < PERIODS_PER_ROW; note++)
        worst = fmax(worst, strongest_alias(periods_row(0)[note], kernels));
    print_message("strongest alias below 18 kHz, %s: %.1f dB\n", kernels->name, worst);
    assert_true(worst < -80);
}

TEST(aliases_of_a_square_wave_stay_below_80_decibels)
{
    check_aliases(kernels_portable());
    if (kernels_fastest() != kernels_portable())
        check_aliases(kernels_fastest());
}

static void check_filter(const char *pattern, enum model model, double (*analogue)(double frequency))
{
    const double fundamental = PAL_CLOCK / 32.0 / 428;
    const struct sketch plain = sketch_of("C-2 01 E00\n... .. E01");
    const struct sketch filtered = sketch_of(pattern);
    struct powers *before = measure(&plain, MODEL_A1200, NULL);
    struct powers *after = measure(&filtered, model, NULL);
    for (int harmonic = 1; harmonic * fundamental < 12000; harmonic += 2) {
        const double frequency = harmonic * fundamental;
        assert_near(decibels_at(after, frequency) - decibels_at(before, frequency), analogue(frequency), 0.5);
    }
    free(before);
    free(after);
}

static double a500_response(double frequency)
{
    return -10 * log10(1 + pow(frequency / 4421, 2));
}

static double led_response(double frequency)
{
    const double ratio = frequency / 3090.5;
    return -10 * log10(pow(1 - ratio * ratio, 2) + pow(ratio / 0.660, 2));
}

TEST(the_filters_match_their_analogue_response)
{
    check_filter("C-2 01 ...", MODEL_A500, a500_response);
    check_filter("C-2 01 E00", MODEL_A1200, led_response);
}

static struct stereo levels_of(const char *tag, const char *pattern, int separation)
{
    struct sketch sketch = sketch_of(pattern);
    struct engine_settings settings = unit_settings(MODEL_AUTO);
    sketch.tag = tag;
    settings.separation = separation;
    struct engine *engine = unit_play(&sketch, settings);
    const struct sound sound = unit_render(engine, 2 * SETTLING);
    const struct stereo levels = {(float)unit_level(sound, 0, SETTLING, SETTLING),
                                  (float)unit_level(sound, 1, SETTLING, SETTLING)};
    free(sound.frames);
    engine_close(engine);
    return levels;
}

static float share_of_right(const char *tag, const char *pattern, int separation)
{
    const struct stereo levels = levels_of(tag, pattern, separation);
    return levels.right / (levels.left + levels.right);
}

TEST(channels_sit_left_right_right_left)
{
    assert_near(share_of_right("M.K.", "C-2 01 ...", 100), 0, 0.001);
    assert_near(share_of_right("M.K.", "|C-2 01 ...", 100), 1, 0.001);
    assert_near(share_of_right("M.K.", "||C-2 01 ...", 50), 0.75, 0.001);
    assert_near(share_of_right("M.K.", "|||C-2 01 ...", 0), 0.5, 0.001);
}

TEST(panning_is_told_from_sync_marks_and_seven_bits_from_eight)
{
    assert_near(share_of_right("M.K.", "C-2 01 820", 100), 0, 0.01);
    assert_near(share_of_right("4CHN", "C-2 01 8C0", 100), 0.75, 0.01);
    assert_near(share_of_right("4CHN", "C-2 01 840", 100), 0.5, 0.01);
    assert_near(share_of_right("4CHN", "C-2 01 E8C", 100), 0.75, 0.01);
}

TEST(two_full_voices_on_a_side_do_not_clip)
{
    const struct sketch sketch = sketch_of("B-3 01 ...|||B-3 01 ...");
    struct engine *engine = unit_play(&sketch, unit_settings(MODEL_A1200));
    const struct sound sound = unit_render(engine, SETTLING);
    for (int index = 0; index < 2 * sound.count; index++)
        assert_true(abs(sound.frames[index]) < INT16_MAX);
    free(sound.frames);
    engine_close(engine);
}

TEST(a_swapped_sample_waits_for_the_end_of_the_loop)
{
    struct sketch sketch = sketch_of("C-2 03 F01\n... 04 ...");
    sketch.samples[2] = (struct sketch_sample){"long loop", 1000, 64, 0, 1000, 0, WAVE_NOISE};
    sketch.samples[3] = (struct sketch_sample){"unlooped", 16, 64, 0, 1, 0, WAVE_NOISE};
    struct engine *engine = unit_play(&sketch, unit_settings(MODEL_A1200));
    const struct sound sound = unit_render(engine, TEST_RATE);
    const int loop_end = 2000 * 428 / (PAL_CLOCK / TEST_RATE + 1);
    assert_true(unit_largest_step(sound, 0, loop_end - 200) > 2000);
    assert_true(unit_largest_step(sound, 0, loop_end + 400) < 20);
    free(sound.frames);
    engine_close(engine);
}

TEST(a_sample_number_after_a_note_without_any_is_heard_at_once)
{
    const struct sketch sketch = sketch_of("C-2 .. F01\n... 01 ...");
    struct engine *engine = unit_play(&sketch, unit_settings(MODEL_A1200));
    const struct sound sound = unit_render(engine, 2000);
    assert_near(unit_level(sound, 0, 0, 900), 0, 0.5);
    assert_true(unit_level(sound, 0, 1000, 1000) > 2000);
    free(sound.frames);
    engine_close(engine);
}

TEST(a_pc_sample_that_runs_out_dies_away_in_the_clean_model_only)
{
    struct sketch sketch = sketch_of("C-2 01 ...");
    sketch.tag = "6CHN";
    sketch.samples[0] = (struct sketch_sample){"ends high", 50, 64, 0, 1, 0, WAVE_FULL};
    for (enum model model = MODEL_A1200; model <= MODEL_CLEAN; model++) {
        struct engine *engine = unit_play(&sketch, unit_settings(model));
        const struct sound sound = unit_render(engine, 1000);
        const int step = unit_largest_step(sound, 0, 300);
        assert_int_equal(step < unit_level(sound, 0, 300, 100) / 20, model == MODEL_CLEAN);
        if (model == MODEL_CLEAN)
            assert_near(unit_level(sound, 0, 800, 200), 0, 0.5);
        free(sound.frames);
        engine_close(engine);
    }
}

TEST(skipping_into_a_tail_arrives_where_reading_does)
{
    static const int8_t memory[] = {0, 0, 5, 9, 20, 60, 100, -128};
    const struct voice_clock clock = {(double)TEST_RATE / PAL_CLOCK, VOICE_SHORTEST_PERIOD, true, true};
    const struct voice_registers registers = {
        .period = VOICE_SHORTEST_PERIOD, .started = true, .first = {0, 8, 8, 1}, .next = {0, 2, 8, 1}};
    int8_t bytes[200];
    for (int count = 0; count < COUNT_OF(bytes); count++) {
        struct voice read = {0};
        voice_write(&read, &registers, &clock);
        struct voice skipped = read;
        for (int index = 0; index < count; index++)
            voice_read(&read, memory, bytes, 1);
        voice_skip(&skipped, memory, count);
        assert_memory_equal(skipped.history, read.history, VOICE_HISTORY);
        assert_int_equal(voice_is_finished(&skipped, memory), count >= 8 + 127 + VOICE_HISTORY);
    }
}

TEST(efx_changes_the_sound_but_not_the_song)
{
    struct sketch sketch = sketch_of("C-2 01 EFF");
    sketch.samples[0].wave = WAVE_FULL;
    struct engine *engine = unit_play(&sketch, unit_settings(MODEL_A1200));
    const struct sound sound = unit_render(engine, 2 * SETTLING);
    assert_true(unit_largest_step(sound, 0, SETTLING) > 10000);
    for (int index = 0; index < 32; index++)
        assert_int_equal(engine->song->samples[0].data[index], 127);
    free(sound.frames);
    engine_close(engine);
}

static void check_mute(enum model model, bool by_sample)
{
    struct sketch sketch = sketch_of("C-2 01 ...");
    struct engine_settings settings = unit_settings(model);
    sketch.samples[0].wave = WAVE_FULL;
    struct engine *engine = unit_play(&sketch, settings);
    for (int round = 0; round < 2; round++) {
        const struct sound before = unit_render(engine, 500);
        if (by_sample)
            settings.muted_sounds = sounds_toggled(settings.muted_sounds, 1);
        else
            settings.muted ^= 1;
        engine_configure(engine, &settings);
        const struct sound after = unit_render(engine, 500);
        assert_near(after.frames[0], before.frames[998], 200);
        assert_true(abs(after.frames[998] - after.frames[0]) > 5000);
        /* A sample fades byte by byte, by up to three of its 256 levels here. */
        assert_true(unit_largest_step(after, 0, 0) < (by_sample ? 300 : 200));
        free(before.frames);
        free(after.frames);
    }
    engine_close(engine);
}

TEST(a_mute_ramps_down_and_the_note_returns)
{
    for (int by_sample = 0; by_sample <= 1; by_sample++) {
        check_mute(MODEL_A1200, by_sample);
        check_mute(MODEL_CLEAN, by_sample);
    }
}

static void mix_noise(const struct kernels *kernels, enum model model, int16_t *frames, int blocks)
{
    enum { VOICES = 6, MEMORY_SIZE = 4096 };
    int8_t memory[MEMORY_SIZE];
    struct voice voices[VOICES] = {0};
    uint32_t random = 5;
    const struct voice_clock clock = {(double)TEST_RATE / PAL_CLOCK, VOICE_SHORTEST_PERIOD, model == MODEL_CLEAN};
    struct mixer *mixer = mixer_open((struct mixer_setup){kernels, model, TEST_RATE, VOICES});
    for (int index = 0; index < MEMORY_SIZE; index++)
        memory[index] = (int8_t)sketch_random(&random);
    for (int block = 0; block < blocks; block++, frames += (ptrdiff_t)2 * MIXER_FRAME_LIMIT) {
        const struct sample_run run = {sketch_random(&random) % 1024, 2 + sketch_random(&random) % 2048, MEMORY_SIZE,
                                       1};
        const struct voice_registers registers = {(float)(VOICE_SHORTEST_PERIOD + sketch_random(&random) % 900),
                                                  (uint8_t)(sketch_random(&random) % 65),
                                                  (uint8_t)sketch_random(&random),
                                                  true,
                                                  run,
                                                  run};
        const struct mixer_controls controls = {80, sketch_random(&random) % 4, block % 16 > 10};
        voice_write(&voices[block % VOICES], &registers, &clock);
        mixer_render(mixer, voices, memory, &controls, frames, 1 + (int)(sketch_random(&random) % MIXER_FRAME_LIMIT));
    }
    mixer_close(mixer);
}

TEST(vector_kernels_agree_with_the_portable_ones)
{
    enum { BLOCKS = 300, VALUES = 2 * BLOCKS * MIXER_FRAME_LIMIT };
    if (kernels_fastest() == kernels_portable())
        skip();
    int16_t *portable = memory_allocate(VALUES, sizeof *portable);
    int16_t *vector = memory_allocate(VALUES, sizeof *vector);
    for (enum model model = MODEL_A500; model <= MODEL_CLEAN; model++) {
        mix_noise(kernels_portable(), model, portable, BLOCKS);
        mix_noise(kernels_fastest(), model, vector, BLOCKS);
        assert_true(unit_level((struct sound){vector, VALUES / 2}, 0, 0, VALUES / 2) > 500);
        for (int index = 0; index < VALUES; index++)
            assert_near(vector[index], portable[index], 1.5);
    }
    free(portable);
    free(vector);
}

static void check_spline(const struct kernels *kernels, uint64_t stride)
{
    enum { FRAMES = 1003, FIRST = 5, FASTEST = 33 };
    static int8_t bytes[FASTEST * FRAMES + KERNEL_PADDING];
    _Alignas(32) float planes[2][MIXER_FRAME_LIMIT + KERNEL_PADDING] = {{0}};
    uint32_t random = 7;
    for (int index = 0; index < COUNT_OF(bytes); index++)
        bytes[index] = (int8_t)sketch_random(&random);
    const struct resampling job = {bytes, UINT32_MAX, stride, FIRST, FRAMES, {1, 0}, {0, 0x1p-10F}};
    kernels->add_resampled(&job, (struct mix_bus){planes[0], planes[1]});
    for (int frame = 0; frame < FRAMES; frame++) {
        const float value = spline_at(bytes, job.position + (uint64_t)frame * stride);
        assert_near(planes[0][FIRST + frame], value, 0.01);
        assert_near(planes[1][FIRST + frame], value * (float)frame / 1024, 0.01);
    }
    assert_true(planes[0][FIRST - 1] == 0 && planes[0][FIRST + FRAMES] == 0);
}

TEST(kernels_follow_the_spline_at_every_stride)
{
    for (uint64_t stride = 1000003; stride < UINT64_C(33) << 32; stride += stride / 4) {
        check_spline(kernels_portable(), stride);
        check_spline(kernels_fastest(), stride);
    }
}

static void check_rounding(const struct kernels *kernels, float value, int expected)
{
    enum { FRAMES = 11 };
    for (size_t place = 0; place < (size_t)2 * FRAMES; place++) {
        _Alignas(32) float planes[2][2 * KERNEL_LANES] = {{0}};
        int16_t frames[2 * FRAMES];
        planes[place % 2][place / 2] = value;
        kernels->interleave((struct mix_bus){planes[0], planes[1]}, FRAMES, frames);
        for (size_t index = 0; index < (size_t)2 * FRAMES; index++)
            assert_int_equal(frames[index], index == place ? expected : 0);
    }
}

TEST(kernels_round_and_saturate)
{
    static const struct {
        float value;
        int sample;
    } cases[] = {{1.4F, 1},        {-1.6F, -2},         {32767.4F, 32767}, {32767.6F, 32767},
                 {-32768, -32768}, {-32768.6F, -32768}, {2e7F, 32767},     {-2e7F, -32768}};
    for (int index = 0; index < COUNT_OF(cases); index++) {
        check_rounding(kernels_portable(), cases[index].value, cases[index].sample);
        check_rounding(kernels_fastest(), cases[index].value, cases[index].sample);
    }
}

TEST(a_steady_note_stands_still_on_its_scope)
{
    const struct sketch sketch = sketch_of("E-2 01 ...");
    struct engine_settings settings = unit_settings(MODEL_AUTO);
    settings.scopes = true;
    struct engine *engine = unit_play(&sketch, settings);
    int16_t frames[2 * ENGINE_FRAME_LIMIT];
    for (int block = 0; block < 20; block++) {
        struct report report;
        engine_render(engine, frames, 333, &report);
        assert_true(report.scopes[0][1] < -90 && report.scopes[0][5] > 90);
        assert_int_equal(report.scopes[1][6], 0);
        assert_in_range(report.channels[0].peak, 195, 205);
        assert_int_equal(report.channels[0].sounding.sound, 1);
    }
    engine_close(engine);
}

int test_mixer(void)
{
    const struct CMUnitTest mixer[] = {
        cmocka_unit_test(aliases_of_a_square_wave_stay_below_80_decibels),
        cmocka_unit_test(the_filters_match_their_analogue_response),
        cmocka_unit_test(channels_sit_left_right_right_left),
        cmocka_unit_test(panning_is_told_from_sync_marks_and_seven_bits_from_eight),
        cmocka_unit_test(two_full_voices_on_a_side_do_not_clip),
        cmocka_unit_test(a_swapped_sample_waits_for_the_end_of_the_loop),
        cmocka_unit_test(a_sample_number_after_a_note_without_any_is_heard_at_once),
        cmocka_unit_test(a_pc_sample_that_runs_out_dies_away_in_the_clean_model_only),
        cmocka_unit_test(skipping_into_a_tail_arrives_where_reading_does),
        cmocka_unit_test(efx_changes_the_sound_but_not_the_song),
        cmocka_unit_test(a_mute_ramps_down_and_the_note_returns),
        cmocka_unit_test(vector_kernels_agree_with_the_portable_ones),
        cmocka_unit_test(kernels_follow_the_spline_at_every_stride),
        cmocka_unit_test(kernels_round_and_saturate),
        cmocka_unit_test(a_steady_note_stands_still_on_its_scope),
    };
    return cmocka_run_group_tests(mixer, NULL, NULL);
}
