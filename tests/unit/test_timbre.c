/* What a sample is heard to be, on sounds that are built here. */
#include "tests/unit/unit.h"

#include "analysis/timbre.h"

TEST(a_chip_loop_sounds_at_its_cycle)
{
    int8_t data[32];
    for (int frame = 0; frame < COUNT_OF(data); frame++)
        data[frame] = frame < 8 ? 90 : -90;
    const struct song_sample sample = {.data = data, .length = 32, .loop_length = 32, .rate = 32 * 440};
    struct timbre timbre;
    timbre_analyse(&(struct analysis){.samples = &sample, .sample_count = 1}, &timbre, NULL);
    assert_int_equal(timbre.role, SAMPLE_TONE);
    assert_near(timbre.pitch, 69, 0.05);
}

int test_timbre(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_chip_loop_sounds_at_its_cycle)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
