/* The ring between two threads, the fades of the frame queue, and the replayer with the test as its sound device. */
#include "tests/unit/unit.h"

#include "audio/pipeline.h"
#include "audio/replayer.h"
#include "base/memory.h"
#include "base/thread.h"

#include <sched.h>
#include <stdlib.h>

enum { MESSAGE_COUNT = 200000, BLOCK = 480, LOUD = 20000 };

#define PATIENCE (30 * SECOND)

static void yield_until(nanoseconds deadline)
{
    assert_true(clock_now() < deadline);
    sched_yield();
}

static void *produce(void *argument)
{
    struct ring *ring = argument;
    for (int next = 0; next < MESSAGE_COUNT;) {
        int room = 0;
        int *slots = ring_reserve(ring, &room);
        const int count = slots != NULL ? min_int(min_int(room, 1 + next % 7), MESSAGE_COUNT - next) : 0;
        for (int index = 0; index < count; index++)
            slots[index] = next++;
        ring_publish(ring, count);
        if (count == 0)
            sched_yield();
    }
    return NULL;
}

TEST(the_ring_keeps_order_between_threads)
{
    struct ring ring;
    ring_open(&ring, 1024, sizeof(int));
    const pthread_t producer = thread_start(produce, &ring);
    int wrong = 0;
    for (int expected = 0; expected < MESSAGE_COUNT; ring_consume(&ring, 1)) {
        for (const nanoseconds deadline = clock_now() + PATIENCE; ring_available(&ring) == 0;)
            yield_until(deadline);
        wrong += *(const int *)ring_peek(&ring, 0) != expected++;
    }
    pthread_join(producer, NULL);
    assert_int_equal(wrong, 0);
    ring_close(&ring);
}

static void fill(struct frame_queue *queue, int count, int16_t level)
{
    for (int room = 0; count > 0; count--, ring_publish(&queue->ring, 1))
        *(struct frame *)ring_reserve(&queue->ring, &room) = (struct frame){{level, level}};
}

/* Checks that the next block leads smoothly from one level to another. */
static void assert_glides(struct frame_queue *queue, int from, int to)
{
    struct frame frames[BLOCK] = {0};
    frame_queue_pull(queue, &(struct pull){BLOCK, TEST_RATE, 1, SECOND}, frames);
    assert_near(frames[0].sides[0], from, LOUD / 100.0);
    assert_int_equal(frames[BLOCK - 1].sides[0], to);
    assert_true(unit_largest_step((struct sound){(int16_t *)frames, BLOCK}, 0, 0) <= LOUD / 100);
}

TEST(pauses_jumps_and_underruns_do_not_click)
{
    struct frame_queue *queue = memory_allocate(1, sizeof *queue);
    frame_queue_open(queue);
    atomic_store(&queue->flowing, true);
    fill(queue, 10 * BLOCK, LOUD);
    assert_glides(queue, LOUD, LOUD);
    atomic_store(&queue->paused, true);
    assert_glides(queue, LOUD, 0);
    const int queued = frame_queue_queued(queue);
    assert_glides(queue, 0, 0);
    assert_int_equal(frame_queue_queued(queue), queued);
    atomic_store(&queue->paused, false);
    assert_glides(queue, 0, LOUD);

    atomic_store(&queue->cut, ring_written(&queue->ring));
    fill(queue, BLOCK, -LOUD);
    assert_glides(queue, LOUD, -LOUD);
    assert_int_equal(atomic_load(&queue->underruns), 0);
    assert_glides(queue, -LOUD, 0);
    assert_int_equal(atomic_load(&queue->underruns), 1);
    frame_queue_close(queue);
    free(queue);
}

/* A pipeline without an output thread. */
static struct pipeline start_playing(const struct sketch *sketch)
{
    struct pipeline pipeline = {.queues = queues_open(TEST_RATE, 100)};
    pipeline.replayer = replayer_open(pipeline.queues);
    pipeline_send(
        &pipeline,
        (struct request){.kind = REQUEST_PLAY, .track = 1, .engine = unit_play(sketch, unit_settings(MODEL_AUTO))});
    return pipeline;
}

static void stop_playing(const struct pipeline *pipeline)
{
    atomic_store(&pipeline->queues->closing, true);
    replayer_close(pipeline->replayer);
    queues_close(pipeline->queues);
}

/* Returns false once the song is over and nothing is left. */
static bool await_frames(const struct pipeline *pipeline, int count)
{
    const struct frame_queue *queue = &pipeline->queues->frames[SOURCE_SONG];
    for (const nanoseconds deadline = clock_now() + PATIENCE;
         atomic_load(&queue->flowing) ? frame_queue_queued(queue) < count : ring_consumed(&queue->ring) == 0;)
        yield_until(deadline);
    return frame_queue_queued(queue) > 0;
}

TEST(songs_follow_each_other_without_a_gap)
{
    const struct sketch sketch = sketch_of("C-2 01 ...\n\n... .. B00");
    struct engine *reference = unit_play(&sketch, unit_settings(MODEL_AUTO));
    const struct sound once = unit_render(reference, TEST_RATE);
    struct pipeline pipeline = start_playing(&sketch);
    pipeline_send(
        &pipeline,
        (struct request){.kind = REQUEST_QUEUE, .track = 2, .engine = unit_play(&sketch, unit_settings(MODEL_AUTO))});
    for (const nanoseconds deadline = clock_now() + PATIENCE; ring_available(&pipeline.queues->requests) > 0;)
        yield_until(deadline);
    for (int done = 0; done + BLOCK <= 2 * once.count; done += BLOCK) {
        struct frame frames[BLOCK];
        assert_true(await_frames(&pipeline, BLOCK));
        queues_pull(pipeline.queues, frames, BLOCK, 0);
        for (int index = 0; index < BLOCK; index++)
            assert_near(frames[index].sides[0], once.frames[(ptrdiff_t)2 * ((done + index) % once.count)], 1.5);
    }
    stop_playing(&pipeline);
    free(once.frames);
    engine_close(reference);
}

static void configure(struct pipeline *pipeline, struct engine_settings settings)
{
    const struct frame_queue *queue = &pipeline->queues->frames[SOURCE_SONG];
    const int64_t cut = atomic_load(&queue->cut);
    pipeline_send(pipeline, (struct request){.kind = REQUEST_CONFIGURE, .track = 1, .settings = settings});
    for (const nanoseconds deadline = clock_now() + PATIENCE; atomic_load(&queue->cut) == cut;)
        yield_until(deadline);
}

TEST(a_change_is_heard_in_the_next_block_and_the_rest_plays_on_unbroken)
{
    enum { BLOCKS = 60, MUTE_AT = 41 };
    const struct sketch sketch = sketch_of("C-2 01 448 | E-2 01 ...\n\nG-2 01 ...");
    struct engine_settings settings = unit_settings(MODEL_AUTO);
    struct engine *reference = unit_play(&sketch, unit_settings(MODEL_AUTO));
    const struct sound whole = unit_render(reference, BLOCKS * BLOCK);
    struct pipeline pipeline = start_playing(&sketch);
    for (int block = 0, row = 0; block < BLOCKS; block++) {
        struct frame frames[BLOCK];
        await_frames(&pipeline, 3 * BLOCK);
        settings.muted = block >= MUTE_AT ? channel_only(1) : 0;
        if (block % 7 == MUTE_AT % 7)
            configure(&pipeline, settings);
        queues_pull(pipeline.queues, frames, BLOCK, 0);
        for (int index = 0; index < BLOCK; index++)
            assert_near(frames[index].sides[0], whole.frames[(ptrdiff_t)2 * (block * BLOCK + index)], 60);
        if (block == MUTE_AT + 1)
            assert_true(unit_largest_step((struct sound){(int16_t *)frames, BLOCK}, 1, 0) < 20);
        for (const struct event *event; (event = pipeline_heard_event(&pipeline, SOURCE_SONG, 100 * SECOND)) != NULL;
             pipeline_drop_event(&pipeline, SOURCE_SONG)) {
            assert_in_range(event->report.spot.row, row, (block + 1) / 12);
            row = event->report.spot.row;
        }
    }
    stop_playing(&pipeline);
    free(whole.frames);
    engine_close(reference);
}

TEST(an_event_is_due_when_its_frame_is_heard)
{
    const struct sketch sketch = sketch_of("C-2 01 F01");
    const struct pipeline pipeline = start_playing(&sketch);
    struct frame frames[3 * BLOCK];
    await_frames(&pipeline, 3 * BLOCK);
    queues_pull(pipeline.queues, frames, 3 * BLOCK, 10 * SECOND);
    for (int milliseconds = 1; milliseconds < 30; milliseconds += 2) {
        const nanoseconds now = 10 * SECOND + milliseconds * MILLISECOND;
        for (const struct event *event; (event = pipeline_heard_event(&pipeline, SOURCE_SONG, now)) != NULL;
             pipeline_drop_event(&pipeline, SOURCE_SONG))
            assert_int_equal(event->report.spot.row, milliseconds / 20);
        if (milliseconds < 20)
            assert_near(clock_to_seconds(pipeline_row_change_time(&pipeline, (struct spot){0, 0})), 10.02, 0.001);
    }
    stop_playing(&pipeline);
}

TEST(the_queue_deepens_after_underruns)
{
    const struct sketch sketch = sketch_of("C-2 01 ...");
    const struct pipeline pipeline = start_playing(&sketch);
    struct frame_queue *queue = &pipeline.queues->frames[SOURCE_SONG];
    await_frames(&pipeline, BLOCK);
    const nanoseconds deadline = clock_now() + PATIENCE;
    while (frame_queue_queued(queue) < TEST_RATE * 2 / 5 && clock_now() < deadline) {
        atomic_fetch_add(&queue->underruns, 1);
        waker_ring(&pipeline.queues->replayer_waker);
        sched_yield();
    }
    assert_in_range(frame_queue_queued(queue), TEST_RATE * 2 / 5, TEST_RATE);
    stop_playing(&pipeline);
}

TEST(the_replayer_follows_the_rate_of_the_device)
{
    enum { RATE = 22050 };
    const struct sketch sketch = sketch_of("C-2 01 ...");
    const struct pipeline pipeline = start_playing(&sketch);
    await_frames(&pipeline, BLOCK);
    atomic_store(&pipeline.queues->rate, RATE);
    waker_ring(&pipeline.queues->replayer_waker);
    for (const nanoseconds deadline = clock_now() + PATIENCE; atomic_load(&pipeline.queues->mixed_rate) != RATE;)
        yield_until(deadline);
    int rises = 0;
    for (int block = 0, previous = 0; block < 50; block++) {
        struct frame frames[RATE / 50];
        await_frames(&pipeline, RATE / 50);
        queues_pull(pipeline.queues, frames, RATE / 50, 0);
        for (int index = 0; index < RATE / 50; previous = frames[index++].sides[0])
            rises += previous < 0 && frames[index].sides[0] >= 0;
    }
    assert_in_range(rises, 257, 261);
    stop_playing(&pipeline);
}

TEST(a_song_that_is_over_at_once_wakes_the_output)
{
    const struct sketch sketch = sketch_of("C-2 01 ...");
    struct engine *engine = unit_play(&sketch, unit_settings(MODEL_AUTO));
    engine->length_limit = 2 * MILLISECOND;
    struct pipeline pipeline = {.queues = queues_open(TEST_RATE, 100)};
    pipeline.replayer = replayer_open(pipeline.queues);
    pipeline_send(&pipeline, (struct request){.kind = REQUEST_PLAY, .track = 1, .engine = engine});
    assert_true(waker_wait(&pipeline.queues->output_waker, clock_now() + PATIENCE));
    assert_true(queues_are_busy(pipeline.queues));
    stop_playing(&pipeline);
}

TEST(the_output_is_needed_until_it_has_dropped_what_was_cut)
{
    struct queues *queues = queues_open(TEST_RATE, 100);
    struct frame frames[BLOCK];
    fill(&queues->frames[SOURCE_SONG], BLOCK, LOUD);
    atomic_store(&queues->frames[SOURCE_SONG].cut, BLOCK);
    assert_true(queues_are_busy(queues));
    queues_pull(queues, frames, BLOCK, 0);
    assert_false(queues_are_busy(queues));
    queues_close(queues);
}

int test_audio(void)
{
    const struct CMUnitTest audio[] = {
        cmocka_unit_test(the_ring_keeps_order_between_threads),
        cmocka_unit_test(pauses_jumps_and_underruns_do_not_click),
        cmocka_unit_test(songs_follow_each_other_without_a_gap),
        cmocka_unit_test(a_change_is_heard_in_the_next_block_and_the_rest_plays_on_unbroken),
        cmocka_unit_test(an_event_is_due_when_its_frame_is_heard),
        cmocka_unit_test(the_queue_deepens_after_underruns),
        cmocka_unit_test(the_replayer_follows_the_rate_of_the_device),
        cmocka_unit_test(a_song_that_is_over_at_once_wakes_the_output),
        cmocka_unit_test(the_output_is_needed_until_it_has_dropped_what_was_cut),
    };
    return cmocka_run_group_tests(audio, NULL, NULL);
}
