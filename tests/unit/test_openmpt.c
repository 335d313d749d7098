/* Songs that play through libopenmpt: mutes, repeats, subsongs and the clock. */
#include "tests/unit/unit.h"

#if HAVE_LIBOPENMPT

#include "engine/backend.h"

#include <stdlib.h>
#include <string.h>

enum { SCREAM_TRACKER = 0x1320, IMPULSE_TRACKER = 0x3214, ROWS = 64, PATTERN_FRAMES = ROWS * TEST_RATE / 50 };

/* In the first channel, where every row also has a note. A list of them ends in one without a letter. */
struct command {
    int pattern;
    int row;
    char letter;
    uint8_t value;
};

static void put_word(uint8_t *place, size_t value)
{
    place[0] = (uint8_t)value;
    place[1] = (uint8_t)(value >> 8);
}

enum { PATTERNS = 4, SAMPLE = 0x70, WAVE = 0xC0, FIRST_PATTERN = 0xE0, PATTERN_SIZE = 400, ROW_SIZE = 6 };

/* One channel at speed 1, a position for each pattern, and a looped square wave. */
static void put_header(uint8_t *file, int tracker)
{
    memcpy(file + 0x1C, (const uint8_t[]){0x1A, 16, 0, 0, PATTERNS, 0, 1, 0, PATTERNS}, 9);
    put_word(file + 0x28, (size_t)tracker);
    memcpy(file + 0x2A, (const uint8_t[]){2, 0, 'S', 'C', 'R', 'M', 64, 1, 125, 0x30}, 10);
    memset(file + 0x41, UINT8_MAX, 31);
    memcpy(file + 0x60, (const uint8_t[]){0, 1, 2, 3, SAMPLE / 16}, 5);
    file[SAMPLE] = 1;
    memcpy(file + SAMPLE + 14, (const uint8_t[]){WAVE / 16, 0, 32}, 3);
    memcpy(file + SAMPLE + 24, (const uint8_t[]){32, 0, 0, 0, 64, 0, 0, 1, 0xAB, 0x20}, 10);
    memcpy(file + SAMPLE + 76, (const uint8_t[]){'S', 'C', 'R', 'S'}, 4);
    memset(file + WAVE, 200, 16);
}

static struct engine *play_s3m(int tracker, const struct command *commands, struct engine_settings settings)
{
    uint8_t file[FIRST_PATTERN + PATTERNS * PATTERN_SIZE] = {0};
    put_header(file, tracker);
    for (size_t pattern = 0; pattern < PATTERNS; pattern++) {
        const size_t start = FIRST_PATTERN + pattern * PATTERN_SIZE;
        put_word(file + 0x66 + 2 * pattern, start / 16);
        put_word(file + start, 2 + ROWS * ROW_SIZE);
        for (size_t row = 0; row < ROWS; row++)
            memcpy(file + start + 2 + row * ROW_SIZE, (const uint8_t[]){0xA0, 0x40, 1}, 3);
    }
    for (; commands->letter != 0; commands++) {
        const int effect = FIRST_PATTERN + commands->pattern * PATTERN_SIZE + 2 + commands->row * ROW_SIZE + 3;
        file[effect] = (uint8_t)(commands->letter - '@');
        file[effect + 1] = commands->value;
    }
    struct failure failure;
    struct song *song = song_open((struct bytes){file, sizeof file}, &(struct load_options){0}, &failure);
    assert_non_null(song);
    struct engine *engine = engine_open(song, &settings, &(struct cue){0}, &failure);
    song_release(song);
    return engine;
}

static struct report report_after(struct engine *engine, int frames)
{
    struct report report;
    if (frames > 0)
        free(unit_render(engine, frames).frames);
    engine_report(engine, &report);
    return report;
}

TEST(the_clock_and_seeks_keep_the_songs_own_time_at_another_tempo)
{
    struct engine_settings settings = unit_settings(MODEL_AUTO);
    struct engine *engine = play_s3m(SCREAM_TRACKER, (const struct command[]){{0}}, settings);
    report_after(engine, TEST_RATE);
    settings.tempo = 50;
    engine_configure(engine, &settings);
    struct report report = report_after(engine, 2 * TEST_RATE);
    assert_near(report.time, 2 * SECOND, 20 * MILLISECOND);
    assert_near(report.spot.position * ROWS + report.spot.row, 100, 1);
    engine_seek_time(engine, 3 * SECOND);
    report = report_after(engine, 2 * TEST_RATE);
    assert_near(report.time, 4 * SECOND, 30 * MILLISECOND);
    assert_near(report.spot.position * ROWS + report.spot.row, 200, 1);
    engine_close(engine);
}

TEST(a_muted_s3m_channel_is_silent_and_still_steers)
{
    static const struct command commands[] = {{0, 0, 'M', 0x30}, {0, 1, 'T', 250}, {0, 2, 'M', 0x40}, {0, 3, 'A', 2},
                                              {0, 4, 'N', 0xF0}, {0, 9, 'B', 3},   {3, 0, 'M', 0x20}, {0}};
    struct engine_settings settings = unit_settings(MODEL_AUTO);
    settings.muted = channel_only(0);
    for (int index = 0; index < 2; index++) {
        struct engine *engine = play_s3m(index == 0 ? SCREAM_TRACKER : IMPULSE_TRACKER, commands, settings);
        const struct sound sound = unit_render(engine, 10 * TEST_RATE);
        assert_near(sound.count, clock_to_frames(engine->song->subsongs[0].duration, TEST_RATE), 2);
        assert_near(unit_level(sound, 0, 0, sound.count), 0, 0);
        free(sound.frames);
        engine_close(engine);
    }
}

TEST(an_unmuted_s3m_channel_has_the_volume_that_the_song_gave_it)
{
    double levels[2];
    for (int muted = 0; muted < 2; muted++) {
        struct engine_settings settings = unit_settings(MODEL_AUTO);
        settings.muted = (channel_set)muted;
        struct engine *engine = play_s3m(SCREAM_TRACKER, (const struct command[]){{0, 1, 'M', 0x10}, {0}}, settings);
        report_after(engine, TEST_RATE / 2);
        settings.muted = 0;
        engine_configure(engine, &settings);
        const struct sound sound = unit_render(engine, TEST_RATE);
        levels[muted] = unit_level(sound, 0, TEST_RATE / 2, TEST_RATE / 2);
        free(sound.frames);
        engine_close(engine);
    }
    assert_true(levels[0] > 50);
    assert_near(levels[1], levels[0], 1);
}

TEST(s3m_renders_agree_and_end_in_silence_with_the_song)
{
    struct sound sounds[2];
    for (int index = 0; index < 2; index++) {
        struct engine *engine = play_s3m(SCREAM_TRACKER, &(struct command){0}, unit_settings(MODEL_AUTO));
        sounds[index] = unit_render(engine, 10 * TEST_RATE);
        assert_int_equal(sounds[index].count, 4 * PATTERN_FRAMES);
        engine_close(engine);
    }
    assert_memory_equal(sounds[0].frames, sounds[1].frames, 2 * sizeof(int16_t) * (size_t)sounds[0].count);
    assert_true(unit_level(sounds[0], 0, sounds[0].count - 1000, 500) > 100);
    assert_near(unit_level(sounds[0], 0, sounds[0].count - 1, 1), 0, 0);
    free(sounds[0].frames);
    free(sounds[1].frames);
}

TEST(neither_settings_nor_seeks_restart_the_count_of_passes)
{
    struct engine_settings settings = unit_settings(MODEL_AUTO);
    settings.passes = 2;
    struct engine *engine = play_s3m(SCREAM_TRACKER, &(struct command){0}, settings);
    report_after(engine, 5 * PATTERN_FRAMES);
    engine_configure(engine, &settings);
    engine_seek_spot(engine, (struct spot){3, 0});
    const struct sound rest = unit_render(engine, 9 * PATTERN_FRAMES);
    assert_int_equal(rest.count, PATTERN_FRAMES);
    free(rest.frames);
    engine_close(engine);
}

TEST(the_clock_goes_back_with_a_repeat)
{
    struct engine_settings settings = unit_settings(MODEL_AUTO);
    settings.passes = PLAY_FOREVER;
    for (uint8_t target = 0; target < 4; target++) {
        struct engine *engine = play_s3m(SCREAM_TRACKER, (const struct command[]){{3, 63, 'B', target}, {0}}, settings);
        engine_seek_spot(engine, (struct spot){3, 32});
        assert_near(clock_to_seconds(report_after(engine, PATTERN_FRAMES).time), (target + 0.5) * 1.28, 0.03);
        assert_near(clock_to_seconds(report_after(engine, (4 - target) * PATTERN_FRAMES).time), (target + 0.5) * 1.28,
                    0.03);
        engine_close(engine);
    }
}

TEST(a_jump_finds_its_subsong_where_they_interleave)
{
    static const struct command commands[] = {{0, 63, 'B', 2}, {2, 63, 'B', 0}, {1, 31, 'B', 3}, {3, 63, 'B', 1}, {0}};
    struct engine *engine = play_s3m(SCREAM_TRACKER, commands, unit_settings(MODEL_AUTO));
    const double seconds[] = {0, 0, 1.28, 0.64};
    for (int position = 3; position >= 0; position--) {
        engine_seek_spot(engine, (struct spot){position, 0});
        const struct report report = report_after(engine, 0);
        assert_int_equal(report.subsong, position % 2);
        assert_near(clock_to_seconds(report.time), seconds[position], 0.001);
    }
    engine_seek_spot(engine, (struct spot){1, 50});
    assert_int_equal(report_after(engine, 0).subsong, 1);
    engine_close(engine);
}

TEST(a_mod_of_more_than_32_channels_goes_to_libopenmpt)
{
    struct sketch sketch = sketch_of("C-2 01 ...");
    sketch.tag = "33CH";
    sketch.channel_count = 33;
    struct engine *engine = unit_play(&sketch, unit_settings(MODEL_AUTO));
    assert_string_equal(engine->song->tracker, "libopenmpt");
    assert_int_equal(engine->song->channel_count, 33);
    const struct sound sound = unit_render(engine, 4800);
    assert_true(unit_level(sound, 0, 0, 4800) > 50);
    free(sound.frames);
    engine_close(engine);
}

/* Not every libopenmpt reads ChipTracker's files, so a MOD whose positions spell the tag stands in for one. */
TEST(chiptracker_is_not_refused_for_having_the_type_of_a_mod)
{
    enum { POSITION_COUNT = 950, POSITIONS = 952, TAG = 1080, SIZE = 1084 + ('S' + 1) * 1024 };
    uint8_t *file = calloc(SIZE, 1);
    assert_non_null(file);
    struct failure failure;
    file[POSITION_COUNT] = 4;
    memcpy(file + TAG, (const uint8_t[]){'M', '.', 'K', '.'}, 4);
    assert_null(openmpt_song_open((struct bytes){file, SIZE}, NULL, &failure));
    memcpy(file + POSITIONS, (const uint8_t[]){'K', 'R', 'I', 'S'}, 4);
    struct song *song = openmpt_song_open((struct bytes){file, SIZE}, NULL, &failure);
    assert_non_null(song);
    assert_string_equal(song->format, "MOD");
    song_release(song);
    free(file);
}

TEST(an_s3m_loops_between_marks_in_equal_passes)
{
    /* The library lets the voices that a seek cuts off die away under the new ones. */
    enum { PASS = 8 * TEST_RATE / 50, SEAM = TEST_RATE / 20 };
    static const struct spot ends[][2] = {{{0, 60}, {1, 3}}, {{3, 56}, {3, 63}}};
    for (int index = 0; index < COUNT_OF(ends); index++) {
        struct engine_settings settings = unit_settings(MODEL_AUTO);
        struct engine *engine = play_s3m(SCREAM_TRACKER, (const struct command[]){{0}}, settings);
        settings.loop = loop_between(ends[index][0], ends[index][1]);
        engine_configure(engine, &settings);
        const struct sound sound = unit_render(engine, 2 * PASS);
        assert_int_equal(sound.count, 2 * PASS);
        assert_true(unit_level(sound, 0, PASS, PASS) > 100);
        /* To within the library's dither. */
        for (int value = 2 * SEAM; value < 2 * PASS; value++)
            assert_near(sound.frames[2 * PASS + value], sound.frames[value], 1);
        free(sound.frames);
        engine_close(engine);
    }
}

TEST(a_stepped_s3m_tells_where_its_rows_and_ticks_begin)
{
    enum { TICK = TEST_RATE / 50, SPEED = 3 };
    struct engine *engine =
        play_s3m(SCREAM_TRACKER, (const struct command[]){{0, 0, 'A', SPEED}, {0}}, unit_settings(MODEL_AUTO));
    engine->is_stepping = true;
    for (int done = 0; done < 10 * TICK;) {
        int16_t frames[2 * ENGINE_FRAME_LIMIT];
        struct report report;
        const int count = engine_render(engine, frames, 333, &report);
        assert_int_equal(engine->edge, (done % TICK == 0) + (done % (SPEED * TICK) == 0));
        assert_int_equal(SPEED * report.spot.row + report.tick, done / TICK);
        done += count;
    }
    engine_close(engine);
}

int test_openmpt(void)
{
    const struct CMUnitTest openmpt[] = {
        cmocka_unit_test(a_muted_s3m_channel_is_silent_and_still_steers),
        cmocka_unit_test(an_unmuted_s3m_channel_has_the_volume_that_the_song_gave_it),
        cmocka_unit_test(s3m_renders_agree_and_end_in_silence_with_the_song),
        cmocka_unit_test(neither_settings_nor_seeks_restart_the_count_of_passes),
        cmocka_unit_test(the_clock_and_seeks_keep_the_songs_own_time_at_another_tempo),
        cmocka_unit_test(an_s3m_loops_between_marks_in_equal_passes),
        cmocka_unit_test(a_stepped_s3m_tells_where_its_rows_and_ticks_begin),
        cmocka_unit_test(the_clock_goes_back_with_a_repeat),
        cmocka_unit_test(a_jump_finds_its_subsong_where_they_interleave),
        cmocka_unit_test(a_mod_of_more_than_32_channels_goes_to_libopenmpt),
        cmocka_unit_test(chiptracker_is_not_refused_for_having_the_type_of_a_mod),
    };
    return cmocka_run_group_tests(openmpt, NULL, NULL);
}

#else

int test_openmpt(void)
{
    return 0;
}

#endif
