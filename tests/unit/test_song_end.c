/* The least time and the fade in play, as seeks, tempo and repeat modes move the end. */
#include "tests/unit/unit.h"

#include "engine/backend.h"

#include <stdlib.h>

#define PASS (7680 * MILLISECOND)

static struct engine *play_with_fade(nanoseconds fade)
{
    const struct sketch sketch = sketch_of("C-2 01 ...");
    struct engine_settings settings = unit_settings(MODEL_CLEAN);
    settings.fade = fade;
    return unit_play(&sketch, settings);
}

/* Of the last 40 ms. */
static double level_after(struct engine *engine, double seconds)
{
    const struct sound sound = unit_render(engine, (int)(seconds * TEST_RATE));
    const double level = unit_level(sound, 0, sound.count - TEST_RATE / 25, TEST_RATE / 25);
    free(sound.frames);
    return level;
}

TEST(the_fade_follows_seeks_and_tempo)
{
    struct engine *engine = play_with_fade(4 * SECOND);
    const double full = level_after(engine, 1);
    engine_seek_time(engine, PASS - 3 * SECOND);
    assert_near(level_after(engine, 1) / full, 0.5, 0.02);
    struct engine_settings settings = engine->settings;
    settings.tempo = 50;
    engine_configure(engine, &settings);
    assert_near(level_after(engine, 1) / full, 0.75, 0.02);
    engine_seek_time(engine, 0);
    assert_near(level_after(engine, 0.1) / full, 1, 0.02);
    assert_near(level_after(engine, 20) / full, 0, 0.02);
    engine_close(engine);
}

TEST(a_song_that_goes_on_for_ever_fades_only_once_it_no_longer_does)
{
    for (int way = 0; way < 3; way++) {
        struct engine *engine = play_with_fade(4 * SECOND);
        const struct engine_settings once = engine->settings;
        struct engine_settings endless = once;
        endless.passes = way == 0 ? PLAY_FOREVER : 1;
        endless.loop_pattern = way == 1;
        if (way == 2)
            endless.loop = loop_between((struct spot){0, 0}, (struct spot){0, 63});
        const double full = level_after(engine, 1);
        assert_near(level_after(engine, 4.68) / full, 0.5, 0.02);
        engine_configure(engine, &endless);
        assert_near(level_after(engine, 1.9) / full, 1, 0.02);
        assert_near(level_after(engine, 4.78) / full, 1, 0.02);
        engine_configure(engine, &once);
        assert_near(level_after(engine, 1) / full, 0.5, 0.02);
        engine_close(engine);
    }
}

static struct engine *refuse_to_open(struct song *song, const struct engine_settings *settings, struct failure *failure)
{
    (void)song;
    (void)settings;
    (void)failure;
    fail_msg("a second engine was opened during play");
    return NULL;
}

/* Each subsong lasts 9.12 s, and repeats only its last 0.48 s. */
TEST(once_play_has_begun_no_tempo_or_subsong_needs_a_second_engine)
{
    struct sketch sketch = sketch_of("C-2 01 F18\n... .. EEF\n... .. D00");
    sketch.patterns[1] = "... .. B01";
    sketch.patterns[2] = sketch.patterns[0];
    sketch.patterns[3] = "... .. B03";
    for (sketch.position_count = 1; sketch.position_count < 4; sketch.position_count++)
        sketch.positions[sketch.position_count] = (uint8_t)sketch.position_count;
    struct engine_settings settings = unit_settings(MODEL_CLEAN);
    settings.min_time = 2500 * MILLISECOND;
    struct engine *engine = unit_play(&sketch, settings);
    assert_int_equal(engine->song->subsong_count, 2);
    assert_int_equal(engine_passes(engine), 1);

    struct song_operations without_engines = *engine->song->operations;
    without_engines.open_engine = refuse_to_open;
    engine->song->operations = &without_engines;
    settings.tempo = FASTEST_TEMPO;
    engine_configure(engine, &settings);
    assert_int_equal(engine_passes(engine), 3);
    engine_select_subsong(engine, 1);
    assert_int_equal(engine_passes(engine), 3);
    engine_close(engine);
}

int test_song_end(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_fade_follows_seeks_and_tempo),
        cmocka_unit_test(a_song_that_goes_on_for_ever_fades_only_once_it_no_longer_does),
        cmocka_unit_test(once_play_has_begun_no_tempo_or_subsong_needs_a_second_engine),
    };
    return cmocka_run_group_tests_name("song_end", tests, NULL, NULL);
}
