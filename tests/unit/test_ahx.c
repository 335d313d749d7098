/* AHX's wave bank, and seeks in songs that use all of its replayer. Its rules are in tests/system/test_ahx.py. */
#include "tests/unit/unit.h"

#include "module/ahx_waves.h"
#include "tests/support/exercise.h"

#include <stdlib.h>

static uint32_t crc_32(const int8_t *bytes, int count)
{
    uint32_t crc = UINT32_MAX;
    for (int index = 0; index < count; index++) {
        crc ^= (uint8_t)bytes[index];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ ((crc & 1) != 0 ? 0xEDB88320 : 0);
    }
    return ~crc;
}

TEST(the_bank_is_that_of_the_tracker)
{
    int8_t *bank = ahx_make_bank();
    assert_int_equal(crc_32(bank + (ptrdiff_t)(AHX_PLAIN_SET - 1) * AHX_SET_SIZE, AHX_SET_SIZE), 0x412E305B);
    assert_int_equal(crc_32(bank, AHX_BANK_SIZE), 0x40EEB1B9);
    free(bank);
}

TEST(an_ahx_sounds_after_a_seek_as_in_unbroken_play)
{
    /* The output filters have forgotten the jump by then. */
    enum { SETTLED = TEST_RATE / 2, LENGTH = TEST_RATE };
    struct song *song = unit_open_file(exercise_seed(AHX_SEED), NULL);
    const struct engine_settings settings = unit_settings(MODEL_A1200);
    struct failure failure;
    struct engine *whole = engine_open(song, &settings, &(struct cue){0}, &failure);
    struct engine *sought = engine_open(song, &settings, &(struct cue){.has_spot = true, .spot = {3, 0}}, &failure);
    struct report report;
    engine_report(sought, &report);
    assert_true(report.time > 5 * SECOND);
    free(unit_render(whole, (int)(report.time * TEST_RATE / SECOND)).frames);
    const struct sound expected = unit_render(whole, LENGTH);
    const struct sound heard = unit_render(sought, LENGTH);
    assert_true(unit_level(heard, 0, SETTLED, LENGTH - SETTLED) > 100);
    for (int index = 2 * SETTLED; index < 2 * LENGTH; index++)
        assert_near(heard.frames[index], expected.frames[index], 2);
    free(expected.frames);
    free(heard.frames);
    engine_close(whole);
    engine_close(sought);
    song_release(song);
}

TEST(an_ahx_instrument_can_be_played_by_itself)
{
    struct song *song = unit_open_file(exercise_seed(AHX_SEED), NULL);
    const struct engine_settings settings = unit_settings(MODEL_A1200);
    struct engine *engine = engine_open_audition(song, &settings, 1, SOUNDING_MIDDLE_NOTE);
    const struct sound sound = unit_render(engine, 10 * TEST_RATE);
    assert_near(sound.count, 2 * TEST_RATE, 1);
    assert_true(unit_level(sound, 0, 0, TEST_RATE / 2) > 100);
    assert_null(engine_open_audition(song, &settings, song->sample_count + 1, SOUNDING_MIDDLE_NOTE));
    free(sound.frames);
    engine_close(engine);
    song_release(song);
}

int test_ahx(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_bank_is_that_of_the_tracker),
        cmocka_unit_test(an_ahx_sounds_after_a_seek_as_in_unbroken_play),
        cmocka_unit_test(an_ahx_instrument_can_be_played_by_itself),
    };
    return cmocka_run_group_tests_name("ahx", tests, NULL, NULL);
}
