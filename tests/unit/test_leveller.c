/* The glide of a song's gain, and how it gives way to peaks. */
#include "tests/unit/unit.h"

#include "engine/backend.h"
#include "engine/level.h"
#include "tasks/measure_task.h"

#include <poll.h>

enum { SECOND_OF_FRAMES = 8000, LAST = 2 * SECOND_OF_FRAMES - 1, STEADY = 4000 };

static void fill(int16_t frames[2 * SECOND_OF_FRAMES])
{
    for (int index = 0; index <= LAST; index++)
        frames[index] = STEADY;
}

static int largest_step(int16_t *frames, int count)
{
    return unit_largest_step((struct sound){.frames = frames, .count = count}, 0, 1);
}

TEST(the_first_gain_holds_at_once_and_the_next_is_reached_smoothly_within_half_a_second)
{
    struct leveller leveller = {0};
    int16_t frames[2 * SECOND_OF_FRAMES];
    fill(frames);
    leveller_apply(&leveller, (struct leveller_target){2, 1, SECOND_OF_FRAMES}, frames, SECOND_OF_FRAMES);
    assert_int_equal(frames[0], 2 * STEADY);
    fill(frames);
    leveller_apply(&leveller, (struct leveller_target){0.5, 1, SECOND_OF_FRAMES}, frames, SECOND_OF_FRAMES);
    assert_near(frames[0], 2 * STEADY, 4);
    assert_int_equal(frames[LAST / 2], STEADY / 2);
    assert_in_range(largest_step(frames, SECOND_OF_FRAMES), 1, 4);
}

TEST(the_gain_slopes_down_to_a_peak_and_leaves_room_for_the_volume)
{
    enum { PEAK_FRAME = 500, PEAK = 2 * PEAK_FRAME + 1 };
    struct leveller leveller = {0};
    int16_t frames[2 * SECOND_OF_FRAMES];
    fill(frames);
    frames[PEAK] = INT16_MIN;
    leveller_apply(&leveller, (struct leveller_target){2, 2, SECOND_OF_FRAMES}, frames, SECOND_OF_FRAMES);
    assert_int_equal(frames[0], 2 * STEADY);
    assert_in_range(-2 * frames[PEAK], 30000, INT16_MAX);
    assert_in_range(largest_step(frames, SECOND_OF_FRAMES), 1, 2 * STEADY / 50);
    /* It comes back by a decibel a second. */
    assert_near((double)frames[LAST] / frames[PEAK + 2], 1.114, 0.005);
}

/* A song's operations, which close the engine in play just as the measure task opens one of its own. */
struct closing_operations {
    struct song_operations song;
    struct engine_operations engine;
    const struct song_operations *original;
    struct engine *playing;
    int blocks_rendered;
};

// NOLINTNEXTLINE(readability-non-const-parameter): the signature is given.
static int count_block(struct engine *engine, int16_t *frames, int most, struct report *report)
{
    (void)frames;
    (void)most;
    (void)report;
    ((struct closing_operations *)engine->song->operations)->blocks_rendered++;
    return 0;
}

static struct engine *open_and_close_other(struct song *song, const struct engine_settings *settings,
                                           struct failure *failure)
{
    struct closing_operations *operations = (struct closing_operations *)song->operations;
    struct engine *engine = operations->original->open_engine(song, settings, failure);
    operations->engine = *engine->operations;
    operations->engine.render = count_block;
    engine->operations = &operations->engine;
    engine_close(operations->playing);
    operations->playing = NULL;
    return engine;
}

TEST(closing_the_engine_stops_its_measure_task)
{
    struct failure failure;
    if (!loudness_check_library(&failure))
        skip();
    const struct sketch sketch = sketch_of("C-2 01 ...");
    struct engine *engine = unit_play(&sketch, unit_settings(MODEL_AUTO));
    struct closing_operations operations = {
        .song = *engine->song->operations, .original = engine->song->operations, .playing = engine};
    operations.song.open_engine = open_and_close_other;
    engine->song->operations = &operations.song;
    engine->settings.is_levelled = engine->settings.skips_silence = true;
    struct tasks *tasks = tasks_open(NULL);
    measure_task_start(tasks, engine);
    for (const nanoseconds deadline = clock_now() + 30 * SECOND; tasks_count(tasks) > 0; poll(NULL, 0, 1))
        assert_true(clock_now() < deadline);
    assert_true(tasks_close(tasks));
    assert_null(operations.playing);
    assert_int_equal(operations.blocks_rendered, 0);
}

int test_leveller(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_gain_holds_at_once_and_the_next_is_reached_smoothly_within_half_a_second),
        cmocka_unit_test(the_gain_slopes_down_to_a_peak_and_leaves_room_for_the_volume),
        cmocka_unit_test(closing_the_engine_stops_its_measure_task),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
