/* StarTrekker's AM instruments and His Master's Noise's wavetables, and the rules of those two routines. */
#include "tests/unit/unit.h"

#include "base/text.h"
#include "engine/polyphony.h"
#include "tests/support/synth_sketch.h"

#include <stdlib.h>
#include <string.h>

enum { TICK = TEST_RATE / 50 };

static const struct am_sketch vibrating = {255, 255, 1, 255, 1, 123, 5, 0, -1, 0, 2, 0, 5, 38, 1};
static const struct am_sketch brief = {0, 256, 200, 128, 128, 128, 0, 1, -1, 100, .fall = 10};
static const struct am_sketch stalled = {100, 200};
static const struct am_sketch hiss = {256, .waveform = 3};
static const struct am_sketch wild = {9999, -9999, -1, .waveform = 99, .fall = 30000, .speed = -1, .octaves = 99};

static bool find_companion(const void *context, const char *suffix, struct buffer *file)
{
    if (context == NULL || strcmp(suffix, ".nt") != 0)
        return false;
    *file = synth_sketch_companion(*(const struct am_sketch *)context);
    return true;
}

static struct song *open_startrekker(const char *pattern, const struct am_sketch *instrument)
{
    struct sketch sketch = sketch_of(pattern);
    sketch.tag = "FLT4";
    sketch.samples[1].finetune = 7;
    sketch.samples[SKETCH_AM_SAMPLE - 1].volume = 7;
    return unit_open(&sketch, &(struct load_options){.companions = {find_companion, instrument}});
}

static struct buffer his_masters_file(const char *pattern)
{
    struct sketch sketch = sketch_of(pattern);
    sketch.samples[1].finetune = -2;
    return synth_sketch_with_wavetable(sketch);
}

/* With an AM instrument it is StarTrekker's, and without one His Master's Noise's. */
static struct song *open_song(const char *pattern, const struct am_sketch *instrument)
{
    return instrument != NULL ? open_startrekker(pattern, instrument) : unit_open_file(his_masters_file(pattern), NULL);
}

static struct engine *play(const char *pattern, const struct am_sketch *instrument)
{
    struct song *song = open_song(pattern, instrument);
    const struct engine_settings settings = unit_settings(MODEL_A1200);
    struct failure failure;
    struct engine *engine = engine_open(song, &settings, &(struct cue){0}, &failure);
    song_release(song);
    return engine;
}

enum watch { PERIODS, VOLUMES, STARTS, SPEEDS };

static const struct synth_case {
    const char *name;
    const char *pattern;
    enum watch watch;
    int skipped_ticks;
    const char *expected;
    const struct am_sketch *instrument;
} cases[] = {
    {"StarTrekker: Fxx above 1F is speed 31", "... .. F7D", SPEEDS, 0, "31", &brief},
    {"StarTrekker: F00 is speed 1", "... .. F00", SPEEDS, 0, "1", &brief},
    {"StarTrekker: no table and no finetune", "p430 02 ...", PERIODS, 0, "430", &brief},
    {"StarTrekker: 7xy does nothing", "C-2 02 788", VOLUMES, 0, "32 32 32 32", &brief},
    {"StarTrekker: 4x0 is depth 0", "C-2 01 488\n... .. 480", PERIODS, 7, "428 428", &brief},
    {"StarTrekker: an arpeggio lasts into the next row", "C-2 01 047", PERIODS, 5, "285 285 428", &brief},
    {"AM: vibrato, an octave down", "A#1 03 ...", PERIODS, 0, "960 963 964 964 962 960 957 956", &vibrating},
    {"AM: a stage ends on arrival", "A#1 03 ...", VOLUMES, 0, "63 63 62 61 60 58 57 56", &vibrating},
    {"AM: a whole envelope", "C-2 03 ...", VOLUMES, 0, "50 64 32 32 32 32 7 0 0", &brief},
    {"AM: a step of 0 stalls", "C-2 03 ...", VOLUMES, 50, "25 25", &stalled},
    {"AM: the pitch falls for good", "C-2 03 ...", PERIODS, 0, "438 448 458", &brief},
    {"AM: Cxx is not heard", "C-2 03 C00", VOLUMES, 0, "25 25", &stalled},
    {"AM: 0xy is not heard", "C-2 03 047", PERIODS, 0, "428 428 428", &stalled},
    {"AM: 2xx pulls a long period to 856", "A#1 03 201", PERIODS, 0, "960 859", &vibrating},
    {"AM: a note starts beside 3xx", "C-2 03 ...\nD-2 .. 301", PERIODS, 6, "381 381", &stalled},
    {"AM: a bare note restarts it", "C-2 03 ...\nC-2 .. ...", VOLUMES, 6, "50 64", &brief},
    {"AM: but not once it has died away", "C-2 03 ...\n\nC-2 .. ...", VOLUMES, 12, "7 7", &brief},
    {"AM: fields are bounded, and the period wraps", "C-2 03 ...", PERIODS, 0, "43696 8160", &wild},
    {"AM: levels are bounded", "C-2 03 ...", VOLUMES, 0, "64 64", &wild},
    {"HMN: Fxx above 1F is speed 31", "... .. F20", SPEEDS, 0, "31"},
    {"HMN: 9xx does nothing", "C-2 02 901", STARTS, 0, "2+0"},
    {"HMN: tuning comes last", "B-2 02 ...\n... .. 1FF", PERIODS, 5, "224 112"},
    {"HMN: a row without a note slides six times", "C-2 01 101\n... .. 101", PERIODS, 5, "423 422 421"},
    {"HMN: and so does its volume", "C-2 01 ...\n... 01 A01", VOLUMES, 6, "63 62"},
    {"HMN: 7xy begins on a note's second tick", "G#2 02 70C", PERIODS, 0, "266 266 133"},
    {"HMN: 700 counts on across rows", "C-1 01 700\n... .. 7F0", PERIODS, 4, "428 360 428 570 720 856"},
    {"HMN: 7xy folds back by octaves", "C-3 01 70A", PERIODS, 1, "143 180 214"},
    {"HMN: a wavetable is tuned", "A-2 04 ...", PERIODS, 0, "253"},
    {"HMN: a wavetable loops", "A-2 04 ...", VOLUMES, 0, "54 48 44 38 34 34 38 34"},
    {"HMN: the channel's volume scales it", "A-2 04 C20", VOLUMES, 0, "27 24"},
    {"HMN: a note restarts it", "A-2 04 ...\nA-2 .. ...", VOLUMES, 6, "54 48"},
    {"HMN: 3xx and a sample number do not", "A-2 04 ...\nC-2 04 301", VOLUMES, 6, "38 34"},
};

static void check_case(void **state)
{
    const struct synth_case *test = *state;
    struct engine *engine = play(test->pattern, test->instrument);
    char seen[256] = "";
    struct traced_tick tick;
    for (int count = 0; strlen(seen) <= strlen(test->expected) && engine_trace(engine, &tick); count++) {
        const struct traced_voice *voice = &tick.voices[0];
        const int values[] = {[PERIODS] = voice->period, [VOLUMES] = voice->volume, [SPEEDS] = tick.speed};
        if (count >= test->skipped_ticks && test->watch == STARTS)
            text_append(seen, sizeof seen, "%d+%u ", voice->sample, voice->offset);
        else if (count >= test->skipped_ticks)
            text_append(seen, sizeof seen, "%d ", values[test->watch]);
    }
    assert_string_equal(text_trim(seen), test->expected);
    engine_close(engine);
}

static struct report render_tick(struct engine *engine)
{
    int16_t frames[2 * ENGINE_FRAME_LIMIT];
    struct report report = {0};
    for (int left = TICK; left > 0;)
        left -= engine_render(engine, frames, min_int(left, TICK / 2), &report);
    return report;
}

TEST(a_wavetable_plays_its_waves_in_turn)
{
    static const int waves[] = {15, 17, 19, 21, 20, 19};
    struct engine *engine = play("A-2 04 ...", NULL);
    const struct song_sample *sample = &engine->song->samples[SKETCH_WAVETABLE_SAMPLE - 1];
    assert_int_equal(sample->length, 6 * 32);
    assert_int_equal(sample->loop_start, 3 * 32);
    for (int step = 0; step < COUNT_OF(waves); step++) {
        const struct channel_report voice = render_tick(engine).channels[0];
        assert_int_equal(voice.sounding.sound, SKETCH_WAVETABLE_SAMPLE);
        assert_in_range(voice.sounding.offset, 32 * step, 32 * step + 32);
        assert_int_equal(sample->data[(ptrdiff_t)32 * step], 4 * waves[step]);
    }
    engine_close(engine);
}

TEST(a_wavetable_is_neither_cells_nor_a_name)
{
    struct song *song = open_song("A-2 04 ...", NULL);
    assert_int_equal(warnings_count(&song->warnings), 0);
    assert_int_equal(song->unused_count, 0);
    assert_string_equal(song->samples[SKETCH_WAVETABLE_SAMPLE - 1].name, "Mupp");
    assert_string_equal(song->tracker, "noisetracker");
    song_release(song);
}

TEST(a_wavetable_out_of_range_gets_a_warning)
{
    enum { NUMBERS = 20 + 30 * (SKETCH_WAVETABLE_SAMPLE - 1) + 4 };
    for (int field = 0; field < 3; field++) {
        const struct buffer file = his_masters_file("A-2 04 ...");
        file.data[NUMBERS + field] = 200;
        struct song *song = unit_open_file(file, NULL);
        assert_int_equal(song->warnings.counts[field == 0 ? WARNING_WAVETABLE_MISSING : WARNING_WAVETABLE_CLAMPED], 1);
        song_release(song);
    }
}

static uint32_t count_missing(const char *pattern, const struct am_sketch *instrument)
{
    struct song *song = open_startrekker(pattern, instrument);
    const uint32_t count = song->warnings.counts[WARNING_NO_COMPANION];
    song_release(song);
    return count;
}

TEST(only_a_song_that_needs_its_companion_misses_it)
{
    assert_int_equal(count_missing("C-2 03 ...", NULL), 1);
    assert_int_equal(count_missing("C-2 03 ...", &brief), 0);
    assert_int_equal(count_missing("C-2 09 ...", NULL), 1);
    assert_int_equal(count_missing("C-2 01 ...\nC-2 03 ...", NULL), 1);
    assert_int_equal(count_missing("C-2 01 ...\nC-2 09 ...", NULL), 0);
}

TEST(a_sample_number_alone_silences_an_am_voice)
{
    struct engine *engine = play("C-2 03 ...\n\n... 03 ...", &vibrating);
    for (int tick = 0; tick < 18; tick++)
        assert_int_equal(render_tick(engine).channels[0].sounding.sound, tick < 12 ? SKETCH_AM_SAMPLE : 0);
    engine_close(engine);
}

TEST(am_noise_is_new_on_every_tick)
{
    struct engine *engine = play("C-2 03 ...", &hiss);
    const int8_t *noise = engine->song->samples[SKETCH_AM_SAMPLE - 1].data;
    assert_memory_not_equal(noise, noise + 32, 32);
    for (int tick = 0; tick < 8; tick++)
        assert_in_range(render_tick(engine).channels[0].sounding.offset, 32 * tick, 32 * tick + 32);
    engine_close(engine);
}

/* The high-pass filter needs a moment. */
static void check_seek(const char *pattern, const struct am_sketch *instrument)
{
    enum { ROW = 50 };
    struct engine *unbroken = play(pattern, instrument);
    struct engine *jumping = play(pattern, instrument);
    free(unit_render(unbroken, ROW * 6 * TICK).frames);
    engine_seek_spot(jumping, (struct spot){0, ROW});
    unit_assert_same_once_settled(unbroken, jumping, 0);
    engine_close(unbroken);
    engine_close(jumping);
}

TEST(a_seek_into_a_synthesised_note_sounds_as_unbroken_play)
{
    check_seek("C-2 03 ...", &vibrating);
    check_seek("C-2 03 ...", &hiss);
    check_seek("A-2 04 709", NULL);
}

TEST(an_audition_follows_the_envelope)
{
    struct song *song = open_song("", &brief);
    const struct engine_settings settings = unit_settings(MODEL_A1200);
    struct engine *engine = engine_open_audition(song, &settings, SKETCH_AM_SAMPLE, SOUNDING_MIDDLE_NOTE);
    const struct sound sound = unit_render(engine, TEST_RATE);
    assert_near(unit_level(sound, 0, TICK, TICK) / unit_level(sound, 0, 3 * TICK, TICK), 2, 0.2);
    assert_true(unit_level(sound, 0, 20 * TICK, TICK) < 2);
    free(sound.frames);
    engine_close(engine);
    song_release(song);
}

static double level_of_next_tick(struct engine *engine)
{
    const struct sound sound = unit_render(engine, TICK);
    const double level = unit_level(sound, 0, 0, TICK);
    free(sound.frames);
    return level;
}

TEST(a_struck_note_lasts_while_it_is_held_and_then_ends)
{
    struct song *song = open_song("", &stalled);
    const struct engine_settings settings = unit_settings(MODEL_A1200);
    struct engine *note = engine_open_audition(song, &settings, SKETCH_AM_SAMPLE, SOUNDING_MIDDLE_NOTE);
    struct engine *polyphony = polyphony_open(note);
    polyphony_strike(polyphony, note, SOUNDING_MIDDLE_NOTE);
    for (int tick = 0; tick < 200; tick++) {
        assert_true(level_of_next_tick(polyphony) > 100);
        if (tick >= 30 && tick % 2 == 0)
            polyphony_hold(polyphony);
    }
    free(unit_render(polyphony, TEST_RATE / 2).frames);
    int16_t frame[2];
    assert_int_equal(engine_render(polyphony, frame, 1, NULL), 0);
    engine_close(polyphony);
    song_release(song);
}

static void check_explanation(const char *pattern, const struct am_sketch *instrument, const char *expected)
{
    char text[128];
    struct song *song = open_song(pattern, instrument);
    song_explain(song, (struct spot){0, 1}, 0, text, sizeof text);
    assert_string_equal(text, expected);
    song_release(song);
}

TEST(effects_are_explained_as_they_sound)
{
    check_explanation("\n... .. 70D", NULL, "built-in arpeggio 0 12 24 12");
    check_explanation("\n... .. EA2", NULL, "LED filter on");
    check_explanation("C-2 03 ...\n... .. C20", &brief, "volume 32 of 64 (not heard on an AM instrument)");
    check_explanation("C-2 01 ...\n... .. C20", &brief, "volume 32 of 64");
}

int test_synths(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wavetable_plays_its_waves_in_turn),
        cmocka_unit_test(a_wavetable_is_neither_cells_nor_a_name),
        cmocka_unit_test(a_wavetable_out_of_range_gets_a_warning),
        cmocka_unit_test(only_a_song_that_needs_its_companion_misses_it),
        cmocka_unit_test(a_sample_number_alone_silences_an_am_voice),
        cmocka_unit_test(am_noise_is_new_on_every_tick),
        cmocka_unit_test(a_seek_into_a_synthesised_note_sounds_as_unbroken_play),
        cmocka_unit_test(an_audition_follows_the_envelope),
        cmocka_unit_test(a_struck_note_lasts_while_it_is_held_and_then_ends),
        cmocka_unit_test(effects_are_explained_as_they_sound),
    };
    return unit_run_table("synth rules", check_case, cases, COUNT_OF(cases), sizeof cases[0]) +
           cmocka_run_group_tests_name("synths", tests, NULL, NULL);
}
