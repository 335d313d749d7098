/* The ring between two threads, the fades of the feed, and the replayer with the test as its sound device. */
#include "tests/unit/unit.h"

#include "audio/player.h"
#include "audio/replayer.h"
#include "base/memory.h"
#include "base/thread.h"

#include <sched.h>
#include <stdlib.h>

enum { MESSAGE_COUNT = 200000, BLOCK = 480, LOUD = 20000 };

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
        while (ring_available(&ring) == 0)
            sched_yield();
        wrong += *(const int *)ring_peek(&ring, 0) != expected++;
    }
    pthread_join(producer, NULL);
    assert_int_equal(wrong, 0);
    ring_close(&ring);
}

static void fill(struct feed *feed, int count, int16_t level)
{
    for (int room = 0; count > 0; count--, ring_publish(&feed->frames, 1))
        *(struct frame *)ring_reserve(&feed->frames, &room) = (struct frame){{level, level}};
}

/* Checks that the next block leads smoothly from one level to another. */
static void assert_glides(struct feed *feed, int from, int to)
{
    struct frame frames[BLOCK] = {0};
    feed_pull(feed, &(struct pull){BLOCK, TEST_RATE, 1, SECOND}, frames);
    assert_near(frames[0].sides[0], from, LOUD / 100.0);
    assert_int_equal(frames[BLOCK - 1].sides[0], to);
    assert_true(unit_largest_step((struct sound){(int16_t *)frames, BLOCK}, 0, 0) <= LOUD / 100);
}

TEST(pauses_jumps_and_underruns_do_not_click)
{
    struct feed *feed = memory_allocate(1, sizeof *feed);
    feed_open(feed);
    atomic_store(&feed->flowing, true);
    fill(feed, 10 * BLOCK, LOUD);
    assert_glides(feed, LOUD, LOUD);
    atomic_store(&feed->paused, true);
    assert_glides(feed, LOUD, 0);
    const int queued = feed_queued(feed);
    assert_glides(feed, 0, 0);
    assert_int_equal(feed_queued(feed), queued);
    atomic_store(&feed->paused, false);
    assert_glides(feed, 0, LOUD);

    atomic_store(&feed->cut, ring_written(&feed->frames));
    fill(feed, BLOCK, -LOUD);
    assert_glides(feed, LOUD, -LOUD);
    assert_int_equal(atomic_load(&feed->underruns), 0);
    assert_glides(feed, -LOUD, 0);
    assert_int_equal(atomic_load(&feed->underruns), 1);
    feed_close(feed);
    free(feed);
}

/* A player without an output thread. */
static struct player start_playing(const struct sketch *sketch)
{
    struct player player = {.stage = stage_open(TEST_RATE, 100)};
    player.replayer = replayer_open(player.stage);
    player_send(&player,
                (struct order){.kind = ORDER_PLAY, .track = 1, .engine = unit_play(sketch, unit_settings(MODEL_AUTO))});
    return player;
}

static void stop_playing(const struct player *player)
{
    atomic_store(&player->stage->closing, true);
    replayer_close(player->replayer);
    stage_close(player->stage);
}

/* Returns false once the song is over and nothing is left. */
static bool await_frames(const struct player *player, int count)
{
    const struct feed *feed = &player->stage->feeds[DECK_SONG];
    while (feed_queued(feed) < count && (atomic_load(&feed->flowing) || ring_consumed(&feed->frames) == 0))
        sched_yield();
    return feed_queued(feed) > 0;
}

TEST(songs_follow_each_other_without_a_gap)
{
    const struct sketch sketch = sketch_of("C-2 01 ...\n\n... .. B00");
    struct engine *reference = unit_play(&sketch, unit_settings(MODEL_AUTO));
    const struct sound once = unit_render(reference, TEST_RATE);
    struct player player = start_playing(&sketch);
    player_send(&player, (struct order){
                             .kind = ORDER_QUEUE, .track = 2, .engine = unit_play(&sketch, unit_settings(MODEL_AUTO))});
    while (ring_available(&player.stage->orders) > 0)
        sched_yield();
    for (int done = 0; done + BLOCK <= 2 * once.count; done += BLOCK) {
        struct frame frames[BLOCK];
        assert_true(await_frames(&player, BLOCK));
        stage_pull(player.stage, frames, BLOCK, 0);
        for (int index = 0; index < BLOCK; index++)
            assert_near(frames[index].sides[0], once.frames[(ptrdiff_t)2 * ((done + index) % once.count)], 1.5);
    }
    stop_playing(&player);
    free(once.frames);
    engine_close(reference);
}

TEST(an_event_is_due_when_its_frame_is_heard)
{
    const struct sketch sketch = sketch_of("C-2 01 F01");
    const struct player player = start_playing(&sketch);
    struct frame frames[3 * BLOCK];
    await_frames(&player, 3 * BLOCK);
    stage_pull(player.stage, frames, 3 * BLOCK, 10 * SECOND);
    for (int milliseconds = 1; milliseconds < 30; milliseconds += 2) {
        const nanoseconds now = 10 * SECOND + milliseconds * MILLISECOND;
        for (const struct event *event; (event = player_heard_event(&player, DECK_SONG, now)) != NULL;
             player_drop_event(&player, DECK_SONG))
            assert_int_equal(event->report.spot.row, milliseconds / 20);
        if (milliseconds < 20)
            assert_near(clock_to_seconds(player_row_change_time(&player, (struct spot){0, 0})), 10.02, 0.001);
    }
    stop_playing(&player);
}

TEST(the_queue_deepens_after_underruns)
{
    const struct sketch sketch = sketch_of("C-2 01 ...");
    const struct player player = start_playing(&sketch);
    struct feed *feed = &player.stage->feeds[DECK_SONG];
    await_frames(&player, BLOCK);
    const nanoseconds deadline = clock_now() + 30 * SECOND;
    while (feed_queued(feed) < TEST_RATE / 10 && clock_now() < deadline) {
        atomic_fetch_add(&feed->underruns, 1);
        waker_ring(&player.stage->replayer_waker);
        sched_yield();
    }
    assert_in_range(feed_queued(feed), TEST_RATE / 10, TEST_RATE / 2);
    stop_playing(&player);
}

TEST(the_replayer_follows_the_rate_of_the_device)
{
    enum { RATE = 22050 };
    const struct sketch sketch = sketch_of("C-2 01 ...");
    const struct player player = start_playing(&sketch);
    await_frames(&player, BLOCK);
    atomic_store(&player.stage->rate, RATE);
    waker_ring(&player.stage->replayer_waker);
    while (atomic_load(&player.stage->mixed_rate) != RATE)
        sched_yield();
    int rises = 0;
    for (int block = 0, previous = 0; block < 50; block++) {
        struct frame frames[RATE / 50];
        await_frames(&player, RATE / 50);
        stage_pull(player.stage, frames, RATE / 50, 0);
        for (int index = 0; index < RATE / 50; previous = frames[index++].sides[0])
            rises += previous < 0 && frames[index].sides[0] >= 0;
    }
    assert_in_range(rises, 257, 261);
    stop_playing(&player);
}

int test_audio(void)
{
    const struct CMUnitTest audio[] = {
        cmocka_unit_test(the_ring_keeps_order_between_threads),
        cmocka_unit_test(pauses_jumps_and_underruns_do_not_click),
        cmocka_unit_test(songs_follow_each_other_without_a_gap),
        cmocka_unit_test(an_event_is_due_when_its_frame_is_heard),
        cmocka_unit_test(the_queue_deepens_after_underruns),
        cmocka_unit_test(the_replayer_follows_the_rate_of_the_device),
    };
    return cmocka_run_group_tests(audio, NULL, NULL);
}
