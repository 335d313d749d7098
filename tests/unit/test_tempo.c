/* Changes of tempo and pitch in the middle of a song, and seeks after them. */
#include "tests/unit/unit.h"

#include <stdlib.h>

static struct report report_after(struct engine *engine, int frames)
{
    struct report report;
    free(unit_render(engine, frames).frames);
    engine_report(engine, &report);
    return report;
}

static void change(struct engine *engine, int tempo, int transpose)
{
    struct engine_settings settings = engine->settings;
    settings.tempo = tempo;
    settings.transpose = transpose;
    engine_configure(engine, &settings);
}

static int count_cycles(struct engine *engine, int frames)
{
    const struct sound sound = unit_render(engine, frames);
    int cycles = 0;
    for (ptrdiff_t frame = 1; frame < sound.count; frame++)
        cycles += sound.frames[2 * frame - 2] < 0 && sound.frames[2 * frame] >= 0;
    free(sound.frames);
    return cycles;
}

TEST(a_ringing_note_bends_while_the_clock_and_the_notes_stay_the_songs_own)
{
    const struct sketch sketch = sketch_of("C-2 01 ...");
    struct engine *engine = unit_play(&sketch, unit_settings(MODEL_CLEAN));
    const int cycles = count_cycles(engine, TEST_RATE);
    change(engine, 50, 12);
    assert_near(count_cycles(engine, TEST_RATE), 2 * cycles, 3);
    const struct report report = report_after(engine, TEST_RATE);
    assert_near(report.time, 2 * SECOND, 20 * MILLISECOND);
    assert_int_equal(report.spot.row, 16);
    assert_near(report.channels[0].sounding.pitch, SOUNDING_MIDDLE_NOTE, 0.01);
    engine_close(engine);
}

/* Were a voice or the mixer restarted, there and back would not be the same as staying. */
TEST(a_change_disturbs_neither_the_voices_nor_the_filters)
{
    const struct sketch sketch = sketch_of("C-2 01 ...");
    for (enum model model = MODEL_A500; model <= MODEL_CLEAN; model++) {
        struct sound sounds[2];
        for (int changed = 0; changed < 2; changed++) {
            struct engine *engine = unit_play(&sketch, unit_settings(model));
            report_after(engine, 12345);
            if (changed) {
                change(engine, 25, -5);
                change(engine, 100, 0);
            }
            sounds[changed] = unit_render(engine, 4000);
            engine_close(engine);
        }
        for (int index = 0; index < 2 * 4000; index++)
            assert_near(sounds[1].frames[index], sounds[0].frames[index], 1);
        free(sounds[0].frames);
        free(sounds[1].frames);
    }
}

TEST(a_seek_after_a_change_finds_the_voices_where_unbroken_play_leaves_them)
{
    const struct sketch sketch = sketch_of("C-2 01 ...");
    struct engine_settings settings = unit_settings(MODEL_A1200);
    struct engine *sought = unit_play(&sketch, settings);
    while (engine_prepare(sought))
        continue;
    change(sought, 200, 7);
    engine_seek_time(sought, 6 * SECOND);
    struct engine *unbroken = unit_play(&sketch, sought->settings);
    struct report found;
    struct report expected = {0};
    engine_report(sought, &found);
    int16_t frames[2 * ENGINE_FRAME_LIMIT];
    while (expected.time < found.time && engine_render(unbroken, frames, ENGINE_FRAME_LIMIT, &expected) > 0)
        continue;
    assert_near(found.time, 6 * SECOND, 21 * MILLISECOND);
    assert_int_equal(found.time, expected.time);
    assert_int_equal(found.channels[0].sounding.offset, expected.channels[0].sounding.offset);
    engine_close(sought);
    engine_close(unbroken);
}

int test_tempo(void)
{
    const struct CMUnitTest tempo[] = {
        cmocka_unit_test(a_ringing_note_bends_while_the_clock_and_the_notes_stay_the_songs_own),
        cmocka_unit_test(a_change_disturbs_neither_the_voices_nor_the_filters),
        cmocka_unit_test(a_seek_after_a_change_finds_the_voices_where_unbroken_play_leaves_them),
    };
    return cmocka_run_group_tests(tempo, NULL, NULL);
}
