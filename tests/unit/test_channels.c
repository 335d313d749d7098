/* What the engine says each channel sounds like, and the scopes, meters and grid that show it. */
#include "tests/unit/unit.h"

#include "analysis/meters.h"
#include "ui/layout/channel_grid.h"
#include "ui/model/voices.h"

enum { FRAMES_A_TICK = TEST_RATE / 50 };

static struct report play(struct engine *engine, int count)
{
    int16_t frames[2 * ENGINE_FRAME_LIMIT];
    struct report report = {0};
    engine_render(engine, frames, count, &report);
    return report;
}

TEST(an_arpeggio_moves_the_pitch_but_not_the_note)
{
    static const int steps[] = {0, 3, 7, 0};
    const struct sketch sketch = sketch_of("... .. ...|C-2 01 037");
    struct engine *engine = unit_play(&sketch, unit_settings(MODEL_AUTO));
    for (int tick = 0; tick < COUNT_OF(steps); tick++) {
        const struct report report = play(engine, FRAMES_A_TICK);
        const struct sounding sounding = report.channels[1].sounding;
        assert_int_equal(report.tick, tick);
        assert_near(sounding.pitch, SOUNDING_MIDDLE_NOTE + steps[tick], 0.05);
        assert_string_equal(song_note_name(engine->song, sounding.note).text, "C-2");
        assert_int_equal(sounding.starts, tick == 0);
        assert_int_equal(sounding.pan, UINT8_MAX);
        assert_int_equal(report.channels[0].sounding.sound, 0);
        assert_true(report.master[0] == 0 && report.master[1] > 64);
    }
    engine_close(engine);
}

TEST(a_muted_or_resting_channel_still_says_what_it_plays)
{
    const struct sketch sketch = sketch_of("C-3 01 C20");
    struct engine_settings settings = unit_settings(MODEL_AUTO);
    settings.muted = 1;
    struct engine *engine = unit_play(&sketch, settings);
    struct report reports[2] = {play(engine, FRAMES_A_TICK)};
    engine_seek_spot(engine, (struct spot){0, 9});
    engine_report(engine, &reports[1]);
    for (int index = 0; index < COUNT_OF(reports); index++) {
        assert_int_equal(reports[index].channels[0].peak, 0);
        assert_int_equal(reports[index].channels[0].sounding.volume, 32);
        assert_near(reports[index].channels[0].sounding.period, 214, 0);
    }
    engine_close(engine);
}

/* Looped noise has edges everywhere, of which the same one must be chosen each time. The lowest is at 32 Hz. */
TEST(any_steady_tone_stands_still_down_to_the_bass)
{
    static const char *const notes[] = {"C-1 01 ...", "F#2 01 ...", "B-3 01 ..."};
    struct engine_settings settings = unit_settings(MODEL_AUTO);
    settings.scopes = true;
    for (int index = 0; index < COUNT_OF(notes) * WAVE_FULL; index++) {
        struct sketch sketch = sketch_of(notes[index / WAVE_FULL]);
        sketch.samples[0] =
            (struct sketch_sample){.words = 64, .volume = 64, .loop_words = 64, .wave = (enum wave)(index % WAVE_FULL)};
        struct engine *engine = unit_play(&sketch, settings);
        const struct report first = play(engine, 333);
        assert_memory_not_equal(first.scopes[0], first.scopes[1], SCOPE_POINTS);
        for (int block = 0; block < 30; block++) {
            const struct report later = play(engine, 333);
            assert_memory_equal(later.scopes[0], first.scopes[0], SCOPE_POINTS);
        }
        engine_close(engine);
    }
}

TEST(a_meter_is_linear_and_falls_most_of_the_way_within_a_row)
{
    struct meters meters = {0};
    const struct report report = {.channels = {{.peak = UINT8_MAX}, {.peak = 64}}, .master = {UINT8_MAX, 32}};
    meters_feed(&meters, &report, 2);
    assert_near(meters.channels[1].level, 0.25, 0.01);
    assert_near(meters.master[0].level, 1, 0.01);
    assert_near(meters.master[1].level, 0.5, 0.01);
    meters_decay(&meters, 120 * MILLISECOND);
    assert_true(meters.channels[0].level < 0.5F);
}

TEST(a_start_between_two_frames_is_not_missed)
{
    struct heard_voice voice = {0};
    voices_feed(&voice, &(struct report){.channels = {{.sounding = {.sound = 3, .starts = true}}}}, 1, SECOND);
    voices_feed(&voice, &(struct report){.channels = {{.sounding = {.sound = 3}}}}, 1, SECOND);
    assert_true(voices_just_struck(&voice, SECOND));
    assert_false(voices_just_struck(&voice, 2 * SECOND));
    voices_feed(&voice, &(struct report){0}, 1, 2 * SECOND);
    assert_true(voice.sounding.sound == 0 && voice.last.sound == 3);
}

TEST(every_channel_has_a_place_of_its_own_at_80_by_24)
{
    const struct area room = {0, 2, 80, 19};
    for (int count = 1; count <= CHANNEL_LIMIT; count++) {
        const struct channel_grid grid = channel_grid_fit(room, count, true);
        bool taken[24][80] = {0};
        assert_int_equal(grid.has_cards, count <= 9);
        for (int index = 0; index < count; index++) {
            const struct area place = channel_grid_place(&grid, index);
            assert_true(place.width >= 14 && place.x + place.width <= room.width);
            assert_true(place.height >= 1 && place.y + place.height <= room.y + room.height);
            assert_false(taken[place.y][place.x]);
            taken[place.y][place.x] = true;
        }
    }
}

int test_channels(void)
{
    const struct CMUnitTest channels[] = {
        cmocka_unit_test(an_arpeggio_moves_the_pitch_but_not_the_note),
        cmocka_unit_test(a_muted_or_resting_channel_still_says_what_it_plays),
        cmocka_unit_test(any_steady_tone_stands_still_down_to_the_bass),
        cmocka_unit_test(a_meter_is_linear_and_falls_most_of_the_way_within_a_row),
        cmocka_unit_test(a_start_between_two_frames_is_not_missed),
        cmocka_unit_test(every_channel_has_a_place_of_its_own_at_80_by_24),
    };
    return cmocka_run_group_tests(channels, NULL, NULL);
}
