/* Moving on from a silent ending, and all that must not be taken for one. */
#include "tests/unit/unit.h"

#include "engine/silence.h"

#define PATTERN_SECONDS 7.68
#define WHOLE (4 * PATTERN_SECONDS)
/* The last note stops 0.12 s into the third pattern, and two seconds of silence are played. */
#define SHORTENED (2 * PATTERN_SECONDS + 2.12)

/* A short note, a rest of 15 s, another note, and as much silence. */
static struct sketch two_notes(void)
{
    struct sketch sketch = sketch_of("C-2 01 ...\n... .. C00");
    sketch.patterns[1] = "... .. ...";
    sketch.position_count = 4;
    sketch.positions[1] = sketch.positions[3] = 1;
    return sketch;
}

static struct engine *play_measured(struct sketch sketch, struct engine_settings settings)
{
    settings.rate = MIXER_LOWEST_RATE;
    struct engine *engine = unit_play(&sketch, settings);
    engine->silence = silence_open(engine->song);
    for (int subsong = 0; subsong < engine->song->subsong_count; subsong++)
        silence_measure(engine->silence, engine->song, subsong, NULL, NULL);
    return engine;
}

enum { LONGEST = 100 };

/* Closes the engine. */
static double seconds_played(struct engine *engine)
{
    int16_t frames[2 * ENGINE_FRAME_LIMIT];
    struct report report;
    int played = 0;
    for (int count = 1; count > 0 && played < LONGEST * MIXER_LOWEST_RATE; played += count)
        count = engine_render(engine, frames, ENGINE_FRAME_LIMIT, &report);
    engine_close(engine);
    return (double)played / MIXER_LOWEST_RATE;
}

static const struct ending {
    const char *name;
    struct engine_settings settings;
    double seconds;
} endings[] = {
    {"a rest is played and the ending is not", {.passes = 1}, SHORTENED},
    {"muted music is not silence", {.passes = 1, .muted = 1}, SHORTENED},
    {"only the last pass is shortened", {.passes = 2}, WHOLE + SHORTENED},
    {"a repeating song goes on", {.passes = PLAY_FOREVER}, LONGEST},
    {"the minimum time holds", {.passes = 1, .min_time = 25 * SECOND}, 25},
    {"a long fade is not silence", {.passes = 1, .fade = 30 * SECOND}, SHORTENED},
    {"a slow tempo", {.passes = 1, .tempo = 50}, 2 * SHORTENED},
    {"a fast tempo", {.passes = 1, .tempo = 400}, (SHORTENED - 2) / 4 + 2},
    {"a loop in the silence holds", {.passes = 1, .loop = {true, {3, 0}, {3, 8}}}, LONGEST},
};

static void lasts_as_it_should(void **state)
{
    const struct ending *ending = *state;
    assert_near(seconds_played(play_measured(two_notes(), ending->settings)), ending->seconds, 0.3);
}

TEST(a_seek_into_the_silence_moves_on_after_the_pause)
{
    struct engine *engine = play_measured(two_notes(), unit_settings(MODEL_AUTO));
    engine_seek_time(engine, 20 * SECOND);
    assert_near(seconds_played(engine), 2, 0.1);
}

TEST(the_next_subsong_follows_a_silent_ending)
{
    struct sketch sketch = sketch_of("C-2 01 F1F\n... .. C00\n... .. EEF\n... .. B00");
    sketch.patterns[1] = "C-2 01 F1F\n... .. EEF\n... .. B01";
    sketch.position_count = 2;
    sketch.positions[1] = 1;
    struct engine_settings settings = unit_settings(MODEL_AUTO);
    settings.all_subsongs = true;
    assert_near(seconds_played(play_measured(sketch, settings)), 0.62 + 2 + 18 * 0.62, 0.3);
}

TEST(a_later_pass_that_is_slower_keeps_its_rest)
{
    struct sketch sketch = two_notes();
    sketch.patterns[2] = "... .. F0F\n... .. D00";
    sketch.positions[sketch.position_count++] = 2;
    struct engine_settings settings = unit_settings(MODEL_AUTO);
    settings.passes = 2;
    assert_near(seconds_played(play_measured(sketch, settings)), WHOLE + 0.6 + 2.5 * (SHORTENED - 2) + 2, 0.1);
}

int test_silence(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_seek_into_the_silence_moves_on_after_the_pause),
        cmocka_unit_test(the_next_subsong_follows_a_silent_ending),
        cmocka_unit_test(a_later_pass_that_is_slower_keeps_its_rest),
    };
    return cmocka_run_group_tests_name("silence", tests, NULL, NULL) +
           unit_run_table("endings", lasts_as_it_should, endings, COUNT_OF(endings), sizeof endings[0]);
}
