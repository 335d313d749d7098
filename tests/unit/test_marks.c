/* Loops between marks, and steps, by the sound that they make. */
#include "tests/unit/bench.h"

#include "audio/pipeline.h"
#include "audio/replayer.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>

/* The CIA's ticks are not quite 20 ms, so lengths are right to within a few frames. */
enum { SLACK = 4 };
enum { TICK = TEST_RATE / 50, ROW = 6 * TICK, CROSSFADE = TEST_RATE / 500, BLOCK = 480 };

static struct engine *play_loop(const struct sketch *sketch, struct spot one, struct spot other)
{
    struct engine *engine = unit_play(sketch, unit_settings(MODEL_CLEAN));
    struct engine_settings settings = engine->settings;
    settings.loop = loop_between(one, other);
    engine_configure(engine, &settings);
    return engine;
}

static bool repeats_after(struct sound sound, ptrdiff_t length)
{
    const int16_t *first = sound.frames + 2 * (ptrdiff_t)CROSSFADE;
    const size_t size = 2 * sizeof *first * (size_t)(length - CROSSFADE);
    return memcmp(first, first + 2 * length, size) == 0 && memcmp(first, first + 4 * length, size) == 0;
}

static void assert_passes_equal(struct engine *engine, int length)
{
    const struct sound sound = unit_render(engine, 4 * length);
    assert_int_equal(sound.count, 4 * length);
    assert_true(unit_level(sound, 0, 0, length) > 100);
    int found = length - SLACK;
    while (found <= length + SLACK && !repeats_after(sound, found))
        found++;
    assert_near(found, length, SLACK);
    free(sound.frames);
    engine_close(engine);
}

TEST(the_second_pass_of_a_loop_equals_its_first)
{
    struct sketch sketch = sketch_of("C-2 01 ...\n... .. A02\n... .. 103\n... .. D00");
    sketch.position_count = 2;
    assert_passes_equal(play_loop(&sketch, (struct spot){0, 2}, (struct spot){1, 1}), 4 * ROW);
    assert_passes_equal(play_loop(&sketch, (struct spot){1, 1}, (struct spot){0, 2}), 4 * ROW);
    assert_passes_equal(play_loop(&sketch, (struct spot){0, 1}, (struct spot){0, 1}), ROW);
    assert_passes_equal(play_loop(&sketch, (struct spot){1, 1}, (struct spot){1, 40}), 3 * ROW);
}

TEST(a_pattern_loop_turns_only_if_it_lies_between_the_marks)
{
    const struct sketch sketch = sketch_of("C-2 01 ...\n... .. E60\n... .. A01\n... .. E61");
    assert_passes_equal(play_loop(&sketch, (struct spot){0, 1}, (struct spot){0, 3}), 6 * ROW);
    assert_passes_equal(play_loop(&sketch, (struct spot){0, 2}, (struct spot){0, 3}), 2 * ROW);
}

TEST(a_song_plays_to_its_end_after_a_seek_out_of_the_loop)
{
    const struct sketch sketch = sketch_of("C-2 01 ...");
    struct engine *engine = play_loop(&sketch, (struct spot){0, 1}, (struct spot){0, 2});
    engine_seek_spot(engine, (struct spot){0, 62});
    const struct sound sound = unit_render(engine, 4 * ROW);
    assert_int_equal(sound.count, 2 * ROW);
    free(sound.frames);
    engine_close(engine);
}

TEST(a_loop_starts_over_without_a_click)
{
    struct sketch sketch = sketch_of("... .. ...\nC-2 01 ...");
    sketch.samples[0].wave = WAVE_FULL;
    struct engine *engine = play_loop(&sketch, (struct spot){0, 0}, (struct spot){0, 1});
    const struct sound sound = unit_render(engine, 2 * ROW + BLOCK);
    const double level = unit_level(sound, 0, 2 * ROW - BLOCK, BLOCK / 2);
    assert_true(level > 10 * CROSSFADE);
    assert_near(unit_level(sound, 0, 2 * ROW + BLOCK / 2, BLOCK / 2), 0, 1);
    assert_near(unit_largest_step(sound, 0, 2 * ROW - BLOCK), level / CROSSFADE, 2);
    free(sound.frames);
    engine_close(engine);
}

static void assert_step_ends(struct pipeline *pipeline, enum edge unit, int frame)
{
    const struct frame_queue *queue = &pipeline->queues->frames[SOURCE_SONG];
    const nanoseconds deadline = clock_now() + 30 * SECOND;
    struct frame frames[BLOCK];
    pipeline_send(pipeline, (struct request){.kind = REQUEST_STEP, .track = 1, .edge = unit});
    for (; atomic_load(&queue->step_end) < frame - SLACK && clock_now() < deadline; sched_yield())
        queues_pull(pipeline->queues, frames, BLOCK, 0);
    for (int block = 0; block < ROW / BLOCK + 3; block++)
        queues_pull(pipeline->queues, frames, BLOCK, 0);
    assert_near(ring_consumed(&queue->ring), frame, SLACK);
    assert_int_equal(frames[BLOCK - 1].sides[0], 0);
    int tick = -1;
    for (const struct event *event; (event = pipeline_heard_event(pipeline, SOURCE_SONG, SECOND)) != NULL;
         pipeline_drop_event(pipeline, SOURCE_SONG))
        tick = 6 * event->report.spot.row + event->report.tick;
    assert_int_equal(tick, frame / TICK - 1);
}

TEST(steps_follow_each_other_exactly)
{
    const struct sketch sketch = sketch_of("C-2 01 ...");
    struct pipeline pipeline = {.queues = queues_open(TEST_RATE, 100)};
    pipeline.replayer = replayer_open(pipeline.queues);
    pipeline_set_paused(&pipeline, true);
    pipeline_send(
        &pipeline,
        (struct request){.kind = REQUEST_PLAY, .track = 1, .engine = unit_play(&sketch, unit_settings(MODEL_AUTO))});
    assert_step_ends(&pipeline, EDGE_TICK, TICK);
    assert_step_ends(&pipeline, EDGE_TICK, 2 * TICK);
    assert_step_ends(&pipeline, EDGE_ROW, ROW);
    assert_step_ends(&pipeline, EDGE_ROW, 2 * ROW);
    assert_step_ends(&pipeline, EDGE_TICK, 2 * ROW + TICK);
    atomic_store(&pipeline.queues->closing, true);
    replayer_close(pipeline.replayer);
    queues_close(pipeline.queues);
}

TEST(marks_are_shown_and_give_way_to_the_pattern_loop)
{
    const struct sketch sketch = sketch_of("C-2 01 ...");
    struct bench *bench = open_bench(&sketch);
    type(bench, "AjjA");
    draw(bench, 80, 24);
    assert_shows(bench, "A-B");
    assert_shows(bench, "02 ▲");
    type(bench, "L");
    assert_false(player_settings(bench->app.player)->loop.is_on);
    close_bench(bench);
}

TEST(only_a_step_puts_the_tick_in_the_header)
{
    const struct sketch sketch = sketch_of("C-2 01 ...");
    struct bench *bench = open_bench(&sketch);
    draw(bench, 80, 24);
    assert_int_equal(find(&bench->canvas, "tick").x, -1);
    type(bench, "X");
    draw(bench, 80, 24);
    assert_shows(bench, "tick 0");
    close_bench(bench);
}

int test_marks(void)
{
    const struct CMUnitTest marks[] = {
        cmocka_unit_test(the_second_pass_of_a_loop_equals_its_first),
        cmocka_unit_test(a_pattern_loop_turns_only_if_it_lies_between_the_marks),
        cmocka_unit_test(a_song_plays_to_its_end_after_a_seek_out_of_the_loop),
        cmocka_unit_test(a_loop_starts_over_without_a_click),
        cmocka_unit_test(steps_follow_each_other_exactly),
        cmocka_unit_test(only_a_step_puts_the_tick_in_the_header),
        cmocka_unit_test(marks_are_shown_and_give_way_to_the_pattern_loop),
    };
    return cmocka_run_group_tests(marks, NULL, NULL);
}
