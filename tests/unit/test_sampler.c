/* Playing any sample at any pitch, as the auditions and scopes of XM, IT and S3M do. */
#include "tests/unit/unit.h"

#include "engine/sampler.h"

static const int8_t HIGH_BYTES[] = {0, 1, 2, 3, 4, 5};
static const int16_t WIDE[] = {10, 310, 610, 910, 1210, 1510};

static void assert_offsets(struct song_sample sample, const char *expected)
{
    for (int position = 0; expected[position] != '\0'; position++)
        assert_int_equal(sampler_offset(&sample, position + 0.5), expected[position] - '0');
}

TEST(a_sample_ends_or_loops_or_bounces)
{
    struct song_sample sample = {.data = HIGH_BYTES, .length = 6};
    assert_offsets(sample, "01234566");
    sample.loop_start = 2;
    sample.loop_length = 3;
    assert_offsets(sample, "01234234234");
    sample.loop_bounces = true;
    assert_offsets(sample, "012344322344");
}

TEST(notes_of_a_wide_sample_add_up_in_tune)
{
    const struct song_sample sample = {.data = HIGH_BYTES, .wide_data = WIDE, .length = 6, .rate = 8000};
    struct sampler_note high = sampler_strike(&sample, 72);
    struct sampler_note low = sampler_strike(&sample, 48);
    int16_t frames[2 * 4] = {0};
    sampler_mix(&high, 1, 8000, frames, 4);
    sampler_mix(&low, 1, 8000, frames, 4);
    const int16_t expected[] = {20, 20, 770, 770, 1520, 1520, 460, 460};
    assert_memory_equal(frames, expected, sizeof expected);
}

int test_sampler(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sample_ends_or_loops_or_bounces),
        cmocka_unit_test(notes_of_a_wide_sample_add_up_in_tune),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
