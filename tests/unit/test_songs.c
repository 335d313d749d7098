/* Where songs end, how they repeat, and seeking in them. */
#include "tests/unit/unit.h"

#include <stdlib.h>
#include <string.h>

#define PATTERN_SECONDS 7.68

static struct sketch three_patterns(const char *first, const char *second, const char *third)
{
    struct sketch sketch = sketch_of(first);
    sketch.patterns[1] = second;
    sketch.patterns[2] = third;
    sketch.position_count = 3;
    memcpy(sketch.positions, (const uint8_t[]){0, 1, 2}, 3);
    return sketch;
}

static struct spot spot_after(struct engine *engine, double seconds)
{
    struct report report;
    free(unit_render(engine, (int)(seconds * TEST_RATE)).frames);
    engine_report(engine, &report);
    return report.spot;
}

TEST(a_part_that_is_never_reached_is_a_subsong)
{
    struct sketch sketch = three_patterns("C-2 01 F1F\n\n\n\n... .. B00", "C-2 01 ...", "C-3 01 ...");
    struct engine *engine = unit_play(&sketch, unit_settings(MODEL_AUTO));
    assert_int_equal(engine->song->subsong_count, 2);
    assert_int_equal(engine->song->subsongs[1].position, 1);
    assert_near(clock_to_seconds(engine->song->subsongs[1].duration), 2 * PATTERN_SECONDS, 0.01);
    engine_select_subsong(engine, 1);
    assert_int_equal(spot_after(engine, 8).position, 2);
    engine_close(engine);
}

TEST(silent_and_tiny_subsongs_are_hidden)
{
    const struct sketch sketch = three_patterns("C-2 01 B00", "C-2 01 B01", "");
    struct song *song = unit_open(&sketch, NULL);
    assert_int_equal(song->subsong_count, 1);
    song_release(song);
}

TEST(a_return_to_a_position_at_another_row_is_no_end)
{
    const struct sketch sketch = sketch_of("C-2 01 ...\n... .. B00|... .. D32");
    struct song *song = unit_open(&sketch, NULL);
    assert_near(clock_to_seconds(song->subsongs[0].duration), (2 + 32) * 0.12, 0.01);
    song_release(song);
}

TEST(a_loop_beside_a_break_or_a_jump_does_not_multiply_the_song)
{
    const char *const rows[] = {"C-2 01 E67|... .. D00", "C-2 01 D00|... .. E67", "C-2 01 E63|... .. B01|... .. E64"};
    for (int index = 0; index < COUNT_OF(rows); index++) {
        const struct sketch sketch = three_patterns(rows[index], "", "");
        struct song *song = unit_open(&sketch, NULL);
        assert_near(clock_to_seconds(song->subsongs[0].duration), 0.12 + 2 * PATTERN_SECONDS, 0.01);
        song_release(song);
    }
}

TEST(a_return_after_the_counter_ran_out_plays_until_it_repeats)
{
    /* Rows 1:0 and 1:1 play with the counter at 1, and again after the jump with it at 0. */
    const struct sketch sketch = three_patterns("C-2 01 E61|... .. D00", "\n... .. E61\n... .. B01", "");
    struct song *song = unit_open(&sketch, NULL);
    assert_near(clock_to_seconds(song->subsongs[0].duration), 6 * 0.12, 0.01);
    song_release(song);
}

TEST(only_rows_that_play_tell_the_tracker)
{
    const struct sketch sketches[] = {
        three_patterns("C-2 01 D00\np1712 01 ...", "", ""),
        three_patterns("C-2 01 D01", "p1712 01 ...", ""),
        three_patterns("C-2 01 B02", "p1712 01 B01", ""),
        three_patterns("C-2 01 B00", "p1712 01 ...", ""),
    };
    for (int index = 0; index < COUNT_OF(sketches); index++) {
        struct song *song = unit_open(&sketches[index], NULL);
        assert_string_equal(song->tracker, index < 3 ? "protracker" : "pc");
        song_release(song);
    }
}

TEST(a_pan_that_never_plays_leaves_sync_marks_alone)
{
    const struct sketch sketch = sketch_of("C-2 01 801\n... .. D00\n... .. 8FF");
    struct song *song = unit_open(&sketch, NULL);
    assert_int_equal(song_cell(song, (struct spot){0, 0}, 0).effect_kind, explain_kind(EFFECT_SYNC_MARK));
    song_release(song);
}

TEST(f00_ends_a_song_unless_new_notes_follow)
{
    const char *const endings[] = {"C-2 01 ...\n... .. F00", "C-2 01 ...\n... .. F00\nC-3 01 ..."};
    for (int index = 0; index < 2; index++) {
        const struct sketch sketch = sketch_of(endings[index]);
        struct song *song = unit_open(&sketch, NULL);
        assert_near(clock_to_seconds(song->subsongs[0].duration), index == 0 ? 0.14 : PATTERN_SECONDS, 0.01);
        song_release(song);
    }
}

TEST(nested_loops_are_cut_short_with_a_warning)
{
    struct sketch sketch =
        sketch_of("C-2 01 F01\n... .. E6F\n|... .. E6F\n||... .. E6F\n|||... .. E6F\n||||... .. E6F\n|||||... .. E6F");
    sketch.tag = "6CHN";
    sketch.channel_count = 6;
    struct song *song = unit_open(&sketch, NULL);
    assert_true(song->warnings.counts[WARNING_ENDLESS] > 0);
    assert_true(song->subsongs[0].duration <= SECOND * 3601 * 3);
    song_release(song);
}

TEST(a_repeat_goes_to_the_restart_position)
{
    struct sketch sketch = three_patterns("C-2 01 F01", "", "");
    struct engine_settings settings = unit_settings(MODEL_AUTO);
    settings.passes = 2;
    sketch.restart = 2;
    struct engine *engine = unit_play(&sketch, settings);
    const struct sound sound = unit_render(engine, 10 * TEST_RATE);
    assert_near((double)sound.count / TEST_RATE, 4 * 64 * 0.02, 0.01);
    free(sound.frames);
    engine_close(engine);
}

TEST(a_render_lasts_the_stated_duration_and_ends_in_silence)
{
    const struct sketch sketch = sketch_busy();
    struct engine *engine = unit_play(&sketch, unit_settings(MODEL_AUTO));
    const struct sound sound = unit_render(engine, 60 * TEST_RATE);
    assert_near(sound.count, clock_to_frames(engine->song->subsongs[0].duration, TEST_RATE), 2);
    assert_true(unit_level(sound, 0, sound.count - 1000, 500) > 1000);
    assert_near(unit_level(sound, 0, sound.count - 1, 1), 0, 0);
    free(sound.frames);
    engine_close(engine);
}

TEST(a_looped_pattern_stays)
{
    const struct sketch sketch = three_patterns("C-2 01 F01", "\n\n... .. D00", "");
    struct engine_settings settings = unit_settings(MODEL_AUTO);
    settings.loop_pattern = true;
    struct engine *engine = unit_play(&sketch, settings);
    engine_seek_spot(engine, (struct spot){1, 0});
    assert_int_equal(spot_after(engine, 5).position, 1);
    engine_close(engine);
}

TEST(an_unused_pattern_can_be_played)
{
    struct sketch sketch = three_patterns("", "", "C-2 01 ...");
    sketch.position_count = 2;
    struct engine *engine = unit_play(&sketch, unit_settings(MODEL_AUTO));
    assert_int_equal(engine->song->unused_count, 1);
    engine_seek_spot(engine, (struct spot){2, 0});
    const struct sound sound = unit_render(engine, 4800);
    assert_true(unit_level(sound, 0, 0, 4800) > 1000);
    free(sound.frames);
    engine_close(engine);
}

/* Notes ring across the jump, with vibrato, a changed tempo and an inverted loop. The filters need a moment. */
static void check_seek(enum model model, struct spot spot)
{
    const struct sketch sketch = sketch_busy();
    struct engine *unbroken = unit_play(&sketch, unit_settings(model));
    struct engine *jumping = unit_play(&sketch, unit_settings(model));
    struct report report = {0};
    int16_t frames[2 * ENGINE_FRAME_LIMIT];
    int count = 0;
    while (report.spot.position != spot.position || report.spot.row != spot.row)
        assert_true((count = engine_render(unbroken, frames, ENGINE_FRAME_LIMIT, &report)) > 0);
    engine_seek_spot(jumping, (struct spot){4, 40});
    engine_seek_spot(jumping, spot);
    free(unit_render(jumping, count).frames);

    unit_assert_same_once_settled(unbroken, jumping, 1);
    engine_close(unbroken);
    engine_close(jumping);
}

TEST(a_seek_sounds_as_unbroken_play_would)
{
    check_seek(MODEL_A1200, (struct spot){0, 2});
    check_seek(MODEL_A500, (struct spot){2, 30});
    check_seek(MODEL_CLEAN, (struct spot){4, 19});
}

TEST(a_cue_that_the_song_lacks_is_refused)
{
    const struct sketch sketch = sketch_of("C-2 01 ...");
    const struct engine_settings settings = unit_settings(MODEL_AUTO);
    struct song *song = unit_open(&sketch, NULL);
    struct failure failure;
    assert_null(engine_open(song, &settings, &(struct cue){.subsong = 1}, &failure));
    assert_string_equal(failure.message, "it has only 1 subsong");
    assert_null(engine_open(song, &settings, &(struct cue){.has_spot = true, .spot = {0, 64}}, &failure));
    assert_string_equal(failure.message, "position 0 has no row 64");
    song_release(song);
}

int test_songs(void)
{
    const struct CMUnitTest songs[] = {
        cmocka_unit_test(a_part_that_is_never_reached_is_a_subsong),
        cmocka_unit_test(silent_and_tiny_subsongs_are_hidden),
        cmocka_unit_test(a_return_to_a_position_at_another_row_is_no_end),
        cmocka_unit_test(a_loop_beside_a_break_or_a_jump_does_not_multiply_the_song),
        cmocka_unit_test(a_return_after_the_counter_ran_out_plays_until_it_repeats),
        cmocka_unit_test(only_rows_that_play_tell_the_tracker),
        cmocka_unit_test(a_pan_that_never_plays_leaves_sync_marks_alone),
        cmocka_unit_test(f00_ends_a_song_unless_new_notes_follow),
        cmocka_unit_test(nested_loops_are_cut_short_with_a_warning),
        cmocka_unit_test(a_repeat_goes_to_the_restart_position),
        cmocka_unit_test(a_render_lasts_the_stated_duration_and_ends_in_silence),
        cmocka_unit_test(a_looped_pattern_stays),
        cmocka_unit_test(an_unused_pattern_can_be_played),
        cmocka_unit_test(a_seek_sounds_as_unbroken_play_would),
        cmocka_unit_test(a_cue_that_the_song_lacks_is_refused),
    };
    return cmocka_run_group_tests(songs, NULL, NULL);
}
