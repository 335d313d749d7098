/* The glide of a song's gain, and how it gives way to peaks. */
#include "tests/unit/unit.h"

#include "engine/level.h"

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

TEST(the_first_gain_holds_at_once_and_the_next_is_reached_at_a_decibel_a_second)
{
    struct leveller leveller = {0};
    int16_t frames[2 * SECOND_OF_FRAMES];
    fill(frames);
    leveller_apply(&leveller, (struct leveller_target){2, 1, SECOND_OF_FRAMES}, frames, SECOND_OF_FRAMES);
    assert_int_equal(frames[0], 2 * STEADY);
    fill(frames);
    leveller_apply(&leveller, (struct leveller_target){0.5, 1, SECOND_OF_FRAMES}, frames, SECOND_OF_FRAMES);
    assert_near(frames[0], 2 * STEADY, 1);
    assert_near(frames[LAST], 2 * STEADY * 0.8913, 2);
    assert_int_equal(largest_step(frames, SECOND_OF_FRAMES), 1);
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
}

int test_leveller(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_gain_holds_at_once_and_the_next_is_reached_at_a_decibel_a_second),
        cmocka_unit_test(the_gain_slopes_down_to_a_peak_and_leaves_room_for_the_volume),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
